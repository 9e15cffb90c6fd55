// Keeps captions, legends and insets that show at the same time from covering each other.
#pragma once

#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

struct Stacking {
  /// For each overlay, pixels down from its position. It holds for the whole film, so that nothing jumps as
  /// a neighbour comes or goes.
  std::vector<double> shifts;
  /// The indices of those that found no free room in the frame.
  std::vector<size_t> crowded;
};

Stacking stackingOf(const Timeline& timeline, const Cancel& cancel);

}  // namespace tetrazoom
