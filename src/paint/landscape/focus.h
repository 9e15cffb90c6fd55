// Depth of field. Light spreads between pixels in steps of growing length. Two pixels share theirs as far as
// the nearer of them is out of focus, so a blurred shape spills over what lies behind it, and a sharp one
// gets no halo.
#pragma once

#include <span>

#include "support/cancel.h"
#include "support/light.h"
#include "support/quantities.h"

namespace tetrazoom {

/// Each pixel's fourth channel is the spread of its blur in pixels, and negative before the plane of focus.
/// None spreads further than `most`.
void blurByDepth(std::span<Light> pixels, Size size, double most, const Cancel& cancel);

}  // namespace tetrazoom
