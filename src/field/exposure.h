// One frame as a weighted sum of layers. A layer is a lattice seen through the filter; there are
// several while one scale hands over to the next, and with motion blur.
#pragma once

#include "color/filter.h"
#include "field/lattice.h"
#include "field/tile_store.h"

namespace tetrazoom {

/// A frame is painted in blocks that fit the cache.
struct Block {
  static constexpr int kWidth = 64, kHeight = 32;
  static constexpr size_t kPixels = size_t{kWidth} * kHeight;
  int x = 0, y = 0, width = kWidth, height = kHeight;
};

struct Layer {
  std::shared_ptr<const TileSource> source;
  /// Names the lattice in the scene's store. Without it, the tiles serve this frame alone.
  std::optional<LatticeName> sharedAs;
  /// Its tiles hold a Sweep, and are shared.
  bool sweeps = false;
  /// In samples: where the first pixel's centre is, and the way to the next pixel.
  Complex origin, step;
  double density;
  double logBailout;
  int iterations = 0;
  std::shared_ptr<const ColorTable> colors;
  Filter filter;
};

class Exposure {
 public:
  /// `width` is the frame's, in pixels.
  Exposure(std::vector<Layer> layers, int width, TileStore& shared, const Shader& shader, Stats& stats);

  /// Writes a block's light to `pixels`, Block::kWidth to a row. Blocks may be painted in parallel,
  /// and cost least when taken in reading order.
  void paint(const Block& block, Light* pixels);

  /// The iteration limit of its first layer.
  [[nodiscard]] int iterations() const { return layers_.front().iterations; }

  /// The memory that a layer's short-lived tiles take.
  static size_t bytesOfLayer(int width, double density);

 private:
  std::shared_ptr<const Tile> tile(size_t layer, TileIndex index, bool wait);
  void addLayer(size_t layer, const Block& block, Light* pixels);

  std::vector<Layer> layers_;
  TileStore& shared_;
  TileStore own_;
  const Shader& shader_;
  Stats& stats_;
};

}  // namespace tetrazoom
