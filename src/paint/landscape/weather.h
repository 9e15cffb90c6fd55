// What turns a row of lit ground into what the camera sees of it: its place on the screen, shadows, haze and
// focus.
#pragma once

#include "paint/landscape/shadow_map.h"
#include "paint/landscape/skyline.h"

namespace tetrazoom {

struct Weather {
  /// `haze` has the colour of the distance.
  Weather(const FrameState& state, Light haze);

  /// A row of a Raster. Its `ground` has heights, and its cells lie `part` of the way between two rows of a
  /// ShadowMap.
  struct Input {
    double groundRow;
    const Light* ground;
    const ShadowMap::Cell *above, *below;
    float part;
  };
  /// For Block::kWidth columns. The fourth channel of each light is as blurByDepth() takes it.
  void apply(const Input& input, Skyline::Row& row) const;

  /// How much of the ground shows at a depth.
  [[nodiscard]] float visibilityAt(double depth) const;

  Perspective camera;
  Relief relief;
  float shadows, thickness;
  /// The spread of the blur at the horizon, in pixels. It is nowhere more.
  float mostSpread;
  Light sky;
};

}  // namespace tetrazoom
