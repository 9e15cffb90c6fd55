#pragma once

#include "scene/scene.h"
#include "support/stats.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// The scale of `span: auto`, measured at fixed moments and at one fixed size. Copies of a scene share it.
std::shared_ptr<const StepScale> fittedScale(const Scene& scene, const Cancel& cancel);

/// The pins with which `changed` gives the frame of `shown` at `time` the colours that it has there. Nothing
/// if it does so already.
std::optional<std::vector<Pin>> pinsToKeepColors(const Scene& shown, double time, const Scene& changed,
                                                 const Cancel& cancel);

/// The state, with that scale if its style asks for one.
FrameState fittedStateAt(const Timeline& timeline, double time, const Cancel& cancel, Stats& stats);

}  // namespace tetrazoom
