// Strips of tiles to light, with or without facets.
#pragma once

#include "paint/colorizer.h"
#include "paint/lighter.h"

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

  /// Writes their light, less the background.
  void apply(Strips strips) const { lighter_ ? lighter_->apply(strips) : colorizer_.apply(strips); }

 private:
  Colorizer colorizer_;
  std::optional<Lighter> lighter_;
};

}  // namespace tetrazoom
