// How far a picture moves between two moments, for motion blur.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

/// In pixels, by the camera or by any track. A change of colour counts as a move that shows about as much.
double pixelsChanged(const FrameState& from, const FrameState& to, const Tracks& tracks);

}  // namespace tetrazoom
