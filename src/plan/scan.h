// What a view holds, from a coarse grid of its pixels.
#pragma once

#include "fractal/sampler.h"
#include "timeline/view.h"

namespace tetrazoom {

struct Scan {
  struct Cell {
    /// From the view's centre.
    Wide offset;
    bool isBasin = false;
    /// About the width, in pixels, of the shapes there; 0 for dust and for undecided orbits.
    double grain = 0;
    int steps = 0;
  };

  /// Samples `across` columns of `view`, which must be near the sampler's anchor.
  Scan(const Sampler& sampler, const View& view, int across, int64_t iterations);

  /// From 0 to about 1: much for shapes of many sizes, and little for dust or flat colour.
  /// A frame with `mostDust` counts half.
  [[nodiscard]] double interest(double mostDust) const;
  /// The cells of basins that border on fine detail, with `depth` more cells of basin behind them.
  [[nodiscard]] std::vector<Wide> shore(int depth = 0) const;

  int columns;
  std::vector<Cell> cells;
  /// Parts of the frame.
  double dust = 0, fine = 0, flat = 0, basin = 0;
  /// The steps that all orbits share, and the mean of the further ones, which is what a frame costs.
  int sharedSteps = 0;
  double ownSteps = 0;
};

}  // namespace tetrazoom
