// Linear light, and the sRGB curve.
#pragma once

#include <cmath>

namespace tetrazoom {

/// The fourth channel is padding, so that a pixel is one short vector.
struct alignas(16) Light {
  float r = 0, g = 0, b = 0, unused = 0;
};

/// One channel of linear light, in sRGB.
inline float toEncoded(float light) {
  return light <= 0.0031308F ? 12.92F * light : 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
}

}  // namespace tetrazoom
