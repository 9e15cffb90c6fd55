// A material says how a surface looks for each normal: it is a matcap, a picture of a lit sphere.
#pragma once

#include <array>

#include "palette/palette.h"
#include "support/files.h"

namespace tetrazoom {

struct Material {
  static constexpr int kSide = 256;
  /// Degrees, anticlockwise from the right. Every matcap counts as lit from here.
  static constexpr double kLightAngle = 135;
  static constexpr float kBrightest = 2;

  /// What one normal does to the light: the colour is multiplied by `tint`, and `gleam` is added.
  struct Reflection {
    Rgb tint;
    float gleam = 0;
  };
  /// A byte each for the tint's red, green and blue and the gleam, as the square root of its part of
  /// kBrightest.
  using Packed = std::array<uint8_t, 4>;
  static Packed packed(const Reflection& reflection);

  /// By the normal's y from −1 to 1, and within that by its x.
  std::vector<Packed> reflections;
  /// How dark crevices and contact shadows are, up to 1.
  float shadows = 1;
  /// Above 1 for one with thin, strong rims: in calm dust, its small shapes fade that much sooner.
  double dustiness = 1;
};
using MaterialMix = Mix<Material>;

/// Null if there is none of that name. `flat` reflects every normal alike.
std::shared_ptr<const Material> builtInMaterial(std::string_view name);
std::vector<std::string> builtInMaterialNames();

/// A matcap as a scene carries it: kMatcapSide² sRGB triples of bytes, row by row from the top.
inline constexpr int kMatcapSide = 96;
using Matcap = std::string;

/// Throws UsageError unless the file is a square image.
Matcap loadMatcap(const fs::path& file);
Material materialOf(const Matcap& matcap);

}  // namespace tetrazoom
