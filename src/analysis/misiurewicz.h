// Points whose orbit lands on a repelling cycle: Misiurewicz points on a parameter plane, repelling
// periodic points and their preimages on a dynamic one. They have detail at every depth.
#pragma once

#include <optional>

#include "analysis/neighborhood.h"

namespace tetrazoom {

struct Landing {
  BigComplex point;
  /// The cycle starts at this index of the orbit.
  int preperiod = 0, period = 1;
  /// Each period magnifies the picture by this.
  Complex multiplier;
  /// The size at which the picture around the point starts to repeat.
  double logScale = 0;
};

inline bool isAmong(const Landing& landing, const std::vector<Landing>& others) {
  return std::any_of(others.begin(), others.end(), [&](const Landing& other) {
    return std::abs(other.logScale - landing.logScale) < 0.1 &&
           (other.point - landing.point).wide().logSize() < landing.logScale - 8;
  });
}

/// Landings that Newton's method reaches from the point at `seed` from the centre, within about e^logReach
/// of it.
std::vector<Landing> landingsNear(const Neighborhood& around, const Wide& seed, double logReach);

/// The same point to `bits`, or nothing if the iteration fails.
std::optional<BigComplex> refined(const OrbitRule& rule, const Landing& landing, int bits,
                                  const Cancel& cancel);

/// A small copy of a parameter plane's whole set, in which the point c lies at nucleus + unit·c.
struct Minibrot {
  BigComplex nucleus;
  Wide unit;
  int period = 1;
};

/// That of the least period within about e^logReach of `seed`, for a formula with a critical point.
std::optional<Minibrot> minibrotNear(const OrbitRule& rule, const BigComplex& seed, double logReach,
                                     int longest, const Cancel& cancel);

}  // namespace tetrazoom
