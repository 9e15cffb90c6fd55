// How the orbits of single points end.
#pragma once

#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

struct PointsEnd {
  Outcome outcome;
  int64_t steps, period;
  int root;
  Complex multiplier;
};

/// The ends of the points' orbits, with every digit of each.
std::vector<PointsEnd> endsOfPoints(const FrameState& state, std::span<const BigComplex> points,
                                    const Cancel& cancel);
/// The same, but a point is first tried in doubles, which serve if a neighbour 1e-13 away ends at the same
/// step.
std::vector<PointsEnd> endsOfPoints(const FrameState& state, std::span<const Complex> points,
                                    const Cancel& cancel);
inline PointsEnd endOfPoint(const FrameState& state, const BigComplex& point, const Cancel& cancel) {
  return endsOfPoints(state, {&point, 1}, cancel).front();
}

}  // namespace tetrazoom
