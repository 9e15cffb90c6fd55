// Samples with all their shading that does not depend on the bailout.
#pragma once

#include <vector>

#include "fractal/rule.h"
#include "shading/texel.h"

namespace tetrazoom {

/// Where resolved points go. `facets` is null for a style without them.
struct Planes {
  Texel* texels;
  Facet* facets;
};

struct ShadedSamples {
  size_t count = 0;
  std::vector<uint16_t> point;
  std::vector<Texel> texel;
  /// Empty unless the style has facets.
  std::vector<Facet> facet;
  /// |ln|z|| where the orbit passed a bailout, and infinite where it ended otherwise.
  std::vector<float> height;
  /// 1/|Log z| there, and the height one step before.
  std::vector<float> inverseSize, previous;
};

}  // namespace tetrazoom
