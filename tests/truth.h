// Raw data and drawn pictures against exact orbits.
#pragma once

#include "exact_orbits.h"
#include "helpers.h"

namespace tetrazoom {

/// As exactResult(), or below −1 where it cannot tell.
using Oracle = std::function<int(const FrameState&, Complex)>;

/// Of up to `pixels` random pixels, those whose exact result survives a small shift.
struct Comparison {
  int stable = 0;
  /// The number of different exact results.
  int results = 0;
  /// On the SIMD target with the most.
  std::vector<std::string> wrong;
};
Comparison compareRaw(const FrameState& state, int pixels, const Oracle& exact);

/// Enough pixels must be stable, and none of them wrong.
void expectExact(const FrameState& state, int pixels = 120, const Oracle& exact = exactResult);

/// What a relief picture shows amid areas of one kind.
struct Drawn {
  int petals = 0, basins = 0;
};

/// Draws the scene's first frame in relief, and follows up to `pixels` pixels of each kind for `steps` steps.
/// A basin must not escape, a petal must, and the background must not hide a petal.
Drawn expectTruePicture(const std::string& text, int steps, int pixels, const Oracle& exact = exactResult);

}  // namespace tetrazoom
