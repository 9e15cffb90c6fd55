#pragma once

#include <algorithm>
#include <cmath>

#include "palette/palette.h"

namespace tetrazoom {

struct Hsv {
  double hue;  ///< In turns.
  double saturation, value;
};

inline Hsv toHsv(Rgb color) {
  const double high = std::max({color.r, color.g, color.b});
  const double range = high - std::min({color.r, color.g, color.b});
  if (range == 0) return {0, 0, high};
  double sextant = 4 + (color.r - color.g) / range;
  if (high == color.g) sextant = 2 + (color.b - color.r) / range;
  if (high == color.r) sextant = (color.g - color.b) / range;
  return {sextant / 6 + (sextant < 0 ? 1 : 0), range / high, high};
}

inline Rgb mix(Hsv from, Hsv to, double fraction) {
  return fromHsv(std::lerp(from.hue, to.hue, fraction), std::lerp(from.saturation, to.saturation, fraction),
                 std::lerp(from.value, to.value, fraction));
}

}  // namespace tetrazoom
