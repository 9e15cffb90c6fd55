#include "paint/bloom.h"

#include <algorithm>

namespace tetrazoom {
namespace {

void addTo(Light& sum, const Light& more, float weight) {
  sum = {sum.r + more.r * weight, sum.g + more.g * weight, sum.b + more.b * weight,
         sum.extra + more.extra * weight};
}

/// Blurs `count` cells that lie `stride` apart by a two-sided exponential. The ends go on for ever.
void blurLine(Light* cells, int count, ptrdiff_t stride, float kept) {
  for (const int way : {1, -1}) {
    Light* cell = way > 0 ? cells : cells + (count - 1) * stride;
    Light mean = *cell;
    for (int k = 0; k < count; ++k) {
      Light next;
      addTo(next, mean, kept);
      addTo(next, cell[k * way * stride], 1 - kept);
      cell[k * way * stride] = mean = next;
    }
  }
}

}  // namespace

Bloom::Bloom(Size frame) : frame_(frame) {
  constexpr int kFewestCells = 128;
  while (cell_ < Block::kHeight && std::min(frame.width, frame.height) >= 2 * cell_ * kFewestCells)
    cell_ *= 2;
  cells_ = {(frame.width + cell_ - 1) / cell_, (frame.height + cell_ - 1) / cell_};
  light_.resize(static_cast<size_t>(cells_.width) * cells_.height);
}

void Bloom::gather(const Block& block, const Light* pixels) {
  const int width = std::min(block.width, frame_.width - block.x),
            height = std::min(block.height, frame_.height - block.y);
  for (int y = 0; y < height; ++y) {
    Light* cell = &light_[static_cast<size_t>((block.y + y) / cell_) * cells_.width + block.x / cell_];
    for (int left = 0; left < width; left += cell_, ++cell) {
      Light sum;
      for (int x = left; x < std::min(left + cell_, width); ++x) {
        // The brighter a pixel is, the more of its light it spreads.
        const Light& pixel = pixels[y * Block::kWidth + x];
        addTo(sum, pixel, std::max(std::max(pixel.r, pixel.g), pixel.b));
      }
      sum.extra = static_cast<float>(std::min(cell_, width - left));
      addTo(*cell, sum, 1);
    }
  }
}

void Bloom::spread() {
  for (Light& cell : light_) cell = {cell.r / cell.extra, cell.g / cell.extra, cell.b / cell.extra};
  std::vector<Light> blurred = light_;
  std::ranges::fill(light_, Light());
  // As parts of the frame's shorter side.
  for (const auto& [reach, weight] : {std::pair(0.004, 0.4F), {0.015, 0.35F}, {0.05, 0.25F}}) {
    const double cells = reach * std::min(frame_.width, frame_.height) / cell_;
    const auto kept = static_cast<float>(cells / (cells + 1));
    // Twice, which makes it round.
    for (int pass = 0; pass < 2; ++pass) {
      for (int y = 0; y < cells_.height; ++y)
        blurLine(&blurred[static_cast<size_t>(y) * cells_.width], cells_.width, 1, kept);
      for (int x = 0; x < cells_.width; ++x) blurLine(&blurred[x], cells_.height, cells_.width, kept);
    }
    for (size_t k = 0; k < light_.size(); ++k) addTo(light_[k], blurred[k], weight);
  }
}

void Bloom::hazeOf(const Block& block, int row, Light* haze) const {
  const float perPixel = 1 / static_cast<float>(cell_);
  const auto placeOf = [&](int pixel) { return (static_cast<float>(pixel) + 0.5F) * perPixel - 0.5F; };
  const float down = placeOf(block.y + row), lower = down - std::floor(down);
  const auto rowAt = [&](int y) {
    return &light_[static_cast<size_t>(std::clamp(y, 0, cells_.height - 1)) * cells_.width];
  };
  const Light *above = rowAt(static_cast<int>(std::floor(down))),
              *below = rowAt(static_cast<int>(std::floor(down)) + 1);
  // From the cell before the block's first.
  Light line[Block::kWidth + 3];
  for (int k = 0; k < Block::kWidth / cell_ + 3; ++k) {
    const int x = std::clamp(block.x / cell_ - 1 + k, 0, cells_.width - 1);
    addTo(line[k], above[x], 1 - lower);
    addTo(line[k], below[x], lower);
  }
  for (int x = 0; x < Block::kWidth; ++x) {
    const float across = placeOf(x) + 1;
    const auto left = static_cast<int>(across);
    Light mean;
    addTo(mean, line[left], static_cast<float>(left + 1) - across);
    addTo(mean, line[left + 1], across - static_cast<float>(left));
    haze[x] = mean;
  }
}

}  // namespace tetrazoom
