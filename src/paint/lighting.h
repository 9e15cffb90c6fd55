// Texels with facets to light: a surface's colour through its material, and the glow of dust.
#pragma once

#include <span>

#include "paint/color_table.h"
#include "palette/material.h"

namespace tetrazoom {

/// The tables of one moment.
struct Lighting {
  Lighting(const FrameState& state, const ColorTable& colors);
  Lighting(const Lighting&) = delete;
  Lighting& operator=(const Lighting&) = delete;

  /// By tone. Each has the square roots of its red, green and blue, in kRootBits each.
  static constexpr int kRootBits = 10;
  std::vector<uint32_t> surfaces, glows;
  /// The reflections of the palette's material, and then of the basins' if that differs.
  std::span<const Material::Packed> reflections;
  std::array<float, 2> shadows{};
  Light background;
  /// What a full halo adds to a glow.
  Light halo;
  /// Scales every sample's dust.
  double dustiness = 1;
  /// Turns a normal on the screen into one on the matcap.
  Complex turn;

 private:
  std::shared_ptr<const Material> material_;
  std::vector<Material::Packed> mixed_;
};

class Lighter {
 public:
  /// `step` is the way from a pixel to the next on its right, in samples with y down.
  Lighter(const Lighting& lighting, Complex step);

  /// Writes the light, less the background, of texels `first` to `end` in a row of a tile.
  void apply(const Texel* texels, const Facet* facets, size_t first, size_t end, Light* out) const;

  const Lighting& tables;
  const DustFade fade;
  /// Turns a normal on the lattice into one on the matcap.
  const std::complex<float> turn;
};

}  // namespace tetrazoom
