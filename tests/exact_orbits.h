// Orbits in MPC, straight from the definitions. They share no arithmetic with the product.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

/// The escape step, period or root of the point at a pixel position; −1 where there is none.
int exactResult(const FrameState& state, Complex position);

}  // namespace tetrazoom
