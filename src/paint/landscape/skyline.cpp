#include "paint/landscape/skyline.h"

#include <algorithm>
#include <vector>

#include "paint/landscape/light_vector.h"

namespace tetrazoom {

Skyline::Skyline(int width, int height) : width_(width), height_(height) {
  thread_local std::vector<Light> storage;
  storage.resize(std::max(storage.size(), static_cast<size_t>(height) * Block::kWidth));
  pixels_ = storage.data();
}

void Skyline::add() {
  ++count_;
  const auto back = [&](size_t rows) -> const Row& {
    return rows_[(count_ - std::min(rows, count_)) % rows_.size()];
  };
  if (count_ > 1) draw(back(3), back(2), back(1));
}

void Skyline::skip() {
  if (count_ > 1) {
    next() = rows_[(count_ - 1) % rows_.size()];
    add();
  }
  count_ = 0;
}

template <class LightAt>
void Skyline::cover(int column, float top, LightAt lightAt) {
  LightVector part = vectorOf(parts_[column]);
  float low = drawn_[column];
  for (auto pixel = static_cast<int>(low); low < top; ++pixel) {
    const auto edge = static_cast<float>(pixel + 1);
    const float high = std::min(edge, top);
    part += lightAt((low + high) / 2) * (high - low);
    pixels_[pixel * Block::kWidth + column] = lightOf(part);
    if (high == edge) part = LightVector{};
    low = high;
  }
  parts_[column] = lightOf(part);
  drawn_[column] = low;
}

void Skyline::draw(const Row& before, const Row& row, const Row& after) {
  const auto most = static_cast<float>(height_);
  for (int x = 0; x < width_; ++x) {
    const float start = (before.elevations[x] + row.elevations[x]) / 2,
                end = (row.elevations[x] + after.elevations[x]) / 2;
    const float low = drawn_[x], top = std::min(end, most);
    if (top <= low) continue;
    const LightVector light = vectorOf(row.lights[x]);
    if (end - start > 1 || top - low > 1) {
      // It starts to blend as it grows past a pixel, so a flat picture keeps its sharpness.
      const float blend = std::clamp(end - start - 1, 0.0F, 1.0F) / std::max(end - start, 1.0F),
                  middle = (start + end) / 2;
      const LightVector down = (vectorOf(before.lights[x]) - light) * blend,
                        up = (vectorOf(after.lights[x]) - light) * blend;
      cover(x, top, [&](float at) {
        return light + (at < middle ? down * (middle - std::max(at, start)) : up * (at - middle));
      });
      continue;
    }
    // Whether it passes the edge of a pixel cannot be foreseen, so there is no branch on that.
    const auto pixel = static_cast<int>(low);
    const auto edge = static_cast<float>(pixel + 1);
    const LightVector filled = vectorOf(parts_[x]) + light * (std::min(top, edge) - low);
    pixels_[pixel * Block::kWidth + x] = lightOf(filled);
    parts_[x] = lightOf(filled * static_cast<float>(top < edge) + light * std::max(top - edge, 0.0F));
    drawn_[x] = top;
  }
}

void Skyline::finish(Light sky, Light* top, size_t stride) {
  skip();
  for (int x = 0; x < width_; ++x)
    cover(x, static_cast<float>(height_), [&](float /*elevation*/) { return vectorOf(sky); });
  for (int y = 0; y < height_; ++y)
    std::copy_n(pixels_ + static_cast<ptrdiff_t>(height_ - 1 - y) * Block::kWidth, width_, top + y * stride);
}

float Skyline::lowest() const { return *std::min_element(drawn_.begin(), drawn_.begin() + width_); }

}  // namespace tetrazoom
