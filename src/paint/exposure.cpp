#include "paint/exposure.h"

#include "support/stopwatch.h"

namespace tetrazoom {

/// Of samples, with both ends.
struct SampleSpan {
  [[nodiscard]] bool isEmpty() const { return first > last; }
  int64_t first, last;
};

namespace {

constexpr int64_t kRowsAhead = 10;

/// The samples that the pixels of a block read: a turned rectangle, row by row.
class Footprint {
 public:
  Footprint(const Layer& layer, const Filter& filter, const Block& block)
      : origin_(layer.origin + layer.step * Complex(block.x, block.y)) {
    const double lead = filter.lead() + 1e-4, trail = filter.taps() - 1 - filter.lead() + 1e-4;
    const Complex across = layer.step * static_cast<double>(block.width - 1),
                  down = layer.step * Complex(0, block.height - 1);
    const auto bounds = [&](double start, double a, double b) {
      return SampleSpan{
          static_cast<int64_t>(std::floor(start + std::min(a, 0.0) + std::min(b, 0.0) - lead)),
          static_cast<int64_t>(std::floor(start + std::max(a, 0.0) + std::max(b, 0.0) + trail))};
    };
    columns = bounds(origin_.real(), across.real(), down.real());
    rows = bounds(origin_.imag(), across.imag(), down.imag());
    toPixels_ = 1.0 / layer.step;
    margin_ = (filter.taps() / 2.0 + 0.01) * (std::abs(toPixels_.real()) + std::abs(toPixels_.imag()));
    extent_ = Complex(block.width - 1, block.height - 1);
  }

  [[nodiscard]] SampleSpan columnsOf(int64_t row) const {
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
  SampleSpan columns{}, rows{};

 private:
  Complex origin_, toPixels_, extent_;
  double margin_;
};

/// The memory that a layer's short-lived tiles take: a row of blocks, and the tiles that it shares with the
/// next.
size_t bytesOfLayer(int width, double density, bool hasFacets) {
  const double tiles = (width * density / Tile::kSide + 3) * (Block::kHeight * density / Tile::kSide + 4);
  return static_cast<size_t>(tiles) * Tile::plainBytes(hasFacets);
}

size_t bytesOfLayers(const std::vector<Layer>& layers, int width) {
  size_t bytes = 0;
  for (const Layer& layer : layers) bytes += bytesOfLayer(width, layer.density, layer.state->style.hasFacets);
  return bytes;
}

/// Tiles come from main memory, in pieces too short for the processor to see a pattern.
void prefetch(const Texel* row, SampleSpan part) {
  constexpr int64_t kLine = 64 / sizeof(Texel);
  for (int64_t a = part.first; a < part.last + kLine; a += kLine)
    __builtin_prefetch(row + std::min(a, part.last));
}

}  // namespace

/// The light of the samples under one block. A thread has one at a time.
class Exposure::Lights {
 public:
  explicit Lights(const Footprint& footprint)
      : columns(footprint.columns),
        rows(footprint.rows),
        // An odd number of whole cache lines a row, with the spare entries that the filter reads.
        stride((columns.last - columns.first + 8) / 8 * 8 + 4) {
    thread_local std::vector<SampleSpan> spans;
    spans.clear();
    for (int64_t b = rows.first; b <= rows.last; ++b) spans.push_back(footprint.columnsOf(b));
    spans_ = spans.data();
    thread_local std::vector<Light> storage;
    storage.resize(std::max(storage.size(), stride * spans.size() + 8));
    first_ = storage.data() + -reinterpret_cast<uintptr_t>(storage.data()) % 64 / sizeof(Light);
  }

  /// The columns that are needed of a row, within the tile that starts at `left` and counted from there.
  [[nodiscard]] SampleSpan partOf(int64_t row, int64_t left) const {
    const SampleSpan& span = spans_[row - rows.first];
    return {std::max<int64_t>(span.first - left, 0), std::min<int64_t>(span.last - left, Tile::kSide - 1)};
  }
  [[nodiscard]] Light* at(int64_t column, int64_t row) const {
    return first_ + (row - rows.first) * stride + (column - columns.first);
  }

  const SampleSpan columns, rows;
  const size_t stride;

 private:
  const SampleSpan* spans_;
  Light* first_;
};

Exposure::Exposure(const std::vector<Layer>& layers, int width, TileStore& shared, Stats& stats)
    : shared_(shared), own_(bytesOfLayers(layers, width)), stats_(stats) {
  TETRAZOOM_ASSERT(!layers.empty());
  const StageTimer timer(stats_.color);
  for (const Layer& layer : layers) {
    const bool isSameMoment = !plates_.empty() && plates_.back().layer.state == layer.state;
    const auto paints = isSameMoment ? plates_.back().paints : std::make_shared<const Paints>(*layer.state);
    plates_.push_back(
        {layer, paints, TexelPainter(*paints, layer.step), Filter(layer.density, layer.weight)});
  }
}

size_t Exposure::bytesFor(const Field::Load& load, int width) {
  const size_t tiles = bytesOfLayer(width, load.density, load.hasFacets) * load.ownLayers;
  const auto lights = static_cast<size_t>(2.5 * Block::kPixels * load.density * load.density * sizeof(Light));
  const size_t tables = load.hasFacets ? size_t{1} << 20 : texel::kTones * sizeof(Light);
  return (tiles + tables) * load.moments + lights;
}

std::shared_ptr<const Tile> Exposure::tile(size_t plate, TileIndex index, bool wait) {
  const Layer& layer = plates_[plate].layer;
  const TileStore::Key ownKey{{.level = static_cast<int64_t>(plate)}, index};
  const auto make = [&] { return layer.source->make(index); };
  if (!layer.sharedAs) return own_.get(ownKey, wait, make);
  const TileStore::Key sharedKey{*layer.sharedAs, index};
  if (!layer.sweeps) return shared_.get(sharedKey, wait, make);
  return own_.get(ownKey, wait, [&] {
    const std::shared_ptr<const Tile> found = shared_.get(sharedKey, true, make);
    const StageTimer timer(stats_.color);
    const FrameState& state = *layer.state;
    Tile resolved{std::vector<Texel>(Tile::kTexels),
                  std::vector<Facet>(state.style.hasFacets ? Tile::kTexels : 0)};
    Shader(state.style, state.rule)
        .resolve(found->sweep, state.rule.logBailout, {resolved.texels.data(), resolved.facets.data()});
    return resolved;
  });
}

bool Exposure::colorize(size_t plate, TileIndex index, bool wait, const Lights& lights) {
  static_assert(Tile::kSide == Colorizer::kRow);
  const int64_t left = index.column * Tile::kSide;
  const int64_t top = index.row * Tile::kSide;
  const int64_t end = std::min(top + Tile::kSide, lights.rows.last + 1);
  int64_t b = std::max(top, lights.rows.first);
  while (b < end && lights.partOf(b, left).isEmpty()) ++b;
  if (b == end) return true;

  const std::shared_ptr<const Tile> held = tile(plate, index, wait);
  if (!held) return false;
  const StageTimer timer(stats_.color);

  for (; b < end; ++b) {
    const SampleSpan part = lights.partOf(b, left);
    if (part.isEmpty()) continue;
    const int64_t row = (b - top) * Tile::kSide;
    const int64_t ahead = row + std::min(kRowsAhead, end - 1 - b) * Tile::kSide;
    prefetch(&held->texels[ahead], part);
    if (!held->facets.empty()) prefetch(&held->facets[ahead], part);
    plates_[plate].painter.apply(*held, row, part.first, part.last + 1, lights.at(left + part.first, b));
  }
  return true;
}

void Exposure::addPlate(size_t plate, const Block& block, Light* pixels) {
  const auto& [layer, paints, painter, filter] = plates_[plate];
  const Footprint footprint(layer, filter, block);
  const Lights lights(footprint);
  const SampleSpan columns = lights.columns;
  const SampleSpan rows = lights.rows;

  std::vector<TileIndex> busy;
  for (int64_t row = rows.first >> Tile::kShift; row <= rows.last >> Tile::kShift; ++row) {
    for (int64_t column = columns.first >> Tile::kShift; column <= columns.last >> Tile::kShift; ++column) {
      if (!colorize(plate, {column, row}, false, lights)) busy.push_back({column, row});
    }
  }
  // Tiles that another thread was making come last, so that both threads had work meanwhile.
  for (const TileIndex index : busy) colorize(plate, index, true, lights);

  const StageTimer timer(stats_.filter);
  const Complex origin =
      footprint.origin() - Complex(static_cast<double>(columns.first), static_cast<double>(rows.first));
  filter.apply({lights.at(columns.first, rows.first), lights.stride, origin, layer.step, block.width,
                block.height, pixels, Block::kWidth});
}

void Exposure::paint(const Block& block, Light* pixels) {
  std::fill_n(pixels, Block::kPixels, plates_.front().paints->colors.background());
  for (size_t plate = 0; plate < plates_.size(); ++plate) addPlate(plate, block, pixels);
}

}  // namespace tetrazoom
