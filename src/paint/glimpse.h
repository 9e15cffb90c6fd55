// A sparse look at a frame: a few thousand of its pixels, each as it would be at full size.
#pragma once

#include "field/tile.h"
#include "shading/shader.h"
#include "support/cancel.h"
#include "support/light.h"
#include "timeline/timeline.h"

namespace tetrazoom {

inline constexpr int kGlimpseSide = 64;

/// Its pixels come row by row, evenly spread over the frame's longer side. For `iterations: auto` it takes
/// the least.
class Glimpse {
 public:
  Glimpse(const FrameState& state, const Cancel& cancel);

  /// With the colours of a moment that shows the same layers, and before its exposure.
  [[nodiscard]] std::vector<Light> lightsAt(const FrameState& state) const;

 private:
  double density_, logRadius_;
  Scales scales_;
  Tile tile_;
};

/// As sRGB colours.
std::vector<Rgb> glimpse(const FrameState& state, const Cancel& cancel);

}  // namespace tetrazoom
