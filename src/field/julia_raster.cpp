#include "field/julia_raster.h"

namespace tetrazoom {

JuliaRaster::JuliaRaster(const FrameState& state, const Cancel& cancel)
    : size_(state.view.size), plotted_(static_cast<size_t>(size_.width) * size_.height) {
  const View& view = state.view;
  const Complex center = view.center.narrow(), perPixel = 1.0 / view.pixelStep().narrow();
  const double pixel = std::exp(view.logPixel()), reach = std::abs(view.middle()) * pixel;
  // Cells double with each doubling of the distance from the view, which bounds the table.
  const auto cellSize = [&](Complex z) {
    return std::ldexp(pixel / 2,
                      std::max(0, std::ilogb(squaredSize(z - center) / (reach * reach) + 0.5) / 2));
  };
  const auto plot = [&](Complex z) {
    const Complex position = view.middle() + std::conj((z - center) * perPixel);
    if (position.real() >= 0 && position.imag() >= 0 && position.real() < size_.width &&
        position.imag() < size_.height) {
      plotted_[static_cast<size_t>(position.imag()) * size_.width + static_cast<size_t>(position.real())] =
          true;
    }
  };
  inverseOf(state.values).trace(state.rule.c.narrow(), cellSize, plot, cancel);
}

Tile JuliaRaster::make(TileIndex index) const {
  Tile tile;
  tile.texels.reserve(Tile::kTexels);
  for (int64_t y = index.row * Tile::kSide; y < (index.row + 1) * Tile::kSide; ++y) {
    for (int64_t x = index.column * Tile::kSide; x < (index.column + 1) * Tile::kSide; ++x) {
      const bool plotted =
          x >= 0 && y >= 0 && x < size_.width && y < size_.height && plotted_[y * size_.width + x];
      tile.texels.push_back(texel::make(plotted ? 0 : texel::kBackground));
    }
  }
  return tile;
}

}  // namespace tetrazoom
