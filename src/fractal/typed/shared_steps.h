// The steps that the orbits of a patch share, for a typed formula.
//
// The orbits of a ring round the patch are followed, and Cauchy's integral turns their values into the power
// series of all the others. So it needs nothing of a formula but its step.
#pragma once

#include "fractal/orbit/launch.h"
#include "fractal/typed/programs.h"

namespace tetrazoom {

struct SharedSteps {
  Center center;
  /// As in a Launch.
  Series series;
  /// As in a TypedState.
  double certainty = 0, mostCertainty = 0;
};

/// For a patch whose middle is `point`. There are none unless they spread its orbits by kLeastSpread.
std::optional<SharedSteps> sharedStepsOf(const OrbitRule& rule, const Programs& programs,
                                         const Limits& limits, const Patch& patch, const Wide& point);

}  // namespace tetrazoom
