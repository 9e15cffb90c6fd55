// What is valid in a scene but will probably disappoint.
#pragma once

#include "scene/scene.h"

namespace tetrazoom {

std::vector<std::string> warningsAbout(const Scene& scene);

}  // namespace tetrazoom
