// Adaptive sampling: a coarse grid first, then orbits only in cells whose corners differ.
#pragma once

#include <functional>
#include <span>

#include "field/tile.h"

namespace tetrazoom {

/// A tile's samples, or every second or fourth of them, with the first row and column of its neighbours.
struct Grid {
  static constexpr int kPitchShift = 7, kPitch = 1 << kPitchShift;
  static constexpr size_t kPlane = size_t{Tile::kSide + 2} * kPitch;

  void makeRoom(size_t facetPlanes) { facets.resize(std::max(facets.size(), facetPlanes * kPlane)); }
  [[nodiscard]] uint32_t* plane(size_t index) { return &facets[index * kPlane]; }

  Texel texels[kPlane];
  std::vector<Facet> facets;
};

/// Writes the texels at the listed places of a grid whose neighbours are `stride` samples apart.
using ComputeTexels = std::function<void(std::span<const uint32_t> places, int stride, Grid& grid)>;

/// Fills `grid`, computing only the places that cannot be interpolated.
void refine(Grid& grid, const Style& style, const ComputeTexels& compute);

/// The places' positions from the tile's middle, with y up. All three arrays have kVectorPadding to spare.
void positionsOf(std::span<const uint32_t> places, int stride, float* x, float* y);

}  // namespace tetrazoom
