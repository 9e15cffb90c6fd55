// Raw data and drawn pictures against exact orbits.
#pragma once

#include "helpers.h"

namespace tetrazoom {

/// Compares the raw data of up to `pixels` pixels whose exact result survives a small nudge.
void expectExact(const FrameState& state, int pixels = 120);

/// What a relief picture shows amid areas of one kind.
struct Drawn {
  int petals = 0, basins = 0;
};

/// Draws the scene's first frame in relief, and follows up to `pixels` pixels of each kind for `steps` steps.
/// A basin must not escape, a petal must, and the background must not hide a petal.
Drawn expectTruePicture(const std::string& text, int steps, int pixels);

}  // namespace tetrazoom
