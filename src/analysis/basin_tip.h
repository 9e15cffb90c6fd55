// The rounded end of a basin of tetration or exp. An orbit there passes so near 0 that it starts over, so the
// basin is to these what a minibrot is to z² + c. A minibrot wraps the picture of the way there twice round
// itself; a basin unrolls it into endless rows, which form a halo with a ring for each place on that way.
#pragma once

#include "analysis/neighborhood.h"

namespace tetrazoom {

struct BasinTip {
  /// The root of its largest bulb, where the cycle's multiplier is −1.
  BigComplex point;
  /// From there outwards, and about as long as the basin is wide.
  Wide unit;
  /// The bulb is so many times smaller.
  double fall = 1;
  int period = 1;
};

bool hasBasinTips(const OrbitRule& rule);

/// Those that Newton's method reaches from the point at `seed` from the centre, and whose size is from
/// e^logLeast to e^logMost.
std::vector<BasinTip> basinTipsNear(const Neighborhood& around, const Wide& seed, double logLeast,
                                    double logMost);

}  // namespace tetrazoom
