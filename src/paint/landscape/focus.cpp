#include "paint/landscape/focus.h"

#include <algorithm>
#include <vector>

#include "paint/landscape/light_vector.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

struct Step {
  /// What flows from `other` into `own`.
  [[nodiscard]] LightVector flow(const Light& own, const Light& other) const {
    const float spread = std::min(own.extra, other.extra);
    return (vectorOf(other) - vectorOf(own)) *
           std::min(std::max((spread * spread - done) * rate, 0.0F), 0.25F);
  }
  int length;
  /// The squared spread that the earlier steps can give, and a neighbour's share for each unit beyond that.
  float done, rate;
};

/// Along `lines` lines side by side, of `count` pixels that lie `stride` apart.
void spreadAlong(Light* first, int lines, int count, ptrdiff_t stride, const std::vector<Step>& steps) {
  thread_local std::vector<Light> from, to;
  const size_t size = static_cast<size_t>(lines) * count;
  from.resize(size);
  to.resize(size);
  for (int k = 0; k < count; ++k)
    std::copy_n(first + k * stride, lines, &from[static_cast<size_t>(k) * lines]);
  for (const Step& step : steps) {
    const size_t apart = static_cast<size_t>(step.length) * lines;
    for (size_t k = 0; k < std::min(apart, size); ++k) to[k] = from[k];
    for (size_t k = apart; k < size; ++k) {
      const LightVector flow = step.flow(from[k], from[k - apart]);
      to[k] = lightOf(vectorOf(from[k]) + flow);
      to[k - apart] = lightOf(vectorOf(to[k - apart]) - flow);
    }
    std::swap(from, to);
  }
  for (int k = 0; k < count; ++k)
    std::copy_n(&from[static_cast<size_t>(k) * lines], lines, first + k * stride);
}

}  // namespace

void blurByDepth(std::span<Light> pixels, Size size, double most, const Cancel& cancel) {
  constexpr int kLines = 4;
  std::vector<Step> steps;
  // A step that was much longer than the spread so far would show as a double image.
  for (float done = 0; done < most * most;) {
    const int length = std::max(static_cast<int>(1.6F * std::sqrt(done)), 1);
    const auto squared = static_cast<float>(length * length);
    steps.push_back({length, done, 0.5F / squared});
    done += squared / 2;
  }
  forEachIndex(size.height, [&](int64_t row) {
    cancel.check();
    spreadAlong(&pixels[row * size.width], 1, size.width, 1, steps);
  });
  forEachIndex((size.width + kLines - 1) / kLines, [&](int64_t strip) {
    cancel.check();
    const int left = static_cast<int>(strip) * kLines;
    spreadAlong(&pixels[left], std::min(kLines, size.width - left), size.height, size.width, steps);
  });
}

}  // namespace tetrazoom
