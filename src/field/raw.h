// Raw data: the channels of one orbit at the centre of each pixel.
#pragma once

#include "field/lattice.h"
#include "shading/raw_channels.h"

namespace tetrazoom {

class RawFrame {
 public:
  /// Those of a typed formula's whole plane, as it numbers them.
  static Attractors attractorsOf(FrameState state, const Cancel& cancel);
  /// `ofPlane` saves looking for those again.
  RawFrame(FrameState state, const RawChannels& channels, const Cancel& cancel,
           const Attractors* ofPlane = nullptr);

  /// The names of a pixel's floats.
  [[nodiscard]] const std::vector<std::string>& planes() const { return planes_; }
  /// Writes `count` rows from `top`, a multiple of Tile::kSide. Each pixel starts `stride` floats after the
  /// one before.
  void fillRows(int top, int count, float* out, size_t stride, Stats& stats, const Cancel& cancel) const;
  [[nodiscard]] std::vector<float> pixels() const;
  /// A pixel of that width, at any offset from the centre.
  [[nodiscard]] std::vector<float> pixelAt(Complex offset, double width) const;

 private:
  /// One kind of orbit, for the channels that come from it.
  struct Pass {
    std::shared_ptr<const Sampler> sampler;
    std::optional<Shader> facetShader;
    /// Each with the index of its first plane.
    std::vector<std::pair<const RawChannel*, size_t>> channels;
  };

  /// `strip` holds the frame's rows from the tile's first.
  void fill(TileIndex index, float* strip, size_t stride, Stats& stats) const;
  /// The floats of point k go to `out + starts[k]`.
  void write(const Patch& patch, const Points& points, std::span<const size_t> starts, float* out,
             Stats& stats) const;

  View view_;
  int64_t iterations_;
  std::vector<std::string> planes_;
  std::vector<Pass> passes_;
  Attractors attractors_;
};

}  // namespace tetrazoom
