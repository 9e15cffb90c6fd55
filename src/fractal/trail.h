// What an orbit remembers of its past.
#pragma once

#include "fractal/rule.h"

namespace tetrazoom {

template <class Number>
struct TrailOf {
  /// −ln|dzₙ/dz₁|, so large once the orbit contracts. With Limits::dropFloor = 0 it counts from the
  /// derivative's peak instead, which makes basins look the same at every depth.
  Number drop;
  Number linger;  ///< See Samples::Column. Where falls end an orbit, this and `dome` are earlier drops.
  Number dome;
  Number deepest;  ///< The greatest drop since the derivative's peak.
};
using Trail = TrailOf<double>;

/// When an orbit stops, apart from its bailout and iteration limit.
struct Limits {
  double dropFloor = -kInfinity;
  /// An orbit has settled once its drop passes this.
  double dropLimit = 1e290;
  /// −1 if a level below −ln B ends an orbit too, else 1.
  double mirror = 1;
  /// An orbit has settled inside this disc, too.
  Complex trap;
  double trapSquaredRadius = 0;
};

/// Relief's contact shadow covers this part of the levels below the bailout.
inline constexpr double kShadowWidth = 0.2;
/// A rise of this much above the derivative's peak clears linger and dome.
inline constexpr double kClearingRise = 0.125;

/// Takes in one step. `squaredValue` is |v|².
void observe(Trail& trail, double level, double gain, double squaredValue, const Limits& limits);

}  // namespace tetrazoom
