// Raw data: one exact orbit at the centre of each pixel.
#pragma once

#include "field/lattice.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// The channels of a raw file, in order.
struct RawPixel {
  float outcome, steps, period, root;
};

class RawFrame {
 public:
  RawFrame(FrameState state, const Cancel& cancel);

  /// Writes the pixels of one tile into `strip`, which holds the frame's rows from the tile's first.
  void fill(TileIndex index, RawPixel* strip) const;
  /// All of a small frame, on this thread.
  [[nodiscard]] std::vector<RawPixel> pixels() const;

 private:
  FrameState state_;
  std::shared_ptr<const Sampler> sampler_;
};

/// The end of one point's orbit, with every digit of the point.
RawPixel rawPixelAt(FrameState state, const BigComplex& point, const Cancel& cancel);

}  // namespace tetrazoom
