// The value of a layer at each sample, and the words that hold it.
#pragma once

#include "shading/layer.h"

namespace tetrazoom {

/// Samples, with all else that their layers are made of.
struct LayerSource {
  const Samples& samples;
  const OrbitRule& rule;
  const Scales& scales;
  const Attractors& attractors;
  /// By point. Only a channel that `needsFacet` reads them.
  const Facet* facets;
};

/// Of a layer that is not marks, at one of the two scales. If it is a sum, it is the samples' sum number
/// `sum`. `values` has kVectorPadding to spare.
void findLayerValues(const Layer& layer, size_t sum, const LayerSource& source, size_t scale, float* values);

/// Writes each of its planes, `pitch` words apart.
void packLayer(const Layer& layer, size_t sum, const LayerScale& scale, const LayerSource& source,
               uint32_t* words, size_t pitch);

}  // namespace tetrazoom
