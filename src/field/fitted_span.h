#pragma once

#include "scene/scene.h"

namespace tetrazoom {

/// The scale of `span: auto`, measured at fixed moments and at one fixed size. Copies of a scene share it.
std::shared_ptr<const StepScale> fittedScale(const Scene& scene, const Cancel& cancel);

}  // namespace tetrazoom
