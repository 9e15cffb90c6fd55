// The soft shadow that lets text without a panel read on any picture.
#pragma once

#include "support/quantities.h"

namespace tetrazoom {

/// Lengths are in ems.
struct ShadowLayer {
  double blur, drop;
  /// Thin strokes cover little, so the blurred cover is multiplied by `gain`. It nears `opacity` and never
  /// passes it.
  double gain, opacity;
};

/// A wide one calms the picture behind the text, and a narrow one parts the letters from what is left.
inline constexpr ShadowLayer kShadowLayers[] = {{0.55, 0.04, 24, 0.66}, {0.07, 0.03, 3, 0.6}};
/// The standard deviation of the blur.
inline constexpr int kCellsOfBlur = 3;

/// `cover` has a byte for each cell.
void blurIntoShadow(uint8_t* cover, Size size, const ShadowLayer& layer);

}  // namespace tetrazoom
