// Linear light, and the sRGB curve.
#pragma once

#include <cmath>

namespace tetrazoom {

/// The fourth channel makes a pixel one short vector. It is the opacity in a transparent scene, unless a
/// stage keeps something of its own there, such as a height.
struct alignas(16) Light {
  float r = 0, g = 0, b = 0, extra = 0;
};

inline Light matteOf(const Light& light) { return {light.extra, light.extra, light.extra, light.extra}; }

/// One channel of linear light, in sRGB.
inline float toEncoded(float light) {
  return light <= 0.0031308F ? 12.92F * light : 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
}

}  // namespace tetrazoom
