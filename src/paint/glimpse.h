// A sparse look at a frame: a few thousand of its pixels, each as it would be at full size.
#pragma once

#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

inline constexpr int kGlimpseSide = 64;

/// sRGB colours, row by row, evenly spread over the frame's longer side. For `iterations: auto` it takes the
/// least.
std::vector<Rgb> glimpse(const FrameState& state, const Cancel& cancel);

}  // namespace tetrazoom
