// `span: auto` for layers: the values that a frame shows take half a turn of the palette.
#pragma once

#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// For a moment of a scene that has layers. The scales are measured once, at fixed moments and one fixed
/// size.
std::shared_ptr<const LayerFit> fittedLayers(const Scene& scene, const FrameState& state,
                                             const Cancel& cancel);

}  // namespace tetrazoom
