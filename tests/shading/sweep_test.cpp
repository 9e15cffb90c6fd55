#include "shading/sweep.h"

#include <bit>
#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

constexpr size_t kSweptPoints = 256;

/// Up to five rising samples for each point, whose texel is its index. The last is beyond every bailout.
ShadedSamples randomShaded(std::mt19937& random) {
  ShadedSamples shaded;
  std::vector<float> heights(kSweptPoints, 1);
  for (int round = 0; round < 5; ++round) {
    for (size_t point = 0; point < kSweptPoints; ++point) {
      if (heights[point] > 100) continue;
      heights[point] += static_cast<float>(1 + random() % 40);
      if (round == 4 || random() % 3 == 0) heights[point] = random() % 2 == 0 ? HUGE_VALF : 500;
      shaded.point.push_back(point);
      shaded.height.push_back(heights[point]);
      shaded.texel.push_back(shaded.count);
      shaded.facet.push_back(~shaded.count++);
    }
  }
  shaded.inverseSize.assign(shaded.count, 1e-3F);
  shaded.previous.assign(shaded.count, 0);
  return shaded;
}

TEST(Sweep, SelectsEachPointsFirstSampleBeyondTheBailout) {
  std::mt19937 random(3);
  onEveryTarget([&] {
    for (const Sweep::Range range : {Sweep::Range{}, Sweep::Range{20, 45}}) {
      const ShadedSamples shaded = randomShaded(random);
      const Sweep sweep(shaded, kSweptPoints, 100, range);
      for (int bailout = static_cast<int>(std::max(range.low, 1.0F));
           bailout <= static_cast<int>(std::min(range.high, 100.0F)); ++bailout) {
        std::vector<uint32_t> texels(kSweptPoints), facets(kSweptPoints), heights(kSweptPoints),
            shapes(kSweptPoints);
        sweep.select(static_cast<float>(bailout), {texels.data(), facets.data()}, heights.data(),
                     shapes.data());
        for (size_t point = 0; point < kSweptPoints; ++point) {
          uint32_t first = 0;
          while (shaded.point[first] != point || shaded.height[first] < static_cast<float>(bailout)) ++first;
          ASSERT_EQ(texels[point], first) << bailout;
          ASSERT_EQ(facets[point], ~first);
          ASSERT_EQ(std::bit_cast<float>(heights[point]), shaded.height[first]);
          ASSERT_NEAR(shapes[point] >> 16, 65535 * std::min(shaded.height[first] * 1e-3, 1.0), 1);
        }
      }
    }
  });
}

}  // namespace
}  // namespace tetrazoom
