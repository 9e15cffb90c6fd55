// The tables by which one moment is lit.
#pragma once

#include <span>

#include "paint/color_table.h"
#include "palette/material.h"

namespace tetrazoom {

struct Lighting {
  Lighting(const FrameState& state, const ColorTable& colors);
  Lighting(const Lighting&) = delete;
  Lighting& operator=(const Lighting&) = delete;

  static constexpr int kRootBits = 10;
  /// Each has the square roots of its red, green and blue, in kRootBits each.
  struct Tone {
    uint32_t surface, glow;
  };
  std::vector<Tone> tones;
  /// A layer at this moment.
  struct Coat {
    const Layer* layer;
    /// That of its first word, counted from the facet.
    size_t plane;
    /// As Tone has them, for each place in a turn.
    std::vector<uint32_t> colors;
    /// In turns.
    double offset;
    float opacity, emboss;
    Layer::Where where;
  };
  /// Those that can be seen, from the lowest.
  std::vector<Coat> coats;
  /// Turns of the layers' palettes, as ln of the radius falls by 1.
  double drift = 0;
  /// The reflections of the palette's material, and then of the basins' if that differs.
  std::span<const Material::Packed> reflections;
  std::array<float, 2> shadows{};
  Light background;
  /// What a full halo adds to a glow.
  Light halo;
  Light meanGlow;
  /// What a glow and a full halo hide of a transparent background.
  float glowCover = 0, haloCover = 0;
  /// With `dust: calm`, a basin too small to see between petals takes the mean glow, as the dust around it
  /// has.
  bool givesUpBasins = false;
  /// No material shows a slope.
  bool isFlat = false;
  /// Scales every sample's dust.
  double dustiness = 1;
  /// Turns a normal on the screen into one on the matcap.
  Complex turn;
  /// Radians by which normals lean up the screen first. A highlight lies halfway between the light and the
  /// eye, so it is half of the camera's tilt.
  double pitch;

 private:
  std::shared_ptr<const Material> material_;
  std::vector<Material::Packed> mixed_;
  std::shared_ptr<const Layers> layers_;
};

}  // namespace tetrazoom
