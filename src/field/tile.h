// A tile is a square of samples that stay put on the plane.
#pragma once

#include <vector>

#include "shading/shader.h"

namespace tetrazoom {

struct Tile {
  static constexpr int kShift = 6;
  static constexpr int kSide = 1 << kShift;
  static constexpr size_t kTexels = size_t{kSide} * kSide;
  /// Of one that holds no sweep.
  static constexpr size_t plainBytes(bool hasFacets) {
    return kTexels * (sizeof(Texel) + (hasFacets ? sizeof(Facet) : 0)) + 512;
  }

  /// Row by row. In a bailout sweep it is empty, and `sweep` gives it for any bailout.
  std::vector<Texel> texels;
  /// The same, or empty for a style without them.
  std::vector<Facet> facets;
  Sweep sweep;

  [[nodiscard]] size_t bytes() const {
    return texels.capacity() * sizeof(Texel) + facets.capacity() * sizeof(Facet) + sweep.bytes() + 512;
  }
};

struct TileIndex {
  int64_t column = 0, row = 0;
  friend bool operator==(const TileIndex&, const TileIndex&) = default;
};

}  // namespace tetrazoom
