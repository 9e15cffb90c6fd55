// What the kernel is asked to iterate: a rule, on a patch of the plane.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "fractal/samples.h"
#include "numeric/big.h"
#include "numeric/skew.h"

namespace tetrazoom {

struct Formula;
struct Summing;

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

/// On fingers, whether a deep fall ends an orbit.
enum class Falls : uint8_t {
  GoOn,
  EndBelowInverseBailout,
  EndBelowFixedLevel,  ///< kFixedFallLevel
};

/// A picture takes an orbit to stay once it has contracted by e to this power in all.
inline constexpr double kUsualSettle = 12;

/// Deeper falls than this all end alike, which would be a flat area.
inline constexpr double kFixedFallLevel = -4;

struct OrbitRule {
  /// The c of the orbit of a point on its plane.
  [[nodiscard]] const BigComplex& cOf(const BigComplex& point) const {
    return plane == Plane::Parameter ? point : c;
  }

  [[nodiscard]] bool arrives() const { return channels.has(Channel::Attractor); }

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
  /// Beyond those that every sample has.
  Channels channels;
  Falls falls = Falls::GoOn;
  /// Patches may ask for sums.
  bool hasSums = false;
  /// Dust is as bright as the rest, so a survey counts its steps too.
  bool showsDust = false;
};

/// A small part of the plane: the points anchor + center + offsetOf(x + iy) with |x + iy| ≤ reach.
struct Patch {
  [[nodiscard]] Wide offsetOf(Complex position) const { return stretch(step * position); }

  Wide center;
  Wide step;
  double reach = 1;
  int64_t iterations = 0;
  /// With Detail::Relief, an orbit stops once its dust, per step of the patch, passes this.
  double dustLimit = kInfinity;
  /// If it is there, it has at least one sum, and outlives the patch.
  const Summing* summing = nullptr;
  /// It shows in a lossy video, whose noise hides what the quickest ways change. A still keeps its very
  /// pixels.
  bool isFleeting = false;
  /// Only for a formula that takesStretch.
  Skew stretch;
};

}  // namespace tetrazoom
