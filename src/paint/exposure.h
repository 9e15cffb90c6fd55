// One frame as a weighted sum of lattices, each coloured and seen through the filter.
#pragma once

#include "field/field.h"
#include "paint/footprint.h"
#include "paint/texel_painter.h"

namespace tetrazoom {

class Exposure {
 public:
  /// What ground has beside its heights. A matte has its opacity as a grey.
  enum class Shown : uint8_t { Nothing, Light, Matte };

  /// `width` is the frame's, in pixels. With `keepsLight`, tiles in the store keep theirs, which saves time.
  Exposure(const std::vector<LatticeView>& lattices, int width, TileStore& shared, Stats& stats,
           bool keepsLight = false);
  /// For a landscape, which is painted in columns of so many rows.
  static std::unique_ptr<Exposure> ofGround(const std::vector<LatticeView>& lattices, int rows,
                                            TileStore& shared, Stats& stats);

  /// Writes a block's light to `pixels`, Block::kWidth to a row. Blocks may be painted in parallel,
  /// and cost least when taken in reading order.
  void paint(const Block& block, Light* pixels);

  /// The same for ground, with the lattices from `first` to before `end`. Each pixel has its height too, in
  /// flat pixels.
  void paint(const FannedBlock& block, size_t first, size_t end, Shown shown, Light* pixels);

  [[nodiscard]] Light background() const { return passes_.front().paints->colors.background(); }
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

  struct OwnBytes {
    size_t count;
  };
  Exposure(const std::vector<LatticeView>& lattices, OwnBytes own, TileStore& shared, Stats& stats,
           bool keepsLight);

  using HeldTiles = std::vector<std::pair<TileIndex, std::shared_ptr<const Tile>>>;

  std::shared_ptr<const Tile> tile(size_t pass, TileIndex index, bool wait);
  /// Gives the footprint's samples their light.
  static void paintSamples(const Pass& pass, const HeldTiles& tiles, Footprint& footprint);
  static void writeHeights(const LatticeView& lattice, Strips strips);
  HeldTiles tilesOf(size_t pass, const Footprint& footprint);

  std::vector<Pass> passes_;
  TileStore& shared_;
  TileStore own_;
  Stats& stats_;
  bool keepsLight_;
};

}  // namespace tetrazoom
