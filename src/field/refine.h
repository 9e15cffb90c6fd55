// Adaptive sampling: a coarse grid first, then orbits only in cells whose corners differ.
#pragma once

#include <functional>
#include <span>

#include "field/tile.h"

namespace tetrazoom {

/// A tile with the first row and column of its neighbours.
inline constexpr int kRefinedSide = Tile::kSide + 1;
inline constexpr int kRefinedPlaces = kRefinedSide * kRefinedSide;

/// Fills `grid`, calling `compute` with the places that cannot be interpolated.
void refine(Texel* grid, const Shader::Settings& look, const std::function<void(std::span<const uint16_t>)>& compute);

}  // namespace tetrazoom
