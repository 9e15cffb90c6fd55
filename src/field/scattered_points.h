// Texels at any points of a frame, for what measures a picture without painting it.
#pragma once

#include "field/lattice_view.h"

namespace tetrazoom {

class ScatteredPoints {
 public:
  /// The points count in samples from the frame's middle, `density` to a pixel, with y up.
  ScatteredPoints(const FrameState& state, const Sampler& sampler, double density, int64_t iterations,
                  const Points& points, bool isFleeting = false);

  Shader shader;
  Samples samples;
  ShadedSamples shaded;
  /// By point. The planes of the facets are as long as the texels, which have some to spare.
  std::vector<uint32_t> texels, facets;
};

}  // namespace tetrazoom
