// Typed formulas end their orbits as built-in ones do, and no limit pops.
#include <numeric>

#include "helpers.h"

namespace tetrazoom {
namespace {

Bytes pictureOfFormula(const std::string& fractal, const std::string& color, const std::string& keyframe) {
  return frameOf(
      sceneOf("fractal: {" + fractal + "}\ncolor: {" + color + "}\nkeyframes: [{" + keyframe + "}]",
              {"video.size=240x136"}),
      0);
}

TEST(OneOrbit, AParameterBesideZeroGivesThePictureAtZero) {
  const std::tuple<const char*, const char*> cases[] = {
      {"c^z + k*z, z0: 1", "center: -0.3, radius: 2.6"},
      {"z^2 + c + k*z, z0: 0", "center: -0.6, radius: 1.2"}};
  for (const auto& [formula, keyframe] : cases) {
    for (const char* color : {"look: jewel, span: 22", "span: 22", "mode: period"}) {
      const auto at = [&, text = formula, view = keyframe](const char* k) {
        return pictureOfFormula(formatted("formula: %s, parameters: {k: %s}", text, k), color, view);
      };
      EXPECT_GT(psnr(at("0"), at("1e-12")), color[0] == 'm' ? 31 : 35) << formula << "; " << color;
    }
  }
}

TEST(OneOrbit, OrbitsThatCreepToAParabolicPointSettleEarly) {
  // z^z = z + (z − 1)² + …, so all of the unit interval creeps up to 1.
  const RawPlanes planes =
      planesOf(stateOf("formula: z^z", "center: 0.5, radius: 0.3"), "outcome, steps, period, multiplier");
  EXPECT_THAT(planes.at("outcome"), testing::Each(2));
  EXPECT_THAT(planes.at("period"), testing::Each(1));
  EXPECT_THAT(planes.at("multiplier.re"), testing::Each(testing::FloatNear(1, 1e-3F)));
  EXPECT_THAT(planes.at("steps"), testing::Each(testing::Le(64)));
  // After a fall, an orbit lands next to that point on any side, and goes round.
  const std::vector<float> outcomes =
      planesOf(stateOf("formula: z^z, iterations: 600", "center: 0, radius: 3"), "outcome").at("outcome");
  EXPECT_LT(std::ranges::count(outcomes, 0), 10);
  const Bytes picture = pictureOfFormula("formula: z^z", "palette: [red], basins: [blue], background: black",
                                         "center: 0.5, radius: 0.2");
  for (size_t i = 0; i < picture.size(); i += 3) ASSERT_GT(picture[i + 2], picture[i] + 60) << i;
}

TEST(OneOrbit, NoStepOfASweepOfIterationsChangesFarMoreThanTheOthers) {
  std::vector<int> changes;
  Bytes before;
  for (int iterations = 96; iterations <= 204; ++iterations) {
    const Bytes frame = pictureOfFormula(formatted("type: tetration, iterations: %d", iterations),
                                         "look: clear, span: 22", "center: 0.5, radius: 3.5");
    if (!before.empty()) {
      int& changed = changes.emplace_back();
      for (size_t i = 0; i < frame.size(); ++i) changed += std::abs(frame[i] - before[i]) > 8 ? 1 : 0;
    }
    before = frame;
  }
  // A search that came in at once would change as much as fifty steps do.
  EXPECT_LT(std::ranges::max(changes), std::accumulate(changes.begin(), changes.end(), 0) / 12);
}

TEST(OneOrbit, ThePeriodModeGivesAllOfTheMainBasinOneColour) {
  // From e⁻ᵉ to e^(1/e), where Moler's test finds other periods or none near the ends.
  const Bytes picture = frameOf(sceneOf("fractal: tetration\ncolor: {mode: period, palette: [red, blue]}\n"
                                        "keyframes: [{center: 0.7553, radius: 0.002}]",
                                        {"video.size=344x1", "video.samples=1"}),
                                0);
  for (size_t i = 0; i < picture.size(); ++i) ASSERT_EQ(picture[i], i % 3 == 0 ? 255 : 0) << i;
}

}  // namespace
}  // namespace tetrazoom
