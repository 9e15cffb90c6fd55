// One frame as a weighted sum of lattices, each coloured and seen through the filter.
#pragma once

#include "field/field.h"
#include "paint/footprint.h"
#include "paint/texel_painter.h"

namespace tetrazoom {

class Exposure {
 public:
  /// `width` is the frame's, in pixels. With `keepsLight`, tiles in the store keep theirs, which saves time.
  Exposure(const std::vector<LatticeView>& lattices, int width, TileStore& shared, Stats& stats,
           bool keepsLight = false);

  /// Writes a block's light to `pixels`, Block::kWidth to a row. Blocks may be painted in parallel,
  /// and cost least when taken in reading order.
  void paint(const Block& block, Light* pixels);

  /// The iteration limit of its first lattice.
  [[nodiscard]] int64_t iterations() const { return passes_.front().lattice.iterations; }

  /// The memory that one frame holds while it is painted, apart from the store.
  static size_t bytesFor(const Field::Load& load, int width);

 private:
  /// A lattice with what paints it.
  struct Pass {
    LatticeView lattice;
    std::shared_ptr<const Paints> paints;
    TexelPainter painter;
    Filter filter;
  };

  using HeldTiles = std::vector<std::pair<TileIndex, std::shared_ptr<const Tile>>>;

  std::shared_ptr<const Tile> tile(size_t pass, TileIndex index, bool wait);
  /// Gives the footprint's samples their light.
  static void paintSamples(const Pass& pass, const HeldTiles& tiles, Footprint& footprint);
  void addPass(size_t pass, const Block& block, Light* pixels);

  std::vector<Pass> passes_;
  TileStore& shared_;
  TileStore own_;
  Stats& stats_;
  bool keepsLight_;
};

}  // namespace tetrazoom
