// Values from the literature: C. Moler, "Iterated Powers Fractal", and "The Exponential Fractal".
#include "analysis/probe.h"
#include "field/points_ends.h"
#include "helpers.h"

namespace tetrazoom {
namespace {

struct Probe {
  Outcome outcome;
  int steps, period;
  std::vector<Complex> orbit;
};

Probe probeOf(const std::string& fractal, const std::string& point) {
  const Cancel cancel;
  const FrameState state = stateOf(fractal, "");
  const PointsEnd end = endOfPoint(state, complexOf(point), cancel);
  Probe result{static_cast<Outcome>(end.outcome), static_cast<int>(end.steps), static_cast<int>(end.period)};
  result.orbit = orbitOf(state.rule, complexOf(point), result.steps, cancel);
  return result;
}

constexpr const char* kMoler = "type: tetration, test: cycle, iterations: 2000";

TEST(Moler, Periods) {
  EXPECT_EQ(probeOf(kMoler, "1.4142135623730951").period, 1);
  EXPECT_EQ(probeOf(kMoler, "1.5").period, 0);
  EXPECT_EQ(probeOf(kMoler, "1.5").outcome, Outcome::Escaped);
  EXPECT_EQ(probeOf(kMoler, "0.05").period, 2);
  EXPECT_EQ(probeOf(kMoler, "2.5+4i").period, 7);
  EXPECT_EQ(probeOf("type: tetration", "2.5+4i").period, 7);
}

TEST(Moler, Orbit) {
  const Complex published[] = {1,
                               {2.5, 4},
                               {-0.6503, 0.5363},
                               {0.2087, 0.0366},
                               {1.2845, 0.3528},
                               {-1.4011, 4.9361},
                               {7.6883e-4, -3.4362e-5},
                               {1.0012, 0.0007}};
  const std::vector<Complex> orbit = probeOf(kMoler, "2.5+4i").orbit;
  for (size_t n = 0; n < std::size(published); ++n)
    EXPECT_LT(std::abs(orbit.at(n) - published[n]), n == 6 ? 1e-8 : 1e-4) << n;
}

TEST(Moler, NorthWestCornerHasPeriod16) {
  EXPECT_EQ(rawOf(stateOf(kMoler, "center: 2.3825+3.7227i, radius: 0.002005", "401x401")).front().period, 16);
}

TEST(Towers, ConvergeBetweenEulersBounds) {
  const auto at = [](double c) {
    return probeOf("type: tetration, iterations: 200000", formatted("%.17g", c));
  };
  const double low = std::exp(-std::numbers::e), high = std::exp(1 / std::numbers::e);
  EXPECT_EQ(at(0.99 * low).period, 2);
  EXPECT_EQ(at(1.01 * low).period, 1);
  EXPECT_EQ(at(0.999 * high).period, 1);
  EXPECT_EQ(at(1.001 * high).outcome, Outcome::Escaped);
}

TEST(Towers, SpecialBasesAreDefined) {
  const Probe zero = probeOf("type: tetration", "0"), one = probeOf("type: tetration", "1");
  EXPECT_EQ(zero.period, 2);
  EXPECT_LT(std::abs(zero.orbit.at(1)), 1e-300);
  EXPECT_EQ(one.period, 1);
  EXPECT_EQ(one.orbit.back(), 1.0);
  // Arg c is π on the negative real axis: (−2)^(−2)^(−2) = (−2)^¼.
  EXPECT_LT(std::abs(probeOf("type: tetration", "-2").orbit.at(3) - std::polar(std::pow(2, 0.25), kPi / 4)),
            1e-12);
  for (const char* center : {"center: 0", "center: 1"})
    EXPECT_EQ(rawOf(stateOf("type: tetration", center, "3x3"))[4].outcome, 2);
}

TEST(Exp, MeanStepsGrowWithTheBailout) {
  for (const auto& [bailout, mean] :
       {std::pair{"1e2", 5.55}, {"1e10", 7.83}, {"1e18", 8.06}, {"1e300", 8.34}, {"1e10000", 8.55}}) {
    double sum = 0;
    for (const RawPixel pixel : rawOf(stateOf(formatted("type: exp, iterations: 100, bailout: %s", bailout),
                                              "center: 0, radius: 4", "500x500")))
      sum += pixel.steps;
    EXPECT_NEAR(sum / 500 / 500, mean, 0.02) << bailout;
  }
}

TEST(Newton, ShowsACycleInsteadOfARoot) {
  const Probe result = probeOf("type: newton, polynomial: [1, 0, -2, 2]", "0.01");
  EXPECT_EQ(result.period, 2);
  EXPECT_EQ(probeOf("type: newton, polynomial: [1, 0, 0, -1]", "0").steps, 0);  // p′ = 0
}

TEST(Newton, RootsOfAPolynomialAreOrderedAndKeepRepeats) {
  // (z − 1)³ (z + 2) (z² + 1)
  const std::vector<Complex> roots =
      stateOf("type: newton, polynomial: [1, -1, -2, 4, -5, 5, -2]", "").rule.roots;
  const Complex expected[] = {1, 1, 1, {0, 1}, -2, {0, -1}};
  ASSERT_EQ(roots.size(), 6);
  for (size_t k = 0; k < 6; ++k) EXPECT_LT(std::abs(roots[k] - expected[k]), 1e-12) << k;
}

TEST(Newton, SkippingChangesNoPixel) {
  const Scene scene = sceneOf(
      "fractal: {type: newton, polynomial: [1, 0, 0, -1], iterations: 5}\ncolor: {palette: brg, shading: "
      "false}\nvideo: {size: 900x900, samples: 1}\nkeyframes: [{radius: 1}]");
  tetrazoom::Run run;
  const Bytes picture = FractalRenderer(scene, run, {}).picture(0)->interleaved();
  EXPECT_LT(run.stats.orbits, 800 * 900);
  const std::vector<RawPixel> raw = rawOf(Timeline(scene).at(0));
  constexpr int kChannelOfRoot[] = {2, 0, 1};
  int wrong = 0;
  for (size_t i = 0; i < raw.size(); ++i)
    wrong += picture[3 * i + kChannelOfRoot[static_cast<int>(raw[i].root)]] == 255 ? 0 : 1;
  EXPECT_EQ(wrong, 0);
}

TEST(InverseIteration, PointsLieOnTheBoundaryThatEscapeTimeDraws) {
  const std::string julia = "type: quadratic, plane: dynamic, c: -0.122561+0.744862i";
  constexpr int kSide = 200;
  const std::vector<RawPixel> raw = rawOf(stateOf(julia + ", iterations: 60", "radius: 1.5", "800x800"));
  for (const char* method : {"random, limit: 20000", "tree, limit: 14", "hits", "derivative, limit: 2000"}) {
    const Bytes picture =
        frameOf(sceneOf("fractal: {" + julia + ", method: " + method + "}\nkeyframes: [{radius: 1.5}]",
                        {"video.size=200x200"}),
                0);
    int plotted = 0, astray = 0;
    for (int i = 0; i < kSide * kSide; ++i) {
      if (picture[size_t{3} * i] < 128) continue;
      ++plotted;
      // Within a pixel there are both a point that escapes and one that takes long or never does.
      bool outside = false, slow = false;
      for (int k = 0; k < 144; ++k) {
        const RawPixel near = raw.at((i / kSide * 4 - 4 + k / 12) * 800 + i % kSide * 4 - 4 + k % 12);
        outside = outside || near.outcome == 1;
        slow = slow || near.outcome != 1 || near.steps >= 12;
      }
      astray += outside && slow ? 0 : 1;
    }
    EXPECT_GT(plotted, 500) << method;
    EXPECT_LT(astray, plotted / 50) << method;
  }
}

}  // namespace
}  // namespace tetrazoom
