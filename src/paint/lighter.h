// Texels with facets to light: a surface's colour through its material, and the glow of dust.
#pragma once

#include "paint/lighting.h"
#include "paint/strip.h"
#include "support/raw_vector.h"

namespace tetrazoom {

/// How a frame sees a lattice.
struct Sight {
  /// The way from a pixel to the next on its right, in samples with y down.
  Complex step;
  Scales scales;
  /// The view's.
  double logRadius;
  /// As in Planes.
  size_t pitch;
};

class Lighter {
 public:
  Lighter(const Lighting& lighting, const Sight& seen);

  /// Writes their light, less the background.
  void apply(Strips strips) const;
  /// A word for each sample of a tile, as packed_light.h has it. Only `count` from `first` are set.
  [[nodiscard]] RawVector<uint32_t> packed(std::span<const Texel> texels, std::span<const Facet> facets,
                                           size_t first, size_t count) const;

  const Lighting& tables;
  const Sight sight;
  const DustFade fade;
  /// Turns a normal on the lattice into one on the matcap.
  const std::complex<float> turn;
};

}  // namespace tetrazoom
