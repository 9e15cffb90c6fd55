#include "shading/sweep.h"

#include <bit>
#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

constexpr size_t kSweptPoints = 256;

/// Up to five rising marks for each point, whose texel is its index. The last is beyond every bailout.
Marks randomMarks(std::mt19937& random) {
  Marks marks;
  std::vector<float> heights(kSweptPoints, 1);
  for (int round = 0; round < 5; ++round) {
    for (size_t point = 0; point < kSweptPoints; ++point) {
      if (heights[point] > 100) continue;
      heights[point] += static_cast<float>(1 + random() % 40);
      if (round == 4 || random() % 3 == 0) heights[point] = random() % 2 == 0 ? HUGE_VALF : 500;
      marks.point.push_back(point);
      marks.height.push_back(heights[point]);
      marks.texel.push_back(marks.count);
      marks.facet.push_back(~marks.count++);
    }
  }
  marks.inverseSize.assign(marks.count, 1e-3F);
  marks.previous.assign(marks.count, 0);
  return marks;
}

TEST(Sweep, SelectsEachPointsFirstMarkBeyondTheBailout) {
  std::mt19937 random(3);
  onEveryTarget([&] {
    for (const Sweep::Range range : {Sweep::Range{}, Sweep::Range{20, 45}}) {
      const Marks marks = randomMarks(random);
      const Sweep sweep(marks, kSweptPoints, 100, range);
      for (int bailout = static_cast<int>(std::max(range.low, 1.0F));
           bailout <= static_cast<int>(std::min(range.high, 100.0F)); ++bailout) {
        std::vector<uint32_t> texels(kSweptPoints), facets(kSweptPoints), heights(kSweptPoints),
            shapes(kSweptPoints);
        sweep.select(static_cast<float>(bailout), {texels.data(), facets.data()}, heights.data(),
                     shapes.data());
        for (size_t point = 0; point < kSweptPoints; ++point) {
          uint32_t first = 0;
          while (marks.point[first] != point || marks.height[first] < static_cast<float>(bailout)) ++first;
          ASSERT_EQ(texels[point], first) << bailout;
          ASSERT_EQ(facets[point], ~first);
          ASSERT_EQ(std::bit_cast<float>(heights[point]), marks.height[first]);
          ASSERT_NEAR(shapes[point] >> 16, 65535 * std::min(marks.height[first] * 1e-3, 1.0), 1);
        }
      }
    }
  });
}

}  // namespace
}  // namespace tetrazoom
