// Texels with facets to light: a surface's colour through its material, and the glow of dust.
#pragma once

#include "paint/lighting.h"
#include "paint/strip.h"
#include "support/raw_vector.h"

namespace tetrazoom {

class Lighter {
 public:
  /// `step` is the way from a pixel to the next on its right, in samples with y down.
  Lighter(const Lighting& lighting, Complex step);

  /// Writes their light, less the background.
  void apply(Strips strips) const;
  /// A word for each sample of a tile, as packed_light.h has it. Only `count` from `first` are set.
  [[nodiscard]] RawVector<uint32_t> packed(std::span<const Texel> texels, std::span<const Facet> facets,
                                           size_t first, size_t count) const;

  const Lighting& tables;
  const DustFade fade;
  /// Turns a normal on the lattice into one on the matcap.
  const std::complex<float> turn;
};

}  // namespace tetrazoom
