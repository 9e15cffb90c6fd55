// `exposure` and `bloom`: the last that happens to a frame's light before its overlays.
#pragma once

#include "paint/bloom.h"
#include "scene/value.h"

namespace tetrazoom {

struct Grade {
  explicit Grade(const Values& values)
      : gain(static_cast<float>(std::exp2(values.get(keys::kExposure)))),
        bloom(static_cast<float>(values.get(keys::kBloom))),
        keepsOpacity(values.isTransparent) {}

  /// `haze` is null if `bloom` is 0. Unless the picture `keepsHeadroom`, a soft shoulder brings the brightest
  /// light that there can be back to white.
  void apply(const Block& block, const Bloom* haze, bool keepsHeadroom, Light* pixels) const;

  float gain, bloom;
  bool keepsOpacity;
};

/// Adds `gain` times each of `pixels`, with no channel above `most`, to `sums`.
void addLight(std::span<const Light> pixels, float most, float gain, Light* sums);

}  // namespace tetrazoom
