// Light in a word for each sample, as KeptLight holds it: a byte for the square root of each channel.
#pragma once

#include <array>

#include "paint/strip.h"

namespace tetrazoom {

/// A byte is a root times kFull, plus its channel's shift and a dither. The shifts make the background exact.
struct PackedScale {
  static constexpr float kFull = 254;
  explicit PackedScale(Light background);
  std::array<float, 4> shifts;
};

/// Writes the light, less the background, that lies `fraction` of the way between each strip's two ends.
void blendPacked(Strips strips, double fraction, Light background);

}  // namespace tetrazoom
