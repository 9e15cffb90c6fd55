// A tile is a square of samples that stay put on the plane.
#pragma once

#include "field/kept_light.h"
#include "shading/shader.h"

namespace tetrazoom {

struct Tile {
  static constexpr int kShift = 6;
  static constexpr int kSide = 1 << kShift;
  static constexpr size_t kTexels = size_t{kSide} * kSide;
  /// Of one that holds no sweep.
  static constexpr size_t plainBytes(size_t facetPlanes) {
    return kTexels * (sizeof(Texel) + facetPlanes * sizeof(Facet)) + 512;
  }

  using Words = KeptLight::Words;
  static constexpr size_t kKeptLightBytes = 2 * kTexels * sizeof(uint32_t) + 256;

  /// Row by row. In a bailout sweep it is empty, and `sweep` gives it for any bailout.
  Words texels;
  /// The same, for each of Style::facetPlanes().
  Words facets;
  Sweep sweep;
  /// Only where the store has room for it.
  std::unique_ptr<KeptLight> light;

  [[nodiscard]] const Facet* facetsOrTexels() const { return facets.empty() ? texels.data() : facets.data(); }
  [[nodiscard]] size_t bytes() const {
    return texels.capacity() * sizeof(Texel) + facets.capacity() * sizeof(Facet) + sweep.bytes() +
           (light ? kKeptLightBytes : 0) + 512;
  }
};

struct TileIndex {
  int64_t column = 0, row = 0;
  friend bool operator==(const TileIndex&, const TileIndex&) = default;
};

}  // namespace tetrazoom
