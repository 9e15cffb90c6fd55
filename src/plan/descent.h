// A way down to a great depth that passes many places, since a dive into one shows the same picture all the
// way.
#pragma once

#include "plan/stop.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// The way that has only one landing.
std::vector<Stop> straightTo(const Landing& landing, double logDepth);

/// Starts at `first`, and ends at a landing, with the radius e^logDepth. It has only `first` if the way is
/// short, or has nothing else.
std::vector<Stop> descentFrom(const FrameState& overview, const Landing& first, double logDepth,
                              const Cancel& cancel);

}  // namespace tetrazoom
