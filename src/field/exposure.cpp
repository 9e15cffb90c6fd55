#include "field/exposure.h"

#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

constexpr int64_t kRowsAhead = 10;

struct Span {
  int64_t first, last;
};

/// The samples that the pixels of a block read: a turned rectangle, row by row.
class Footprint {
 public:
  Footprint(const Layer& layer, const Block& block)
      : origin_(layer.origin + layer.step * Complex(block.x, block.y)) {
    const double lead = layer.filter.lead() + 1e-4,
                 trail = layer.filter.taps() - 1 - layer.filter.lead() + 1e-4;
    const Complex across = layer.step * static_cast<double>(block.width - 1),
                  down = layer.step * Complex(0, block.height - 1);
    const auto bounds = [&](double start, double a, double b) {
      return Span{static_cast<int64_t>(std::floor(start + std::min(a, 0.0) + std::min(b, 0.0) - lead)),
                  static_cast<int64_t>(std::floor(start + std::max(a, 0.0) + std::max(b, 0.0) + trail))};
    };
    columns = bounds(origin_.real(), across.real(), down.real());
    rows = bounds(origin_.imag(), across.imag(), down.imag());
    toPixels_ = 1.0 / layer.step;
    margin_ = (layer.filter.taps() / 2.0 + 0.01) * (std::abs(toPixels_.real()) + std::abs(toPixels_.imag()));
    extent_ = Complex(block.width - 1, block.height - 1);
  }

  [[nodiscard]] Span columnsOf(int64_t row) const {
    if (toPixels_.imag() == 0) return columns;
    const Complex start =
        (Complex(static_cast<double>(columns.first), static_cast<double>(row)) - origin_) * toPixels_;
    double low = 0, high = static_cast<double>(columns.last - columns.first);
    const auto clip = [&](double position, double rate, double extent) {
      if (std::abs(rate) < 1e-9) return;
      const double inverse = 1 / rate, a = (-margin_ - position) * inverse,
                   b = (extent + margin_ - position) * inverse;
      low = std::max(low, std::min(a, b));
      high = std::min(high, std::max(a, b));
    };
    clip(start.real(), toPixels_.real(), extent_.real());
    clip(start.imag(), toPixels_.imag(), extent_.imag());
    return {columns.first + static_cast<int64_t>(low),
            columns.first + static_cast<int64_t>(std::floor(high))};
  }

  [[nodiscard]] Complex origin() const { return origin_; }
  Span columns{}, rows{};

 private:
  Complex origin_, toPixels_, extent_;
  double margin_;
};

size_t bytesOfLayers(const std::vector<Layer>& layers, int width) {
  size_t bytes = 0;
  for (const Layer& layer : layers) bytes += Exposure::bytesOfLayer(width, layer.density);
  return bytes;
}

}  // namespace

Exposure::Exposure(std::vector<Layer> layers, int width, TileStore& shared, const Shader& shader,
                   Stats& stats)
    : layers_(std::move(layers)),
      shared_(shared),
      own_(bytesOfLayers(layers_, width)),
      shader_(shader),
      stats_(stats) {}

size_t Exposure::bytesOfLayer(int width, double density) {
  // A row of blocks, and the tiles that it shares with the next row.
  return static_cast<size_t>((width * density / Tile::kSide + 3) *
                             (Block::kHeight * density / Tile::kSide + 4)) *
         Tile::kPlainBytes;
}

std::shared_ptr<const Tile> Exposure::tile(size_t layer, TileIndex index, bool wait) {
  const Layer& from = layers_[layer];
  const TileStore::Key ownKey{{.level = static_cast<int64_t>(layer)}, index};
  const auto make = [&] { return from.source->make(index); };
  if (!from.sharedAs && !from.sweeps) return own_.get(ownKey, wait, make);
  if (!from.sweeps) return shared_.get({*from.sharedAs, index}, wait, make);
  return own_.get(ownKey, wait, [&] {
    const std::shared_ptr<const Tile> found = shared_.get({from.sharedAs.value(), index}, true, make);
    const StageTimer timer(stats_.color);
    Tile resolved{std::vector<Texel>(Tile::kTexels)};
    shader_.resolve(found->sweep, from.logBailout, resolved.texels.data());
    return resolved;
  });
}

void Exposure::addLayer(size_t layer, const Block& block, Light* pixels) {
  static_assert(Tile::kSide == Colorizer::kRow);
  const Layer& from = layers_[layer];
  const Footprint footprint(from, block);
  const Span columns = footprint.columns, rows = footprint.rows;
  thread_local std::vector<Span> spans;
  spans.clear();
  for (int64_t b = rows.first; b <= rows.last; ++b) spans.push_back(footprint.columnsOf(b));

  // An odd number of whole cache lines a row, with the spare entries that the filter reads.
  const size_t stride = (columns.last - columns.first + 8) / 8 * 8 + 4;
  thread_local std::vector<Light> storage;
  storage.resize(std::max(storage.size(), stride * spans.size() + 8));
  Light* const lights = storage.data() + -reinterpret_cast<uintptr_t>(storage.data()) % 64 / sizeof(Light);

  const Colorizer colorizer(*from.colors, from.density);
  // Returns false if the tile is needed but another thread is making it.
  const auto colorize = [&](TileIndex index, bool wait) {
    const int64_t left = index.column * Tile::kSide, top = index.row * Tile::kSide,
                  end = std::min(top + Tile::kSide, rows.last + 1);
    const Span* const spanOf = spans.data();
    const auto partOf = [&](int64_t b) {
      return Span{std::max(spanOf[b - rows.first].first, left),
                  std::min(spanOf[b - rows.first].last, left + Tile::kSide - 1)};
    };
    int64_t b = std::max(top, rows.first);
    while (b < end && partOf(b).first > partOf(b).last) ++b;
    if (b == end) return true;
    const std::shared_ptr<const Tile> held = tile(layer, index, wait);
    if (!held) return false;
    const StageTimer timer(stats_.color);
    for (; b < end; ++b) {
      const auto [first, last] = partOf(b);
      if (first > last) continue;
      const Texel* row = &held->texels[(b - top) * Tile::kSide];
      // Tiles come from main memory, in pieces too short for the processor to see a pattern.
      const Texel* ahead = row + std::min(kRowsAhead, end - 1 - b) * Tile::kSide;
      for (int64_t a = first - left; a < last - left + 16; a += 16)
        __builtin_prefetch(ahead + std::min(a, last - left));
      colorizer.apply(row, first - left, last + 1 - left,
                      lights + (b - rows.first) * stride + (first - columns.first));
    }
    return true;
  };
  std::vector<TileIndex> busy;
  for (int64_t row = rows.first >> Tile::kShift; row <= rows.last >> Tile::kShift; ++row) {
    for (int64_t column = columns.first >> Tile::kShift; column <= columns.last >> Tile::kShift; ++column) {
      if (!colorize({column, row}, false)) busy.push_back({column, row});
    }
  }
  // Tiles that another thread was making come last, so that both threads had work meanwhile.
  for (const TileIndex index : busy) colorize(index, true);

  const StageTimer timer(stats_.filter);
  const Complex origin =
      footprint.origin() - Complex(static_cast<double>(columns.first), static_cast<double>(rows.first));
  from.filter.apply({lights, stride, origin, from.step, block.width, block.height, pixels, Block::kWidth});
}

void Exposure::paint(const Block& block, Light* pixels) {
  std::fill_n(pixels, Block::kPixels, layers_.front().colors->background());
  for (size_t layer = 0; layer < layers_.size(); ++layer) addLayer(layer, block, pixels);
}

}  // namespace tetrazoom
