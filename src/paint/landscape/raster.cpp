#include "paint/landscape/raster.h"

namespace tetrazoom {

Raster::Raster(const Ground& ground, double spacing, double nearest, double furthest,
               std::vector<LatticeView>& lattices)
    : camera(ground.state->view), pitch(spacing) {
  // At the greatest tilt the scale changes by under 8% within a band, so that no step shows between two.
  const int rows = std::clamp(static_cast<int>(camera.middle.imag() / pitch / 4), 2, Block::kHeight);
  for (auto top = static_cast<int>(std::floor(rowAt(furthest) / rows)) * rows; top <= rowAt(nearest);
       top += rows) {
    const size_t first = lattices.size();
    std::ranges::move(ground.latticesAt(pitch * depthOf(top + (rows - 1) / 2.0)),
                      std::back_inserter(lattices));
    bands.push_back({top, rows, first, lattices.size()});
  }
}

FannedBlock Raster::blockOf(const Band& band, int left, int width) const {
  FannedBlock block{width, band.rows};
  for (int k = 0; k < band.rows; ++k) {
    const double away = camera.awayOfRow(groundRowOf(band.top + k)), depth = camera.depthAt(away);
    block.starts[k] = camera.middle + Complex(acrossOf(left) * depth - 0.5, -away - 0.5);
    block.spacings[k] = pitch * depth;
  }
  return block;
}

}  // namespace tetrazoom
