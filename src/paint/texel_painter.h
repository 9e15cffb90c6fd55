// Rows of a tile to light, with or without facets.
#pragma once

#include "field/tile.h"
#include "paint/filter.h"
#include "paint/lighting.h"

namespace tetrazoom {

/// All that colours one moment.
struct Paints {
  explicit Paints(const FrameState& state) : colors(state) {
    if (state.style.hasFacets) lighting.emplace(state, colors);
  }
  ColorTable colors;
  std::optional<Lighting> lighting;
};

class TexelPainter {
 public:
  /// `step` is as in Layer. The paints must outlive it.
  TexelPainter(const Paints& paints, Complex step) : colorizer_(paints.colors, std::abs(step)) {
    if (paints.lighting) lighter_.emplace(*paints.lighting, step);
  }

  /// Writes the light, less the background, of columns `first` to `end` in the row that starts at `row`.
  void apply(const Tile& tile, size_t row, size_t first, size_t end, Light* out) const {
    if (lighter_) return lighter_->apply(&tile.texels[row], &tile.facets[row], first, end, out);
    colorizer_.apply(&tile.texels[row], first, end, out);
  }

 private:
  Colorizer colorizer_;
  std::optional<Lighter> lighter_;
};

}  // namespace tetrazoom
