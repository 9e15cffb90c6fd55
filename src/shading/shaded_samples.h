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
  /// From a facet to its first layer word, and from each of those to the next.
  size_t pitch = 0;
};

struct ShadedSamples {
  [[nodiscard]] size_t facetPlanes() const { return point.empty() ? 0 : facet.size() / point.size(); }

  size_t count = 0;
  std::vector<uint16_t> point;
  std::vector<Texel> texel;
  /// Style::facetPlanes() planes, each as long as `point`.
  std::vector<Facet> facet;
  /// Those that hold anything: all, unless the samples came without their sums.
  std::vector<size_t> planesSet;
  /// |ln|z|| where the orbit passed a bailout, and infinite where it ended otherwise.
  std::vector<float> height;
  /// 1/|Log z| there, and the height one step before.
  std::vector<float> inverseSize, previous;
};

}  // namespace tetrazoom
