// A planned tour as the text of a scene.
#pragma once

#include "plan/tour.h"

namespace tetrazoom {

/// What a tour may change besides the camera.
struct Liberties {
  bool looks = false, light = false, tilt = false, reactions = false;
};

/// One line of `keyframes`, with any comment above it.
struct KeyframeText {
  double time;
  /// Those beside its time, as `radius: 2`.
  std::string entries;
  std::string comment;
};

/// The commented `keyframes`, and any `react`.
std::string tourText(const Tour& tour, const Score& score, Liberties liberties);

std::vector<KeyframeText> cameraKeyframesOf(const Tour& tour, const Score& score);

}  // namespace tetrazoom
