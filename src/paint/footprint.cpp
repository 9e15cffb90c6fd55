#include "paint/footprint.h"

namespace tetrazoom {
namespace {

/// Kept from block to block.
template <class Item>
Item* roomFor(size_t count) {
  thread_local std::vector<Item> storage;
  storage.resize(std::max(storage.size(), count));
  return storage.data();
}

}  // namespace

Footprint::Footprint(const LatticeView& lattice, const Filter& filter, Complex corner, Complex extent)
    : extent_(extent),
      origin_(lattice.origin + lattice.step * corner + lattice.shear * corner.imag()),
      step_(lattice.step),
      shear_(lattice.shear) {
  const double lead = filter.lead() + 1e-4, trail = filter.taps() - 1 - filter.lead() + 1e-4;
  const Complex across = step_ * extent.real(),
                down = step_ * Complex(0, extent.imag()) + shear_ * extent.imag();
  const auto bounds = [&](double start, double a, double b) {
    return SampleSpan{static_cast<int64_t>(std::floor(start + std::min(a, 0.0) + std::min(b, 0.0) - lead)),
                      static_cast<int64_t>(std::floor(start + std::max(a, 0.0) + std::max(b, 0.0) + trail))};
  };
  const SampleSpan exactColumns = bounds(origin_.real(), across.real(), down.real());
  columns_ = {exactColumns.first & -Strip::kWidest, exactColumns.last | (Strip::kWidest - 1)};
  rows_ = bounds(origin_.imag(), across.imag(), down.imag());

  // An odd number of whole cache lines a row, with the spare entries that the filter reads.
  stride_ = columns_.last - columns_.first + 13;
  const size_t height = rows_.last - rows_.first + 1;
  lights_ = roomFor<Light>(stride_ * height + 4);
  lights_ += -reinterpret_cast<uintptr_t>(lights_) % 64 / sizeof(Light);
  strips_ = roomFor<Strip>(stride_ * height / stripWidth_);
  spans_ = roomFor<SampleSpan>(height);
  findSpans(filter, exactColumns);
}

void Footprint::findSpans(const Filter& filter, SampleSpan exactColumns) {
  if (step_.imag() == 0 || shear_ != 0.0) {
    std::fill_n(spans_, rows_.last - rows_.first + 1, exactColumns);
    return;
  }
  const Complex toPixels = 1.0 / step_;
  const double margin =
      (filter.taps() / 2.0 + 0.01) * (std::abs(toPixels.real()) + std::abs(toPixels.imag()));
  const double perAcross = 1 / toPixels.real(), perDown = 1 / toPixels.imag();
  for (int64_t row = rows_.first; row <= rows_.last; ++row) {
    const Complex start =
        (Complex(static_cast<double>(exactColumns.first), static_cast<double>(row)) - origin_) * toPixels;
    double low = 0, high = static_cast<double>(exactColumns.last - exactColumns.first);
    const auto clip = [&](double position, double samplesPerPixel, double extent) {
      if (std::abs(samplesPerPixel) > 1e9) return;
      const double a = (-margin - position) * samplesPerPixel,
                   b = (extent + margin - position) * samplesPerPixel;
      low = std::max(low, std::min(a, b));
      high = std::min(high, std::max(a, b));
    };
    clip(start.real(), perAcross, extent_.real());
    clip(start.imag(), perDown, extent_.imag());
    spans_[row - rows_.first] = {exactColumns.first + static_cast<int64_t>(low),
                                 exactColumns.first + static_cast<int64_t>(std::max(high, -1.0) + 1) - 1};
  }
}

inline SampleSpan Footprint::partOf(int64_t row, int64_t left) const {
  const SampleSpan& span = spans_[row - rows_.first];
  return {std::max<int64_t>(span.first - left, 0), std::min<int64_t>(span.last - left, Tile::kSide - 1)};
}

SampleSpan Footprint::rowsOf(TileIndex index) const {
  const int64_t top = index.row * Tile::kSide;
  return {std::max(top, rows_.first), std::min(top + Tile::kSide - 1, rows_.last)};
}

std::vector<TileIndex> Footprint::tiles() const {
  std::vector<TileIndex> touched;
  touched.reserve(12);
  for (int64_t row = rows_.first >> Tile::kShift; row <= rows_.last >> Tile::kShift; ++row) {
    for (int64_t column = columns_.first >> Tile::kShift; column <= columns_.last >> Tile::kShift; ++column) {
      auto [b, last] = rowsOf({column, row});
      while (b <= last && partOf(b, column * Tile::kSide).isEmpty()) ++b;
      if (b <= last) touched.push_back({column, row});
    }
  }
  return touched;
}

void Footprint::addStrips(TileIndex index, const Texel* texels, const Facet* facets) {
  const int64_t left = index.column * Tile::kSide;
  const int64_t width = stripWidth_;
  Strip* strip = strips_ + stripCount_;
  const SampleSpan rows = rowsOf(index);
  for (int64_t b = rows.first; b <= rows.last; ++b) {
    const SampleSpan part = partOf(b, left);
    if (part.isEmpty()) continue;
    const int64_t inTile = (b & (Tile::kSide - 1)) * Tile::kSide;
    const int64_t inRoom = (b - rows_.first) * static_cast<int64_t>(stride_) + left - columns_.first;
    for (int64_t a = part.first & -width; a <= part.last; a += width)
      *strip++ = {texels + inTile + a, facets + inTile + a, lights_ + (inRoom + a)};
  }
  stripCount_ = strip - strips_;
}

Filter::Job Footprint::job(Light* pixels, int width, int height) const {
  const Complex corner(static_cast<double>(columns_.first), static_cast<double>(rows_.first));
  return {lights_, stride_,       origin_ - corner, step_, width, height,
          pixels,  Block::kWidth, nullptr,          0,     shear_};
}

}  // namespace tetrazoom
