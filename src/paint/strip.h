#pragma once

#include <span>

#include "shading/texel.h"
#include "support/light.h"

namespace tetrazoom {

/// A short piece of a row of a tile, and where its light goes. Painting a long list of them leaves no loop
/// with a short or an unknown length.
struct Strip {
  static constexpr int kWidest = 16;
  /// In samples, for the present SIMD target. It divides kWidest.
  static int width();

  /// Tiles come from main memory, in pieces too short for the processor to see a pattern.
  void prefetch() const {
    __builtin_prefetch(texels);
    __builtin_prefetch(facets);
  }

  const Texel* texels;
  /// For a style without them, the texels again. For packed light, the two are its two ends.
  const Facet* facets;
  Light* out;
};
using Strips = std::span<const Strip>;

}  // namespace tetrazoom
