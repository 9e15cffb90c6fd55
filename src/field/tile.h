// A tile is a square of samples that stay put on the plane.
#pragma once

#include <vector>

#include "shading/shader.h"

namespace tetrazoom {

struct Tile {
  static constexpr int kShift = 6;
  static constexpr int kSide = 1 << kShift;
  static constexpr size_t kTexels = size_t{kSide} * kSide;
  static constexpr size_t kPlainBytes = kTexels * sizeof(Texel) + 512;

  /// Row by row. In a bailout sweep it is empty, and `sweep` gives it for any bailout.
  std::vector<Texel> texels;
  Sweep sweep;

  [[nodiscard]] size_t bytes() const { return texels.capacity() * sizeof(Texel) + sweep.bytes() + 512; }
};

struct TileIndex {
  int64_t column = 0, row = 0;
  friend bool operator==(const TileIndex&, const TileIndex&) = default;
};

}  // namespace tetrazoom
