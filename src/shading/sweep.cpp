#include "shading/marks.h"

namespace tetrazoom {

Sweep::Sweep(const Marks& marks, size_t points, double logTop, Range range)
    : top(static_cast<float>(logTop)) {
  // A point's marks come in order, with rising heights, except after an escape at z₀.
  std::vector<uint32_t> ranks(marks.count), counts(points);
  std::vector<float> highest(points, -HUGE_VALF);
  std::vector<uint32_t> depths(points / kRun);
  for (size_t i = 0; i < marks.count; ++i) {
    const size_t point = marks.point[i];
    const bool rises = marks.height[i] > highest[point];
    const bool shows = rises && marks.height[i] >= range.low && highest[point] < range.high;
    ranks[i] = shows ? counts[point]++ : UINT32_MAX;
    if (rises) highest[point] = marks.height[i];
    depths[point / kRun] = std::max(depths[point / kRun], counts[point]);
  }

  const size_t runs = depths.size(), deepest = *std::max_element(depths.begin(), depths.end());
  std::vector<uint32_t> places(deepest * runs);
  for (size_t rank = deepest; rank-- > 0;) {
    for (size_t run = 0; run < runs; ++run) {
      if (rank >= depths[run]) continue;
      places[rank * runs + run] = labels.size();
      labels.push_back({rank == 0 ? -HUGE_VALF : HUGE_VALF, 0, static_cast<uint32_t>(run * kRun)});
    }
  }
  labels.shrink_to_fit();

  // A lane without a mark has height 0, below every bailout.
  slabs.resize(labels.size());
  if (!marks.facet.empty()) facets.resize(slabs.size() * kRun);
  const auto sixteenBits = [](float part) {
    return static_cast<uint32_t>(std::lrintf(65535 * (part < 1 ? std::max(part, 0.0F) : 1)));
  };
  for (size_t i = 0; i < marks.count; ++i) {
    if (ranks[i] == UINT32_MAX) continue;
    const size_t point = marks.point[i], lane = point % kRun, place = places[ranks[i] * runs + point / kRun];
    const float height = marks.height[i];
    slabs[place].height[lane] = height;
    slabs[place].texel[lane] = marks.texel[i];
    if (!facets.empty()) facets[place * kRun + lane] = marks.facet[i];
    slabs[place].shape[lane] = sixteenBits(height * marks.inverseSize[i]) << 16 |
                               sixteenBits(std::sqrt(std::max(marks.previous[i], 0.0F) / top));
    labels[place].high = std::max(labels[place].high, height);
    if (ranks[i] + 1 == counts[point]) continue;
    float& low = labels[places[(ranks[i] + 1) * runs + point / kRun]].low;
    low = std::min(low, height);
  }
}

}  // namespace tetrazoom
