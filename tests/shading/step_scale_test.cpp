#include <random>

#include "field/fitted_span.h"
#include "helpers.h"

namespace tetrazoom {
namespace {

TEST(StepScale, GivesEachFrameAboutOneTurnAndNeverJumps) {
  std::mt19937 random(6);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<std::vector<int64_t>> frames(5);
    int least = 0;
    for (std::vector<int64_t>& steps : frames) {
      const int width = 30 << random() % 10;
      least += 2 * width;
      for (int k = 0; k < 500; ++k) steps.push_back(least + static_cast<int>(random() % width));
      std::ranges::sort(steps);
      least += 2 * width;
    }
    const StepScale scale(frames, 10);
    for (const std::vector<int64_t>& steps : frames)
      EXPECT_NEAR(scale.turnsAt(steps[400]) - scale.turnsAt(steps[100]), 0.6, 0.15);
    for (int step = 0; step < 2 * least; step += 7) {
      const double pace = scale.turnsAt(step + 1) - scale.turnsAt(step);
      ASSERT_TRUE(pace > 0 && pace < 0.1001) << step;
    }
  }
}

TEST(StepScale, IsOneForAScenesEverySizeAndLength) {
  const std::string text =
      "fractal: {type: quadratic}\ncolor: {span: auto}\n"
      "keyframes: [{time: 0, radius: 1}, {time: 20, center: -0.743643887037151+0.131825904205330i, radius: "
      "1e-7}]";
  const Cancel cancel;
  const auto scale = fittedScale(sceneOf(text), cancel);
  EXPECT_EQ(scale->turnsAt(700),
            fittedScale(sceneOf(text, {"video={size: 64x64, duration: 3}"}), cancel)->turnsAt(700));
  // At the overview, colours change in a few steps, and at the end in hundreds.
  EXPECT_GT(scale->turnsAt(11) - scale->turnsAt(10), 8 * (scale->turnsAt(501) - scale->turnsAt(500)));
}

}  // namespace
}  // namespace tetrazoom
