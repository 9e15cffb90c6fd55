#pragma once

#include "field/lattice.h"
#include "field/tile_store.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// A lattice as one moment sees it. A frame has several while one scale hands over to the next, and with
/// motion blur.
struct LatticeView {
  std::shared_ptr<const TileSource> source;
  /// Names the lattice in the scene's store. Without it, the tiles serve this frame alone.
  std::optional<LatticeName> sharedAs;
  /// Its tiles hold a Sweep, and are shared.
  bool sweeps = false;
  /// They are shared, and have the plane of Style::countsSteps.
  bool countsSteps = false;
  /// In samples: where the first pixel's centre is, and the way to the next pixel.
  Complex origin, step;
  /// The way to the next pixel below, less i·step. It is 0 unless the lattice has another stretch than the
  /// view.
  Complex shear;
  /// Samples a pixel along one axis.
  double density;
  /// Its share of the frame's light.
  double weight;
  int64_t iterations = 0;
  std::shared_ptr<const FrameState> state;
  /// Frames may blend the light of its tiles, whether or not this one does.
  bool mayKeepLight = false;
  /// If it is there, the light is a blend of that at its ends, where `step` would be as in `litSteps`.
  std::optional<LitInterval> lit;
  std::array<Complex, 2> litSteps;
  Scales scales;
  /// Within a frame, the views of one lattice have one number.
  int64_t number = 0;
  /// In a landscape, the pixels that it paints are so many times as wide as those of `step`.
  double scale = 1;
};

/// One moment of a landscape.
struct Ground {
  std::shared_ptr<const FrameState> state;
  /// Its share of the frame's light.
  double weight;
  /// The lattices for pixels that are so many times as wide as the flat picture's. Their weights add up to 1.
  std::function<std::vector<LatticeView>(double scale)> latticesAt;
};

inline Scales scalesOf(const View& view, double leastDensity, double mostDensity) {
  return {{leastDensity, mostDensity}, std::min(view.size.width, view.size.height) / 2.0};
}

}  // namespace tetrazoom
