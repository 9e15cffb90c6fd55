// When an orbit of a typed formula stays.
//
// Its start need not be the only singular value, so one close pass or fall proves nothing: the orbit may
// follow another singular orbit out. Each step therefore adds only so much to the record of its contraction,
// and it takes several periods of a cycle to reach the limit.
#pragma once

#include "fractal/orbit/trail.h"

namespace tetrazoom {

inline constexpr double kMostGain = 4;

Limits typedLimitsFor(const OrbitRule& rule);
/// The first step's slope is part of the contraction only if its logarithm is above this. On slopes the start
/// is mostly critical, and elsewhere it may be.
inline double leastFirstLogSlope(const OrbitRule& rule, bool hasExponent) {
  return rule.plane == Plane::Dynamic || hasExponent ? -30 : kInfinity;
}

}  // namespace tetrazoom
