// Sums over the calm part of an orbit, which layers colour. docs/layers.md has the method.
#pragma once

#include <array>
#include <memory>
#include <string>

#include "language/column_formula.h"

namespace tetrazoom {

struct SumKind {
  enum class Gathers : uint8_t {
    Total,
    Mean,
    Least,
    /// Lines and spots. Their terms add up to a cover, and their tone is their size.
    Marks,
  };
  std::string name;
  Gathers gathers;
  /// The keys of a layer that it reads, and its `density` if the layer has none.
  std::vector<std::string> keys;
  int usualDensity;
  std::string shows;
};

/// In the order of table.inc.
const std::vector<SumKind>& sumKinds();
const SumKind* findSumKind(std::string_view name);

/// The variables of a formula of the orbit.
inline const std::vector<std::string> kOrbitVariables = {"z", "w", "c"};

struct Sum {
  enum class Shape : uint8_t { Point, Line, Cross, Circle };

  [[nodiscard]] bool isMarks() const { return kind->gathers == SumKind::Gathers::Marks; }

  friend bool operator==(const Sum&, const Sum&) = default;

  const SumKind* kind = nullptr;
  int density = 1;
  double width = 1;
  /// Of a trap.
  Shape shape = Shape::Point;
  Complex at;
  std::shared_ptr<const ColumnFormula> formula;
  bool hasSlope = false;
};

/// What a patch is to sum. Which steps count depends on the size of a pixel and of the frame, so each sum is
/// taken at two scales, and a frame blends those.
struct Summing {
  /// The range of fineness, by the step of the patch, outside which no step need be seen.
  [[nodiscard]] double leastFineness() const;
  [[nodiscard]] double mostFineness() const;

  std::vector<const Sum*> sums;
  /// Steps of the patch in a pixel.
  std::array<double, 2> densities;
  /// The view's, in pixels.
  double radius;
};

}  // namespace tetrazoom
