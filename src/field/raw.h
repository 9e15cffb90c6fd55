// Raw data: the channels of one orbit at the centre of each pixel.
#pragma once

#include "field/lattice.h"
#include "shading/raw_channels.h"

namespace tetrazoom {

class RawFrame {
 public:
  RawFrame(FrameState state, const RawChannels& channels, const Cancel& cancel);

  /// The names of a pixel's floats.
  [[nodiscard]] const std::vector<std::string>& planes() const { return planes_; }
  /// Writes the pixels of one tile into `strip`, which holds the frame's rows from the tile's first.
  void fill(TileIndex index, float* strip, Stats& stats) const;
  /// All of a small frame, on this thread.
  [[nodiscard]] std::vector<float> pixels() const;

 private:
  /// One kind of orbit, for the channels that come from it.
  struct Pass {
    std::shared_ptr<const Sampler> sampler;
    std::optional<Shader> facetShader;
    /// Each with the index of its first plane.
    std::vector<std::pair<const RawChannel*, size_t>> channels;
  };

  View view_;
  int64_t iterations_;
  std::vector<std::string> planes_;
  std::vector<Pass> passes_;
  Attractors attractors_;
};

struct PointsEnd {
  Outcome outcome;
  int64_t steps, period;
  int root;
  Complex multiplier;
};

/// The end of one point's orbit, with every digit of the point.
PointsEnd endOfPoint(FrameState state, const BigComplex& point, const Cancel& cancel);

}  // namespace tetrazoom
