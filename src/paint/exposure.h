// One frame as a weighted sum of layers, each coloured and seen through the filter.
#pragma once

#include "field/field.h"
#include "paint/texel_painter.h"

namespace tetrazoom {

/// A frame is painted in blocks that fit the cache.
struct Block {
  static constexpr int kWidth = 64, kHeight = 32;
  static constexpr size_t kPixels = size_t{kWidth} * kHeight;
  int x = 0, y = 0, width = kWidth, height = kHeight;
};

class Exposure {
 public:
  /// `width` is the frame's, in pixels.
  Exposure(const std::vector<Layer>& layers, int width, TileStore& shared, Stats& stats);

  /// Writes a block's light to `pixels`, Block::kWidth to a row. Blocks may be painted in parallel,
  /// and cost least when taken in reading order.
  void paint(const Block& block, Light* pixels);

  /// The iteration limit of its first layer.
  [[nodiscard]] int iterations() const { return plates_.front().layer.iterations; }

  /// The memory that one frame holds while it is painted, apart from the store.
  static size_t bytesFor(const Field::Load& load, int width);

 private:
  /// A layer with what paints it.
  struct Plate {
    Layer layer;
    std::shared_ptr<const Paints> paints;
    TexelPainter painter;
    Filter filter;
  };
  class Lights;

  std::shared_ptr<const Tile> tile(size_t plate, TileIndex index, bool wait);
  /// Colours the part of a tile that `lights` covers. Returns false if another thread is making that tile.
  bool colorize(size_t plate, TileIndex index, bool wait, const Lights& lights);
  void addPlate(size_t plate, const Block& block, Light* pixels);

  std::vector<Plate> plates_;
  TileStore& shared_;
  TileStore own_;
  Stats& stats_;
};

}  // namespace tetrazoom
