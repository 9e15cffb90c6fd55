// Finding a typed formula's attractors.
#pragma once

#include "shading/attractors.h"
#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// Those that the overview shows, from left to right. On a parameter plane most move with c, and only those
/// count that stay put.
Attractors attractorsOfPlane(const FrameState& state, const Cancel& cancel);
/// The same, and then those that only the frame shows.
Attractors attractorsOfFrame(const FrameState& state, Attractors known, const Cancel& cancel);

}  // namespace tetrazoom
