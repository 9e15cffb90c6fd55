#include "paint/landscape/shadow_map.h"

#include "support/threads.h"

namespace tetrazoom {
namespace {

/// In radii of the view: how far around a place a crevice and a hollow are sought, and the longest shadow
/// that reaches in from outside.
constexpr double kCrevice = 0.02, kHollow = 0.1, kLongestShadow = 0.8;

/// Each becomes the mean of those up to `reach` away, along and then across the rows.
void blur(std::vector<float>& plane, int columns, int reach) {
  const int rows = static_cast<int>(plane.size()) / columns;
  const float share = 1 / static_cast<float>(2 * reach + 1);
  std::vector<float> wide(plane.size());
  for (size_t start = 0; start < plane.size(); start += columns) {
    const auto at = [&](int column) { return plane[start + std::clamp(column, 0, columns - 1)]; };
    float sum = 0;
    for (int column = -reach; column < reach; ++column) sum += at(column);
    for (int column = 0; column < columns; ++column) {
      wide[start + column] = (sum + at(column + reach)) * share;
      sum += at(column + reach) - at(column - reach);
    }
  }
  const auto rowAt = [&](int row) {
    return &wide[static_cast<size_t>(std::clamp(row, 0, rows - 1)) * columns];
  };
  std::vector<float> sums(columns);
  for (int row = -reach; row < reach; ++row)
    std::transform(sums.begin(), sums.end(), rowAt(row), sums.begin(), std::plus());
  for (int row = 0; row < rows; ++row) {
    const float *added = rowAt(row + reach), *dropped = rowAt(row - reach);
    float* const out = &plane[static_cast<size_t>(row) * columns];
#pragma omp simd
    for (int column = 0; column < columns; ++column) {
      out[column] = (sums[column] + added[column]) * share;
      sums[column] += added[column] - dropped[column];
    }
  }
}

double sunSlopeOf(const FrameState& state) {
  return std::tan(std::min(state.values.get(keys::kSun), 89.9) * kPi / 180);
}
Complex lightOf(const FrameState& state) {
  return std::polar(1.0, state.values.get(keys::kLight) * kPi / 180);
}

}  // namespace

ShadowMap::Margins ShadowMap::marginsOf(const FrameState& state) {
  const Perspective camera(state.view);
  const double least = 2 * kHollow * camera.radius;
  const Complex reach =
      lightOf(state) * std::min(Relief(state).ceiling / sunSlopeOf(state), kLongestShadow * camera.radius);
  return {std::max(-reach.real(), least), std::max(reach.real(), least), std::max(-reach.imag(), least),
          std::max(reach.imag(), least)};
}

ShadowMap::ShadowMap(const Ground& ground, double nearest, double furthest,
                     std::vector<LatticeView>& lattices)
    : state_(ground.state),
      margins_(marginsOf(*state_)),
      nearest_(nearest),
      furthest_(furthest),
      raster_(ground, shadowPitchOf(state_->view.size), nearest - margins_[2], furthest + margins_[3],
              lattices),
      left_(static_cast<int>(std::floor(-margins_[0] / raster_.pitch))),
      columns_(static_cast<int>((state_->view.size.width + margins_[1]) / raster_.pitch) + 1 - left_),
      top_(raster_.top()),
      rows_(raster_.rows()) {}

size_t ShadowMap::bytesFor(Size size, int groundRows) {
  const double margin = (kLongestShadow + 4 * kHollow) * std::min(size.width, size.height) / 2,
               pitch = shadowPitchOf(size);
  return static_cast<size_t>((size.width + margin) * (groundRows + margin) / (pitch * pitch)) *
         (sizeof(Cell) + 2 * sizeof(float));
}

void ShadowMap::survey(Exposure& exposure, const Cancel& cancel) {
  const Relief relief(*state_);
  const double half = raster_.camera.middle.real();
  // Shapes sink towards the map's edge, so that no shadow starts at once as its shape comes in.
  const auto fadeOf = [](double beyond, double margin) {
    return static_cast<float>(std::clamp(3 * (1 - beyond / margin), 0.0, 1.0));
  };
  cells_.resize(static_cast<size_t>(columns_) * rows_);
  forEachIndex((columns_ + Block::kWidth - 1) / Block::kWidth, [&](int64_t strip) {
    const int left = left_ + static_cast<int>(strip) * Block::kWidth,
              width = std::min(Block::kWidth, left_ + columns_ - left);
    std::array<float, Block::kWidth> fades{};
    for (int x = 0; x < width; ++x) {
      const double across = raster_.acrossOf(left + x);
      fades[x] = fadeOf(std::abs(across) - half, margins_[across < 0 ? 0 : 1]);
    }
    alignas(64) thread_local Light pixels[Block::kPixels];
    for (const Raster::Band& band : raster_.bands) {
      cancel.check();
      exposure.paint(raster_.blockOf(band, left, width), band.firstLattice, band.endOfLattices,
                     Exposure::Shown::Nothing, pixels);
      for (int y = 0; y < band.rows; ++y) {
        const double row = raster_.groundRowOf(band.top + y);
        const float fade = fadeOf(nearest_ - row, margins_[2]) * fadeOf(row - furthest_, margins_[3]);
        Cell* const cells = &cells_[indexOf(left, band.top + y)];
        for (int x = 0; x < width; ++x) {
          const float height = relief(pixels[y * Block::kWidth + x].extra);
          cells[x].height = height - (1 - fade * fades[x]) * std::max(height, 0.0F);
        }
      }
    }
  });
  if (state_->shadows() > 0) forEachIndex(2, [&](int64_t job) { job == 0 ? castShadows() : findHollows(); });
}

// Each cell takes its shadow from its two neighbours towards the light. Mixing them spreads a shadow as it
// goes, so it is sharp at a shape's foot and soft far from it.
void ShadowMap::castShadows() {
  const Complex light = lightOf(*state_);
  const Perspective& camera = raster_.camera;
  const int towardsLight = light.imag() > 0 ? -1 : 1;
  // Going straight away from the camera crosses the columns of the fan.
  std::vector<float> sideShares(columns_), drops(columns_);
  std::vector<int> sides(columns_);
  for (int x = 0; x < columns_; ++x) {
    const double sideways = light.real() - raster_.acrossOf(left_ + x) * camera.recession * light.imag();
    const double whole = std::abs(sideways) + std::abs(light.imag());
    sides[x] = sideways > 0 ? 1 : -1;
    sideShares[x] = static_cast<float>(std::abs(sideways) / whole);
    drops[x] = static_cast<float>(raster_.pitch * sunSlopeOf(*state_) / whole);
  }
  const float lowest = -Relief(*state_).ceiling;
  // The top of the shadow or of the ground, in the row before and then in this one, with a spare at each end.
  std::vector<float> tops(columns_ + 2, lowest);
  for (int k = 0; k < rows_; ++k) {
    const int row = towardsLight < 0 ? top_ + k : top_ + rows_ - 1 - k;
    const auto depth = static_cast<float>(raster_.depthOf(row));
    Cell* const cells = &cells_[indexOf(left_, row)];
    const auto shade = [&](int x) {
      float& top = tops[x + 1];
      cells[x].shadowTop =
          top * (1 - sideShares[x]) - drops[x] * depth + sideShares[x] * tops[x + 1 + sides[x]];
      top = std::max(cells[x].shadowTop, cells[x].height);
    };
    for (int x = 0; x < columns_; ++x) {
      if (sides[x] < 0) shade(x);
    }
    for (int x = columns_ - 1; x >= 0; --x) {
      if (sides[x] > 0) shade(x);
    }
  }
}

void ShadowMap::findHollows() {
  const double radius = raster_.camera.radius;
  const auto reachOf = [&](double radii) {
    return std::max(static_cast<int>(std::lround(radii * radius / raster_.pitch)), 1);
  };
  std::vector<float> means(cells_.size());
  std::ranges::transform(cells_, means.begin(), &Cell::height);
  blur(means, columns_, reachOf(kCrevice));
  for (size_t k = 0; k < cells_.size(); ++k) cells_[k].nearby = means[k];
  blur(means, columns_, reachOf(kHollow));
  for (int row = top_; row < top_ + rows_; ++row) {
    const auto halfway = static_cast<float>(0.8 * kHollow * radius * raster_.depthOf(row));
    for (size_t k = indexOf(left_, row), end = k + columns_; k < end; ++k) {
      const float sunk = std::max(means[k] - cells_[k].height, 0.0F);
      cells_[k].enclosed = sunk / (sunk + halfway);
    }
  }
}

ShadowMap::Cell ShadowMap::at(double column, int row) const {
  const auto left = static_cast<int>(std::floor(column));
  const Cell &a = cells_[indexOf(left, row)], &b = cells_[indexOf(left + 1, row)];
  const auto part = static_cast<float>(column - left);
  const auto between = [&](float Cell::*value) { return a.*value + (b.*value - a.*value) * part; };
  return {between(&Cell::shadowTop), between(&Cell::nearby), between(&Cell::enclosed),
          between(&Cell::height)};
}

float ShadowMap::highestIn(int left, int right, int top, int bottom) const {
  float highest = -HUGE_VALF;
  for (int row = top; row <= bottom; ++row) {
    for (size_t k = indexOf(left, row), last = indexOf(right, row); k <= last; ++k)
      highest = std::max(highest, cells_[k].height);
  }
  return highest;
}

double ShadowMap::heightAt(Complex flat) const {
  const Perspective& camera = raster_.camera;
  const Complex offset = std::conj(flat - camera.middle);
  const double depth = camera.depthAt(offset.imag());
  if (!(depth > 0.01 && std::abs(offset) < 1e6)) return 0;
  const double column = raster_.columnAt(offset.real() / depth),
               row = raster_.rowAt(camera.rowOf(offset.imag()));
  const auto above = static_cast<int>(std::floor(row));
  return std::lerp(at(column, above).height, at(column, above + 1).height, row - above);
}

}  // namespace tetrazoom
