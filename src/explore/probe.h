// The orbit of one point.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

struct Probe {
  Outcome outcome;
  int steps;
  /// 0 where no cycle was found.
  int period;
  std::optional<int> root;
  /// From z₀, as far as doubles can hold it.
  std::vector<Complex> orbit;
};

/// `point` is a pixel of the frame's plane: c on a parameter plane, z₀ on a dynamic one.
Probe probe(FrameState state, const BigComplex& point, const Cancel& cancel);

}  // namespace tetrazoom
