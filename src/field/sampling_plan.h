// How densely a scene is sampled, and which frames share their samples.
#pragma once

#include <functional>

#include "scene/scene.h"

namespace tetrazoom {

struct SamplingPlan {
  enum class Reuse : uint8_t {
    None,     ///< Each frame has a lattice of its own, aligned with it.
    Aligned,  ///< A camera that never moves reads one such lattice.
    Mips,     ///< A moving camera reads lattices that are fixed to the plane, two to each doubling.
  };
  Reuse reuse;
  /// Samples a pixel along one axis: of an aligned lattice, or the least of a mip.
  double density;
};

/// `measureDensity` gives the least density at which a lit video has little enough noise.
SamplingPlan planSampling(const Scene& scene, bool direct,
                          const std::function<double(SamplingPlan::Reuse)>& measureDensity);

}  // namespace tetrazoom
