#pragma once

#include "scene/scene.h"
#include "support/stats.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// The fixed moments, at one fixed size, on which a scene's colours are fitted.
void forEachMeasuredMoment(Scene scene, const std::function<void(const FrameState&)>& visit);

/// The scale of `span: auto`. Copies of a scene share it.
std::shared_ptr<const StepScale> fittedScale(const Scene& scene, const Cancel& cancel);

/// The pins with which `changed` gives the frame of `shown` at `time` the colours that it has there. Nothing
/// if it does so already.
std::optional<std::vector<Pin>> pinsToKeepColors(const Scene& shown, double time, const Scene& changed,
                                                 const Cancel& cancel);

/// The state, with the scales that its style asks for.
FrameState fittedStateAt(const Timeline& timeline, double time, const Cancel& cancel, Stats& stats);

}  // namespace tetrazoom
