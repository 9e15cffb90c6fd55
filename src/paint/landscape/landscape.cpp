#include "paint/landscape/landscape.h"

#include "paint/landscape/focus.h"
#include "paint/landscape/weather.h"
#include "support/stopwatch.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

/// Draws Block::kWidth columns of the screen.
class ColumnPainter {
 public:
  ColumnPainter(const Raster& raster, const ShadowMap& map, const Weather& weather, int left, Size size)
      : raster_(raster),
        map_(map),
        weather_(weather),
        left_(left),
        width_(std::min(Block::kWidth, size.width - left)),
        skyline_(width_, size.height) {
    for (int x = 0; x < Block::kWidth; ++x) mapColumns_[x] = map.raster().columnAt(raster.acrossOf(left + x));
  }

  void paint(Exposure& exposure, Exposure::Shown shown, Light* pixels, size_t stride, Stats& stats,
             const Cancel& cancel) {
    alignas(64) thread_local Light ground[Block::kPixels];
    for (auto band = raster_.bands.rbegin(); band != raster_.bands.rend(); ++band) {
      cancel.check();
      if (skyline_.lowest() >= 2 * raster_.camera.middle.imag()) break;
      if (highestElevationIn(*band) < skyline_.lowest()) {
        skyline_.skip();
        continue;
      }
      exposure.paint(raster_.blockOf(*band, left_, width_), band->firstLattice, band->endOfLattices, shown,
                     ground);
      const StageTimer timer(stats.filter);
      for (int y = band->rows - 1; y >= 0; --y)
        addRow(band->top + y, &ground[static_cast<ptrdiff_t>(y) * Block::kWidth]);
    }
    skyline_.finish(weather_.sky, pixels + left_, stride);
  }

 private:
  [[nodiscard]] double mapRowOf(int row) const { return map_.raster().rowAt(raster_.groundRowOf(row)); }

  [[nodiscard]] double highestElevationIn(const Raster::Band& band) const {
    // The map misses shapes that are about as small as its cells.
    constexpr double kMissedCells = 4;
    const Perspective& camera = raster_.camera;
    const double highest = map_.highestIn(
        static_cast<int>(mapColumns_[0]) - 2, static_cast<int>(mapColumns_[width_ - 1]) + 2,
        static_cast<int>(mapRowOf(band.top)) - 2, static_cast<int>(mapRowOf(band.top + band.rows)) + 2);
    double elevation = -kInfinity;
    for (const int row : {band.top - 2, band.top + band.rows}) {
      const double away = camera.awayOfRow(raster_.groundRowOf(row));
      const double missed = kMissedCells * weather_.relief.scale * map_.raster().pitch * camera.depthAt(away);
      elevation = std::max(
          elevation, camera.middle.imag() +
                         (away * camera.cosine + (highest + missed) * camera.sine) / camera.depthAt(away));
    }
    return elevation;
  }

  const ShadowMap::Cell* cellsOf(int mapRow) {
    auto& [held, cells] = mapRows_[mapRow & 1];
    for (int x = 0; x < width_ && held != mapRow; ++x) cells[x] = map_.at(mapColumns_[x], mapRow);
    held = mapRow;
    return cells.data();
  }

  void addRow(int row, const Light* ground) {
    const double mapRow = mapRowOf(row);
    const auto above = static_cast<int>(std::floor(mapRow));
    weather_.apply({raster_.groundRowOf(row), ground, cellsOf(above), cellsOf(above + 1),
                    static_cast<float>(mapRow - above)},
                   skyline_.next());
    skyline_.add();
  }

  const Raster& raster_;
  const ShadowMap& map_;
  const Weather& weather_;
  int left_, width_;
  Skyline skyline_;
  std::array<double, Block::kWidth> mapColumns_{};
  /// The last even and odd row of the map that were read, with their cells in these columns.
  std::array<std::pair<std::optional<int>, std::array<ShadowMap::Cell, Block::kWidth>>, 2> mapRows_{};
};

}  // namespace

Landscape::Landscape(const std::vector<Ground>& grounds, TileStore& shared, Stats& stats,
                     const Cancel& cancel)
    : size_(grounds.front().state->view.size), pixels_(static_cast<size_t>(size_.width) * size_.height) {
  if (grounds.size() == 1) {
    map_ = drawMoment(grounds.front(), pixels_, shared, stats, cancel);
    return;
  }
  std::ranges::fill(pixels_, std::array<float, 4>{});
  Pixels moment(pixels_.size());
  for (const Ground& ground : grounds) {
    ShadowMap map = drawMoment(ground, moment, shared, stats, cancel);
    if (&ground == &grounds[grounds.size() / 2]) map_ = std::move(map);
    for (size_t k = 0; k < pixels_.size(); ++k) {
      for (size_t c = 0; c < 4; ++c) pixels_[k][c] += moment[k][c] * static_cast<float>(ground.weight);
    }
  }
}

size_t Landscape::bytesFor(const Field::Load& load, Size size, bool isTransparent) {
  if (load.groundRows == 0) return 0;
  const size_t picture = size_t{sizeof(Light)} * size.width * size.height;
  return (picture + ShadowMap::bytesFor(size, load.groundRows)) * std::min(load.moments, 2) +
         (isTransparent ? picture : 0);
}

ShadowMap Landscape::drawMoment(const Ground& ground, Pixels& pixels, TileStore& shared, Stats& stats,
                                const Cancel& cancel) {
  const FrameState& state = *ground.state;
  const double ceiling = Relief(state).ceiling;
  const auto [nearest, furthest] =
      Perspective(state.view)
          .rowsInView(state.rule.formula->terrain == Terrain::Slopes ? -ceiling : 0, ceiling);
  std::vector<LatticeView> lattices;
  // A row needs its neighbours.
  const Raster raster(ground, 1, nearest - 2, furthest + 2, lattices);
  ShadowMap map(ground, nearest, furthest, lattices);
  const std::unique_ptr<Exposure> exposure = Exposure::ofGround(lattices, raster.rows(), shared, stats);
  iterations_ = ground.latticesAt(1).front().iterations;
  map.survey(*exposure, cancel);

  const auto draw = [&](Pixels& drawn, Exposure::Shown shown, const Weather& weather) {
    const std::span lights(reinterpret_cast<Light*>(drawn.data()), drawn.size());
    forEachIndex((size_.width + Block::kWidth - 1) / Block::kWidth, [&](int64_t strip) {
      ColumnPainter(raster, map, weather, static_cast<int>(strip) * Block::kWidth, size_)
          .paint(*exposure, shown, lights.data(), size_.width, stats, cancel);
    });
    const StageTimer timer(stats.filter);
    if (weather.mostSpread > 0) blurByDepth(lights, size_, weather.mostSpread, cancel);
  };
  draw(pixels, Exposure::Shown::Light, Weather(state, exposure->background()));
  if (!state.values.isTransparent) return map;
  // The fourth channel has heights and blurs on the way, so the opacity is a picture of its own.
  Pixels matte(pixels.size());
  Weather shadowless(state, matteOf(exposure->background()));
  shadowless.shadows = 0;
  draw(matte, Exposure::Shown::Matte, shadowless);
  for (size_t k = 0; k < pixels.size(); ++k) pixels[k][3] = matte[k][0];
  return map;
}

void Landscape::paint(const Block& block, Light* pixels) const {
  for (int y = 0; y < block.height; ++y) {
    // A block may reach a pixel beyond an odd side.
    const auto* row = reinterpret_cast<const Light*>(
        &pixels_[static_cast<size_t>(std::min(block.y + y, size_.height - 1)) * size_.width]);
    const int count = std::min(Block::kWidth, size_.width - block.x);
    Light* const out = pixels + static_cast<ptrdiff_t>(y) * Block::kWidth;
    std::fill(std::copy_n(row + block.x, count, out), out + Block::kWidth, row[block.x + count - 1]);
  }
}

Complex Landscape::screenOf(Complex flat) const {
  return map_.value().raster().camera.screenOf(flat, map_->heightAt(flat));
}

}  // namespace tetrazoom
