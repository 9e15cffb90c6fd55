// Orbits of typed formulas that end below the bailout: at a fixed point, or on a slow way out.
#include <numeric>
#include <set>

#include "helpers.h"

namespace tetrazoom {
namespace {

using Step = std::function<Complex(Complex z, Complex c)>;

Complex pointOf(const View& view, size_t pixel) {
  const std::div_t place = std::div(static_cast<int>(pixel), view.size.width);
  return view.pointAt({place.rem + 0.5, place.quot + 0.5}).narrow();
}

Complex after(int steps, const Step& step, Complex z, Complex c) {
  for (int n = 0; n < steps; ++n) z = step(z, c);
  return z;
}

/// The colour's direction from grey, as long as it is saturated.
Complex chromaOf(const uint8_t* rgb) {
  return (1.0 * rgb[0] + std::polar(1.0 * rgb[1], 2 * kPi / 3) + std::polar(1.0 * rgb[2], -2 * kPi / 3)) /
         (1.0 + rgb[0] + rgb[1] + rgb[2]);
}

/// `basinOf` numbers a point's basin from 0 to 2. Most pixels must be nearest to their basin's mean colour.
void expectAColourForEachBasin(const std::string& text, const std::function<int(Complex)>& basinOf) {
  SCOPED_TRACE(text);
  const Scene scene = sceneOf(text, {"video.size=96x54"});
  const Bytes frame = frameOf(scene, 0);
  const View view = Timeline(scene).viewAt(0);
  std::array<std::vector<Complex>, 3> colors;
  for (size_t k = 0; k < frame.size() / 3; ++k) {
    const int basin = basinOf(pointOf(view, k));
    const auto isAlike = [&](Complex way) {
      return basinOf(pointOf(view, k) + way * std::exp(view.logPixel())) == basin;
    };
    if (basin >= 0 &&
        std::ranges::all_of(std::array<Complex, 4>{{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}}, isAlike))
      colors.at(basin).push_back(chromaOf(&frame[3 * k]));
  }
  std::array<Complex, 3> means;
  for (int basin = 0; basin < 3; ++basin) {
    ASSERT_GT(colors[basin].size(), 100);
    means[basin] = std::reduce(colors[basin].begin(), colors[basin].end()) /
                   (1.0 * static_cast<double>(colors[basin].size()));
  }
  for (int basin = 0; basin < 3; ++basin) {
    EXPECT_GT(std::abs(means[basin] - means[(basin + 1) % 3]), 0.1);
    const auto isNearest = [&](Complex color) {
      return std::ranges::min(means, {}, [&](Complex mean) { return std::abs(mean - color); }) ==
             means[basin];
    };
    EXPECT_GT(std::ranges::count_if(colors[basin], isNearest),
              0.85 * static_cast<double>(colors[basin].size()))
        << basin;
  }
}

int nearestOf(const std::array<Complex, 3>& roots, Complex z) {
  const auto* const root =
      std::ranges::find_if(roots, [&](Complex other) { return std::abs(other - z) < 1e-6; });
  return root == roots.end() ? -1 : static_cast<int>(root - roots.begin());
}

const std::array<Complex, 3> kCubeRoots = {1, std::polar(1.0, 2 * kPi / 3), std::polar(1.0, -2 * kPi / 3)};

TEST(Convergence, EachRootHasItsColourAndIsInTheUsualView) {
  const Step newton = [](Complex z, Complex) { return z - (z * z * z - 1.0) / (3.0 * z * z); };
  const Step halley = [](Complex z, Complex) { return z * (z * z * z + 2.0) / (2.0 * z * z * z + 1.0); };
  for (const auto& [keys, step] : {std::pair{"fractal: z - (z^3 - 1)/(3z^2)\ncolor: {look: marble}", newton},
                                   {"fractal: z - (z^3 - 1)/(3z^2)\ncolor: {mode: root}", newton},
                                   {"fractal: f = z^3 - 1; d = 3z^2; z - 2f*d/(2d^2 - 6z*f)", halley}}) {
    expectAColourForEachBasin(
        keys, [&, own = step](Complex z) { return nearestOf(kCubeRoots, after(60, own, z, 0)); });
    const View view = Timeline(sceneOf(keys)).viewAt(0);
    EXPECT_EQ(view.center.narrow(), 0.0);
    EXPECT_THAT(std::exp(view.logRadius), testing::AllOf(testing::Gt(1.1), testing::Lt(2)));
  }
}

TEST(Convergence, OrbitsComeBackFromAPoleAtAnyDepth) {
  // −∛½ goes to the pole at 0, and what lies d from it goes to about 1/(12d²). From there each step takes off
  // a third.
  const std::string pole = "-0.7937005259840997373758528196361541301957466639499265049041428809";
  const FrameState state = stateOf("formula: z - (z^3 - 1)/(3z^2)", "radius: 1e-40, center: " + pole);
  const std::vector<RawPixel> pixels = rawOf(state);
  const Step newton = [](Complex z, Complex) { return z - (z - 1.0 / (z * z)) / 3.0; };
  std::map<int, std::set<float>> numbers;
  for (size_t k = 0; k < pixels.size(); ++k) {
    const std::div_t place = std::div(static_cast<int>(k), state.view.size.width);
    const Complex d = state.view.offsetOf({place.rem + 0.5, place.quot + 0.5}).narrow();
    ASSERT_GT(pixels[k].steps, 440);
    numbers[nearestOf(kCubeRoots, after(600, newton, 1.0 / (12.0 * d * d), 0))].insert(pixels[k].root);
  }
  EXPECT_THAT(numbers,
              testing::ElementsAre(testing::Pair(0, std::set{2.0F}), testing::Pair(1, std::set{1.0F}),
                                   testing::Pair(2, std::set{0.0F})));
  const Bytes frame =
      frameOf(sceneOf("fractal: z - (z^3 - 1)/(3z^2)\ncolor: {palette: [red, red], basins: [blue], "
                      "attractors: true}\nvideo: {size: 48x27}\nkeyframes: [{radius: 1e-40, center: " +
                      pole + "}]"),
              0);
  for (size_t k = 0; k < frame.size(); k += 3) ASSERT_LE(frame[k + 2], frame[k] + 20);
}

TEST(Convergence, AParameterPlaneShowsWhichRootItsOrbitReaches) {
  // Two of the roots move with c, and each keeps about its colour within this view.
  const Step step = [](Complex z, Complex c) {
    return z - (z * z * z + (c - 1.0) * z - c) / (3.0 * z * z + c - 1.0);
  };
  expectAColourForEachBasin(
      "fractal: z - (z^3 + (c - 1)*z - c)/(3z^2 + c - 1)\ncolor: {look: marble}\nkeyframes: [{center: "
      "0.33+1.65i, radius: 0.25}]",
      [&](Complex c) {
        const Complex half = std::sqrt(0.25 - c);
        return nearestOf({1, -0.5 + half, -0.5 - half}, after(80, step, 0, c));
      });
}

TEST(Convergence, TheNovaSetFillsItsUsualView) {
  const View view = stateOf("formula: z - (z^3 - 1)/(3z^2) + c, z0: 1", "").view;
  EXPECT_LT(std::abs(view.center.narrow() + 0.4), 0.25);
  EXPECT_THAT(std::exp(view.logRadius), testing::AllOf(testing::Gt(0.6), testing::Lt(1.3)));
}

TEST(Convergence, OnlyAWayOfFindingRootsLosesItsBasins) {
  const auto arrives = [](const std::string& text) {
    return Timeline(sceneOf("fractal: " + text)).at(0).rule.arrives();
  };
  for (const char* text : {"((z^2 + c - 1)/(2z + c - 2))^2", "z - (cosh(z) - 1)/sinh(z)", "z - tan(z)",
                           "c*tan(z)\ncolor: {attractors: true}"})
    EXPECT_TRUE(arrives(text)) << text;
  for (const char* text :
       {"z^4 + c", "z^2 + c/z^2", "c*sin(z)", "c*tan(z)", "z - tan(z)\ncolor: {basins: [red]}"})
    EXPECT_FALSE(arrives(text)) << text;
}

TEST(Convergence, AFixedPointOfSlope0HasPeriod1) {
  for (const RawPixel& pixel :
       rawOf(stateOf("formula: ((z^2 + c - 1)/(2z + c - 2))^2", "center: 4+2i, radius: 0.5")))
    ASSERT_EQ(std::pair(pixel.outcome, pixel.period), std::pair(2.0F, 1.0F));
}

TEST(Convergence, ACycleThroughACriticalPointHasItsPeriod) {
  // These are z² − 1, the rabbit and Newton's method for z³ − 2z + 2. Each is moved by c, so that every pixel
  // rounds in its own way.
  for (const auto& [formula, period] :
       {std::pair{"z^2 - 2c*z + c^2 + c - 1", 2.0F},
        {"z^2 - 2c*z + c^2 + c - 0.12256116687665362 + 0.74486176661974424i", 3.0F},
        {"w = z - c; z - (w^3 - 2w + 2)/(3w^2 - 2)", 2.0F}}) {
    int differing = 0;
    for (const RawPixel& pixel :
         rawOf(stateOf(formatted("formula: '%s', z0: c + 0.01", formula), "center: 0.3+0.2i, radius: 1")))
      differing += pixel.outcome == 2 && pixel.period == period ? 0 : 1;
    EXPECT_EQ(differing, 0) << formula;
  }
}

TEST(SlowOrbits, ADriftEndsAsSoonAsItIsCertain) {
  const Step step = [](Complex z, Complex c) { return z * z / (1.0 + z) + c; };
  const FrameState state = stateOf("formula: z^2/(1 + z) + c, iterations: 5000", "center: 0, radius: 2");
  const std::vector<RawPixel> pixels = rawOf(state);
  int escaping = 0, slow = 0, differing = 0;
  for (size_t k = 0; k < pixels.size(); ++k) {
    const bool escapes = std::abs(after(5000, step, 0, pointOf(state.view, k))) > 100;
    escaping += escapes ? 1 : 0;
    slow += escapes && pixels[k].steps > 100 ? 1 : 0;
    differing += escapes != (pixels[k].outcome == 1) ? 1 : 0;
  }
  EXPECT_GT(escaping, 1000);
  EXPECT_LT(slow, escaping / 20);
  EXPECT_LT(differing, 10);
  // A bailout that is given is meant.
  for (const RawPixel& pixel :
       rawOf(stateOf("formula: z^2/(1 + z) + c, iterations: 99, bailout: 1e10", "center: 3, radius: 1")))
    ASSERT_NE(pixel.outcome, 1);
}

TEST(SlowOrbits, NeitherADoubleRootNorAnEssentialSingularityTakesManySteps) {
  for (const std::string formula : {"z - (cosh(z) - 1)/sinh(z)", "cos(1/z)"}) {
    const std::vector<RawPixel> pixels = rawOf(stateOf("formula: " + formula, ""));
    EXPECT_GT(std::ranges::count_if(
                  pixels, [](const RawPixel& pixel) { return pixel.outcome != 0 && pixel.steps < 100; }),
              0.9 * 64 * 48)
        << formula;
  }
}

TEST(SlowOrbits, ACycleThatAnOrbitOnlyPassesIsNotItsEnd) {
  // Its orbits do not start at the critical point, so they may escape though a cycle attracts.
  const FrameState state =
      stateOf("formula: z^2 + c, setup: 'z = c; c = -0.75 - 0.035i + (0.02 + 0.02i)*c', iterations: 3000",
              "center: 0.405753+0.393845i, radius: 0.00436");
  const std::vector<RawPixel> pixels = rawOf(state);
  int escaping = 0, lost = 0;
  for (size_t k = 0; k < pixels.size(); ++k) {
    const Complex point = pointOf(state.view, k), c = Complex(-0.75, -0.035) + Complex(0.02, 0.02) * point;
    if (std::abs(after(
            2900, [](Complex z, Complex own) { return z * z + own; }, point, c)) < 3)
      continue;
    ++escaping;
    lost += pixels[k].outcome != 1 ? 1 : 0;
  }
  EXPECT_GT(escaping, 300);
  EXPECT_LT(lost, 5);
}

}  // namespace
}  // namespace tetrazoom
