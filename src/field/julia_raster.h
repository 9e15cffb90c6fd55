// The points of an inverse iteration, plotted on a lattice that is aligned with one frame.
#pragma once

#include "field/lattice.h"
#include "timeline/timeline.h"

namespace tetrazoom {

class JuliaRaster final : public TileSource {
 public:
  /// One sample a pixel, with sample (0, 0) at the first pixel.
  JuliaRaster(const FrameState& state, const Cancel& cancel);

  [[nodiscard]] Tile make(TileIndex index) const override;

 private:
  Size size_;
  std::vector<bool> plotted_;
};

}  // namespace tetrazoom
