// What goes into the kernel (a rule, and points on a patch of the plane) and what comes out (samples).
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "numeric/big.h"

namespace tetrazoom {

struct Formula;

/// Of a typed formula, by name.
using Parameters = std::map<std::string, BigComplex>;

enum class Plane : uint8_t { Parameter, Dynamic };
enum class OrbitTest : uint8_t { Escape, Cycle };

/// How much of an orbit the picture needs. Less lets the kernel stop sooner.
enum class Detail : uint8_t {
  Exact,     ///< Every escape step, period and root.
  Timed,     ///< As Exact, and the step at which an orbit settles is shown too.
  Relief,    ///< Adds what relief shading needs, and stops at dust and at deep falls.
  RootOnly,  ///< Only the root that Newton's method ends nearest to.
};

/// A picture takes an orbit to stay once it has contracted by e to this power in all.
inline constexpr double kUsualSettle = 12;

/// Deeper falls than this all end alike, which would be a flat area.
inline constexpr double kLitFallLevel = -4;

struct OrbitRule {
  /// The c of the orbit of a point on its plane.
  [[nodiscard]] const BigComplex& cOf(const BigComplex& point) const {
    return plane == Plane::Parameter ? point : c;
  }

  std::shared_ptr<const Formula> formula;
  Plane plane = Plane::Parameter;
  BigComplex c;  ///< On the dynamic plane.
  Parameters parameters;
  std::vector<Complex> roots;
  OrbitTest test = OrbitTest::Escape;
  double tolerance = 1e-4;
  int history = 40;
  /// ln of the least and greatest bailout. If they differ, an orbit gives a sample for each record
  /// high between them, and so serves every bailout of a sweep.
  double logBailout = 0;
  double logBailoutTop = 0;
  Detail detail = Detail::Exact;
  /// If given, relief draws a basin after a drop by e to this power, even if the orbit spreads again.
  std::optional<double> settle;
  /// The samples are to have the columns that light needs.
  bool isLit = false;
  /// On fingers, a deep fall ends an orbit: below 1 / bailout, or where it is lit below kLitFallLevel.
  bool marksFalls = false;
};

/// A small part of the plane: the points anchor + center + step·(x + iy) with |x + iy| ≤ reach.
struct Patch {
  Wide center;
  Wide step;
  double reach = 1;
  int iterations = 0;
  /// With Detail::Relief, an orbit stops once its dust, per step of the patch, passes this.
  double dustLimit = kInfinity;
};

/// Arrays that vector code reads or writes are this much longer than their content.
inline constexpr size_t kVectorPadding = 64;

struct Points {
  void resize(size_t size) {
    count = size;
    if (count + kVectorPadding <= x.size()) return;
    x.resize(2 * (count + kVectorPadding));
    y.resize(x.size());
  }
  void add(float px, float py) {
    resize(count + 1);
    x[count - 1] = px;
    y[count - 1] = py;
  }

  std::vector<float> x, y;
  size_t count = 0;
};

/// The values are those of the raw `outcome` channel. Fell and Dust occur only with Detail::Relief, and
/// Blurred, for an orbit that needs better numbers, never leaves the kernel.
enum class Outcome : uint8_t { Undecided = 0, Escaped = 1, Settled = 2, Fell = 3, Dust = 4, Blurred = 5 };

/// Ends of orbits, in the order that they ended. Where a point has several, the first
/// whose level is beyond the bailout is the one that counts.
class Samples {
 public:
  enum Column : uint8_t {
    kPoint,     ///< Index into Points.
    kOutcome,   ///< An Outcome.
    kSteps,     ///< Iterations done.
    kLevel,     ///< ln|z| at the end. Newton: the fraction of the last step that was needed.
    kPhase,     ///< Exponential maps: |Log z| at the end. z² + c: the argument in turns. Newton: the root.
    kPeriod,    ///< Of the cycle found, or 0.
    kPrevious,  ///< The level one step before the end.
    kDust,      ///< Squared rate at which the picture changes from one point to the next.
    kLinger,    ///< A smooth count of the steps spent settling.
    /// Squared steepness of the deepest fall, from 0 to 1. For exp: the drop two steps before the end. If
    /// the rule is lit: the height of the basin's dome.
    kDome,
    // Only if the rule is lit:
    kSlopeX,  ///< The direction, on the patch, in which the level rises; for a basin, in which its dome does.
    kSlopeY,
    kSine,  ///< Exponential maps: Im Log z / |Log z| at the end.
    kHalo,  ///< ln of the factor by which the orbit's near-settling has added to its derivative.
    kColumns
  };

  [[nodiscard]] size_t size() const { return size_; }
  void clear() { size_ = 0; }
  /// Adds `count` samples with unspecified values, and returns the index of the first.
  size_t grow(size_t count) {
    size_ += count;
    if (size_ + kVectorPadding > columns_[0].size()) {
      for (std::vector<float>& column : columns_) column.resize(2 * size_ + kVectorPadding);
    }
    return size_ - count;
  }
  /// Adds one sample, with 0 in the other columns.
  size_t add(size_t point, Outcome outcome, int steps) {
    const size_t at = grow(1);
    for (std::vector<float>& column : columns_) column[at] = 0;
    columns_[kPoint][at] = static_cast<float>(point);
    columns_[kOutcome][at] = static_cast<float>(outcome);
    columns_[kSteps][at] = static_cast<float>(steps);
    return at;
  }

  /// Removes the samples from `first` on whose index `isUnwanted` accepts, and keeps the order of the rest.
  template <class Test>
  void eraseIf(size_t first, Test isUnwanted) {
    size_t kept = first;
    for (size_t i = first; i < size_; ++i) {
      if (isUnwanted(i)) continue;
      for (std::vector<float>& column : columns_) column[kept] = column[i];
      ++kept;
    }
    size_ = kept;
  }

  float* operator[](Column column) { return columns_[column].data(); }
  const float* operator[](Column column) const { return columns_[column].data(); }
  [[nodiscard]] size_t point(size_t i) const {
    return static_cast<size_t>(static_cast<int>(columns_[kPoint][i]));
  }
  [[nodiscard]] Outcome outcome(size_t i) const { return static_cast<Outcome>(columns_[kOutcome][i]); }

 private:
  std::vector<float> columns_[kColumns];
  size_t size_ = 0;
};

}  // namespace tetrazoom
