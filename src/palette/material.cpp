#include "palette/material.h"

#include <algorithm>

#include "media/images.h"
#include "support/assert.h"

namespace tetrazoom {
namespace {

/// `x` and `y` are from −1 to 1, with y up.
Rgb colorAt(const Matcap& matcap, float x, float y) {
  // The outermost pixels of a sphere are mixed with its backdrop.
  constexpr float kUsedRadius = 0.97F;
  const float scale = kUsedRadius / std::max(std::hypot(x, y), 1.0F) * kMatcapSide / 2;
  const float column = x * scale + (kMatcapSide - 1) / 2.0F;
  const float row = -y * scale + (kMatcapSide - 1) / 2.0F;
  const auto pixel = [&](int right, int down) {
    const size_t at =
        size_t{3} * ((static_cast<int>(row) + down) * kMatcapSide + static_cast<int>(column) + right);
    const auto channel = [&](size_t k) {
      return static_cast<float>(static_cast<uint8_t>(matcap[at + k])) / 255;
    };
    return Rgb{channel(0), channel(1), channel(2)};
  };
  const float across = column - std::floor(column);
  return mix(mix(pixel(0, 0), pixel(1, 0), across), mix(pixel(0, 1), pixel(1, 1), across),
             row - std::floor(row));
}

}  // namespace

Material::Packed Material::packed(const Reflection& reflection) {
  const auto byte = [](float light) {
    return static_cast<uint8_t>(std::lround(255 * std::sqrt(std::clamp(light / kBrightest, 0.0F, 1.0F))));
  };
  return {byte(reflection.tint.r), byte(reflection.tint.g), byte(reflection.tint.b), byte(reflection.gleam)};
}

Matcap loadMatcap(const fs::path& file) {
  const std::vector<float> channels = images().readSquare(file, kMatcapSide);
  Matcap matcap(channels.size(), 0);
  std::transform(channels.begin(), channels.end(), matcap.begin(),
                 [](float channel) { return static_cast<char>(std::lround(255 * channel)); });
  return matcap;
}

Material materialOf(const Matcap& matcap) {
  TETRAZOOM_ASSERT(matcap.size() == size_t{3} * kMatcapSide * kMatcapSide);
  Material material{.shadows = 0.8F};
  const auto coordinate = [](int index) { return 2 * static_cast<float>(index) / (Material::kSide - 1) - 1; };
  for (int row = 0; row < Material::kSide; ++row) {
    for (int column = 0; column < Material::kSide; ++column) {
      const Rgb light = toLinear(colorAt(matcap, coordinate(column), coordinate(row)));
      // What is nearly white stays white on any colour. On a white surface the sum is the matcap itself.
      constexpr float kDullest = 0.6F;
      const float whiteness =
          std::max(std::min({light.r, light.g, light.b}) - kDullest, 0.0F) / (1 - kDullest);
      const float gleam = 0.8F * whiteness * whiteness;
      material.reflections.push_back(
          Material::packed({{light.r - gleam, light.g - gleam, light.b - gleam}, gleam}));
    }
  }
  return material;
}

}  // namespace tetrazoom
