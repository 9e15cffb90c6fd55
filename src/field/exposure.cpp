#include "field/exposure.h"

#include <cstring>

#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

constexpr int64_t kRowsAhead = 6;

struct Span {
  int64_t first, last;
};

/// The samples that the pixels of a block read: a turned rectangle, row by row.
class Footprint {
 public:
  Footprint(const Layer& layer, const Block& block) : origin_(layer.origin + layer.step * Complex(block.x, block.y)) {
    const double lead = layer.filter.lead() + 1e-4, trail = layer.filter.taps() - 1 - layer.filter.lead() + 1e-4;
    const Complex across = layer.step * static_cast<double>(block.width - 1), down = layer.step * Complex(0, block.height - 1);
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
    const Complex start = (Complex(static_cast<double>(columns.first), static_cast<double>(row)) - origin_) * toPixels_;
    double low = 0, high = static_cast<double>(columns.last - columns.first);
    const auto clip = [&](double position, double rate, double extent) {
      if (std::abs(rate) < 1e-9) return;
      const double inverse = 1 / rate, a = (-margin_ - position) * inverse, b = (extent + margin_ - position) * inverse;
      low = std::max(low, std::min(a, b));
      high = std::min(high, std::max(a, b));
    };
    clip(start.real(), toPixels_.real(), extent_.real());
    clip(start.imag(), toPixels_.imag(), extent_.imag());
    return {columns.first + static_cast<int64_t>(low), columns.first + static_cast<int64_t>(std::floor(high))};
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

Exposure::Exposure(std::vector<Layer> layers, int width, TileStore& shared, const Shader& shader, Stats& stats)
    : layers_(std::move(layers)), shared_(shared), own_(bytesOfLayers(layers_, width)), shader_(shader), stats_(stats) {}

size_t Exposure::bytesOfLayer(int width, double density) {
  // A row of blocks, and the tiles that it shares with the next row.
  return static_cast<size_t>((width * density / Tile::kSide + 3) * (Block::kHeight * density / Tile::kSide + 4)) * Tile::kPlainBytes;
}

std::shared_ptr<const Tile> Exposure::tile(size_t layer, TileIndex index, bool wait) {
  const Layer& from = layers_[layer];
  const TileStore::Key ownKey{static_cast<int64_t>(layer), index};
  const auto make = [&] { return from.source->make(index); };
  std::shared_ptr<const Tile> found = from.sharedAs ? shared_.get({*from.sharedAs, index}, wait, make) : own_.get(ownKey, wait, make);
  if (!found || !found->texels.empty()) return found;
  return own_.get(ownKey, wait, [&] {
    const StageTimer timer(stats_.color);
    Tile resolved{std::vector<Texel>(Tile::kTexels + 1)};
    shader_.resolve(found->marks, from.logBailout, resolved.texels.data(), Tile::kTexels);
    return resolved;
  });
}

void Exposure::addLayer(size_t layer, const Block& block, Light* pixels) {
  const Layer& from = layers_[layer];
  const Footprint footprint(from, block);
  const auto [left, right] = footprint.columns;
  const auto [top, bottom] = footprint.rows;
  const int64_t firstColumn = left >> Tile::kShift, firstRow = top >> Tile::kShift;
  const int64_t tilesAcross = (right >> Tile::kShift) - firstColumn + 1;
  std::vector<std::shared_ptr<const Tile>> tiles(tilesAcross * ((bottom >> Tile::kShift) - firstRow + 1));
  const auto tileAt = [&](int64_t column, int64_t row) -> auto& { return tiles[(row - firstRow) * tilesAcross + column - firstColumn]; };

  std::vector<Span> spans;
  std::vector<bool> asked(tiles.size());
  std::vector<TileIndex> busy;
  spans.reserve(bottom - top + 1);
  for (int64_t b = top; b <= bottom; ++b) {
    const Span span = spans.emplace_back(footprint.columnsOf(b));
    for (TileIndex index{span.first >> Tile::kShift, b >> Tile::kShift}; index.column <= span.last >> Tile::kShift && span.first <= span.last; ++index.column) {
      auto& held = tileAt(index.column, index.row);
      if (asked[&held - tiles.data()]) continue;
      asked[&held - tiles.data()] = true;
      held = tile(layer, index, false);
      if (!held) busy.push_back(index);
    }
  }
  // Tiles that another thread was making come last, so that both threads had work meanwhile.
  for (const TileIndex index : busy) tileAt(index.column, index.row) = tile(layer, index, true);

  thread_local std::vector<Light> storage;
  thread_local std::vector<Texel> line;
  // An odd number of whole cache lines a row.
  const size_t stride = (right - left + kColorizeOverrun) / 8 * 8 + 12;
  if (storage.size() < stride * spans.size() + 4) storage.resize(stride * spans.size() + 4);
  Light* const lights = storage.data() + -reinterpret_cast<uintptr_t>(storage.data()) % 64 / sizeof(Light);
  if (line.size() < stride) line.resize(stride);
  {
    const StageTimer timer(stats_.color);
    const Colorizer colorizer(*from.colors, from.density);
    for (int64_t b = top; b <= bottom; ++b) {
      const auto [first, last] = spans[b - top];
      if (first > last) continue;
      for (int64_t a = first, count = 0; a <= last; a += count) {
        const int64_t within = a & (Tile::kSide - 1);
        count = std::min(Tile::kSide - within, last + 1 - a);
        const Texel* row = &tileAt(a >> Tile::kShift, b >> Tile::kShift)->texels[(b & (Tile::kSide - 1)) * Tile::kSide];
        // Tiles come from main memory, in pieces too short for the processor to see a pattern.
        for (int64_t ahead = 0; ahead < Tile::kSide; ahead += 16) __builtin_prefetch(row + kRowsAhead * Tile::kSide + ahead);
        std::memcpy(&line[a - first], row + within, count * sizeof(Texel));
      }
      colorizer.apply(line.data(), last - first + 1, &lights[(b - top) * stride + first - left]);
    }
  }
  const StageTimer timer(stats_.filter);
  const Complex origin = footprint.origin() - Complex(static_cast<double>(left), static_cast<double>(top));
  from.filter.apply({lights, stride, origin, from.step, block.width, block.height, pixels, Block::kWidth});
}

void Exposure::paint(const Block& block, Light* pixels) {
  std::fill_n(pixels, Block::kPixels, layers_.front().colors->background());
  for (size_t layer = 0; layer < layers_.size(); ++layer) addLayer(layer, block, pixels);
}

}  // namespace tetrazoom
