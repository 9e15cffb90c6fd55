// An endless square lattice of samples on the plane, made a tile at a time.
#pragma once

#include "field/tile.h"
#include "fractal/patch_sampler.h"
#include "support/stats.h"

namespace tetrazoom {

class TileSource {
 public:
  virtual ~TileSource() = default;
  [[nodiscard]] virtual Tile make(TileIndex index) const = 0;
  /// The memory of the reference orbits that a tile needs.
  [[nodiscard]] virtual size_t referenceBytes(TileIndex /*index*/) const { return 0; }
};

/// Sample (a, b) is the point anchor + origin + stretch(step·(a − ib)): b counts downwards, as in a picture.
struct Placement {
  Wide origin, step;
  Skew stretch;

  /// The patch around the middle of a tile, with room for `margin` further samples.
  [[nodiscard]] Patch patchOf(TileIndex index, int margin = 0) const;
};

class Lattice final : public TileSource {
 public:
  struct Settings {
    Placement placement;
    int64_t iterations = 0;
    /// The fewest samples a pixel, along one axis, at which it is shown.
    double density = 1;
    /// Samples may be interpolated where the picture is smooth.
    bool adaptive = false;
    bool curves = false;
    /// In a sweep, the bailouts at which it is shown.
    Sweep::Range bailouts;
    /// As in a Patch.
    bool isFleeting = false;
  };

  Lattice(std::shared_ptr<const Sampler> sampler, const Shader& shader, const Settings& settings,
          Stats& stats)
      : sampler_(std::move(sampler)), shader_(shader), settings_(settings), stats_(stats) {}

  [[nodiscard]] Tile make(TileIndex index) const override;
  [[nodiscard]] size_t referenceBytes(TileIndex index) const override;

 private:
  std::shared_ptr<const Sampler> sampler_;
  Shader shader_;
  Settings settings_;
  Stats& stats_;
};

}  // namespace tetrazoom
