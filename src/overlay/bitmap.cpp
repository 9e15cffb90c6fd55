#include "overlay/bitmap.h"

#include <array>
#include <cstring>

namespace tetrazoom {

Bitmap Bitmap::fromRgba(Size size, const std::vector<uint8_t>& rgba) {
  Bitmap bitmap{size};
  for (size_t i = 0; i < rgba.size(); i += 4)
    bitmap.pixels.push_back(0xff000000U | rgba[i] << 16 | rgba[i + 1] << 8 | rgba[i + 2]);
  return bitmap;
}

void Bitmap::blendOnto(Light* lights, size_t stride, int x, int y, int width, int height,
                       bool hasOpacity) const {
  static const auto roots = [] {
    std::array<float, 256> values{};
    for (unsigned i = 0; i < values.size(); ++i) values[i] = std::sqrt(toLinear(fromPacked(i)).b);
    return values;
  }();
  const auto opacityOver = [](float under, float cover) {
    const float root = std::lerp(std::sqrt(std::max(under, 0.0F)), 1.0F, cover);
    return root * root;
  };
  const int columns = std::min(width, size.width - x);
  for (int row = 0; row < std::min(height, size.height - y); ++row) {
    const uint32_t* from = &pixels[static_cast<size_t>(y + row) * size.width + x];
    // Nearly every row is clear: all its pixels equal the first, and that is 0.
    if (from[0] == 0 && std::memcmp(from, from + 1, (columns - 1) * sizeof *from) == 0) continue;
    for (int column = 0; column < columns; ++column) {
      const uint32_t pixel = from[column], alpha = pixel >> 24;
      if (alpha == 0) continue;
      Light& light = lights[row * stride + column];
      // Most of the rest is shadow.
      if (pixel << 8 == 0) {
        const float left = 1 - static_cast<float>(alpha) / 255;
        light = {light.r * left * left, light.g * left * left, light.b * left * left,
                 hasOpacity ? opacityOver(light.extra, 1 - left) : 0};
        continue;
      }
      // Mixed as square roots, close to sRGB: that is what Cairo's edges and fades are made for.
      const float cover = static_cast<float>(alpha) / 255;
      const auto over = [&](int shift, float under) {
        const float mixed = std::sqrt(std::max(under, 0.0F)) * (1 - cover) +
                            roots[std::min((pixel >> shift & 255) * 255 / alpha, 255U)] * cover;
        return mixed * mixed;
      };
      light = {over(16, light.r), over(8, light.g), over(0, light.b),
               hasOpacity ? opacityOver(light.extra, cover) : 0};
    }
  }
}

}  // namespace tetrazoom
