// Pixels as Cairo holds them: premultiplied sRGB, 0xAARRGGBB.
#pragma once

#include "numeric/wide.h"
#include "palette/palette.h"
#include "support/quantities.h"

namespace tetrazoom {

struct Bitmap {
  static Bitmap fromRgba(Size size, const std::vector<uint8_t>& rgba);

  /// Lays the part at (x, y) over `lights`. What lies outside the bitmap is clear.
  void blendOnto(Light* lights, size_t stride, int x, int y, int width, int height,
                 bool hasOpacity = false) const;

  Size size;
  std::vector<uint32_t> pixels;
};

}  // namespace tetrazoom
