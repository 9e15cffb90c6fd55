// What an orbit remembers of its past, and when that ends it.
#pragma once

#include <array>

#include "fractal/rule.h"

namespace tetrazoom {

template <class Number>
struct TrailOf {
  /// −ln|dzₙ/dz₁|: how far the orbit has contracted in all. It decides whether the orbit stays.
  Number contraction;
  /// The same, but with Limits::dropFloor = 0 counted from the orbit's widest spread. It gives a basin
  /// its colour, which is then the same at every depth.
  Number drop;
  /// As the channels of these names.
  Number linger, steepness;
  Number deepest;  ///< The greatest drop since the widest spread.
  /// Only where falls end an orbit: the drop one step ago, and two.
  std::array<Number, 2> earlierDrops;
};
using Trail = TrailOf<double>;

/// When an orbit stops, apart from its bailout and iteration limit.
struct Limits {
  /// What is compared with the bailout.
  [[nodiscard]] double heightOf(double level) const { return std::max(level, (level - fallLevel) * mirror); }
  /// The contraction beyond which an orbit of this many steps stays for good.
  [[nodiscard]] double contractionToStay(int64_t steps) const {
    return contractionLimit + 2 * std::log(std::max(steps / gateSteps, 1.0));
  }
  [[nodiscard]] bool settles(const Trail& trail, int64_t steps) const {
    return trail.drop > dropLimit && (trustsDrop || trail.contraction > contractionToStay(steps));
  }

  double contractionFloor = -kInfinity, contractionLimit = kInfinity;
  /// An orbit that squeezes through a parabolic gate in n steps contracts as n², and then spreads again.
  /// So from this many steps on, the limit rises with them.
  double gateSteps = kInfinity;
  /// The basin's colour is complete once the drop passes its limit.
  double dropFloor = -kInfinity, dropLimit = kUsualSettle;
  /// That drop ends an orbit whether or not it stays, as an explicit `color.settle` asks.
  bool trustsDrop = false;
  /// An orbit may yet end otherwise on its way to a fixed point, so no search cuts that short.
  bool followsToFixedPoint = false;
  /// Negative if a fall ends an orbit too: −1 for one below −ln B, or very large for one below `fallLevel`.
  double mirror = 1, fallLevel = 0;
  /// An orbit has settled inside this disc, too.
  Complex trap;
  double trapSquaredRadius = 0;
};

/// Inside a basin, an orbit has spread by less than e to this power at the end of each period.
inline constexpr double kCalmGrowth = 3;
/// A period is tried once the orbit has run this many of it, which is about what a try costs.
inline constexpr double kLeastPeriodsRun = 8;
/// A gate of this many steps contracts orbits by about e¹⁰.
inline constexpr double kGateSteps = 1000;
/// Relief's contact shadow covers this part of the levels below the bailout.
inline constexpr double kShadowWidth = 0.2;
/// A rise of this much above the widest spread clears linger, steepness and dome.
inline constexpr double kClearingRise = 0.125;

/// Takes in one value v, where ln|z| is `level`, ln|∂f/∂v| is `logSlope` and |v|² is `squaredValue`.
void observe(Trail& trail, double level, double logSlope, double squaredValue, const Limits& limits);
/// Takes in `steps` values that together spread orbits by e^growth.
void observeStretch(Trail& trail, int64_t steps, double growth, const Limits& limits);

}  // namespace tetrazoom
