// One frame of a tilted camera, or of one with shadows or an aperture.
//
//     lattices ─► a Raster of light and heights ─► Weather, with a ShadowMap ─► Skyline ─► blurByDepth
#pragma once

#include "paint/landscape/shadow_map.h"
#include "support/raw_vector.h"

namespace tetrazoom {

class Landscape {
 public:
  /// Draws the whole frame, as the weighted sum of its moments.
  Landscape(const std::vector<Ground>& grounds, TileStore& shared, Stats& stats, const Cancel& cancel);

  /// As Exposure::paint().
  void paint(const Block& block, Light* pixels) const;
  /// Where the ground at a flat position shows.
  [[nodiscard]] Complex screenOf(Complex flat) const;
  [[nodiscard]] int64_t iterations() const { return iterations_; }

  /// The memory that one frame holds, apart from its Exposure.
  static size_t bytesFor(const Field::Load& load, Size size, bool isTransparent);

 private:
  using Pixels = RawVector<std::array<float, 4>>;
  /// Returns its map.
  ShadowMap drawMoment(const Ground& ground, Pixels& pixels, TileStore& shared, Stats& stats,
                       const Cancel& cancel);

  Size size_;
  Pixels pixels_;
  /// That of the middle moment.
  std::optional<ShadowMap> map_;
  int64_t iterations_ = 0;
};

}  // namespace tetrazoom
