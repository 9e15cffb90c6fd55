// Points whose orbit lands on a repelling cycle: Misiurewicz points on a parameter plane, repelling
// periodic points and their preimages on a dynamic one. They have detail at every depth.
#pragma once

#include <optional>

#include "fractal/formula.h"
#include "support/cancel.h"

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

/// Landings that Newton's method reaches from `seed`, within about e^logReach of it.
std::vector<Landing> landingsNear(const OrbitRule& rule, const BigComplex& seed, double logReach,
                                  const Cancel& cancel);

/// The same point to `bits`, or nothing if the iteration fails.
std::optional<BigComplex> refined(const OrbitRule& rule, const Landing& landing, int bits,
                                  const Cancel& cancel);

}  // namespace tetrazoom
