// What rendering a scene will take, from a few short stretches of it.
#pragma once

#include "pipeline/renderer.h"

namespace tetrazoom {

struct Estimate {
  double seconds = 0, memoryBytes = 0, fileBytes = 0;
};

/// For its video, or for a PNG if it has one frame.
Estimate estimateOf(const Scene& scene, Run& run);

}  // namespace tetrazoom
