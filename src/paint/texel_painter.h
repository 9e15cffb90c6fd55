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
  /// The paints must outlive it.
  TexelPainter(const Paints& paints, const Sight& sight) : colorizer_(paints.colors, std::abs(sight.step)) {
    if (paints.lighting) lighter_.emplace(*paints.lighting, sight);
  }

  /// Writes their light, less the background.
  void apply(Strips strips) const { lighter_ ? lighter_->apply(strips) : colorizer_.apply(strips); }
  /// The same for a list of texels, whose size is a multiple of Strip::width(). Spare entries follow.
  [[nodiscard]] std::vector<Light> lightsOf(std::span<const Texel> texels, const Facet* facets) const {
    std::vector<Light> lights(texels.size() + kVectorPadding);
    std::vector<Strip> strips;
    for (size_t i = 0; i < texels.size(); i += Strip::width())
      strips.push_back({&texels[i], facets + i, &lights[i]});
    apply(strips);
    return lights;
  }

 private:
  Colorizer colorizer_;
  std::optional<Lighter> lighter_;
};

}  // namespace tetrazoom
