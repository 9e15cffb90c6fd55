// The kernels in floats that lit pictures use, against those in doubles and against exact orbits.
#include <random>

#include "field/field.h"
#include "fractal/kernels/kernel.h"
#include "truth.h"

namespace tetrazoom {
namespace {

std::string litStill(const std::string& fractal, const std::string& keyframe) {
  return "fractal: {" + fractal + "}\ncolor: {material: matte}\nkeyframes: [{" + keyframe + "}]";
}

/// The index of each point's sample.
std::vector<size_t> byPoint(const Samples& samples) {
  std::vector<size_t> indices(samples.size(), SIZE_MAX);
  for (size_t i = 0; i < samples.size(); ++i) indices.at(samples.point(i)) = i;
  EXPECT_THAT(indices, testing::Each(testing::Ne(SIZE_MAX)));
  return indices;
}

/// In all that a picture shows of them.
bool lookAlike(const Samples& a, size_t i, const Samples& b, size_t j) {
  const auto gap = [&](Channel column) { return std::abs(a[column][i] - b[column][j]); };
  const Complex turn = Complex(a[Channel::SlopeX][i], a[Channel::SlopeY][i]) *
                       Complex(b[Channel::SlopeX][j], -b[Channel::SlopeY][j]);
  if (a.outcome(i) != b.outcome(j) || std::abs(std::arg(turn)) > 0.1 ||
      gap(Channel::Dust) > 0.1 * a[Channel::Dust][i] + 1e-5)
    return false;
  // A rebase passes over the small records within it.
  if (a.outcome(i) == Outcome::Settled) return gap(Channel::Dome) < 0.04;
  return gap(Channel::Steps) == 0 && gap(Channel::Halo) < 0.1 &&
         gap(Channel::Level) < 0.2 * a[Channel::Level][i];
}

struct Tally {
  int escaped = 0, settled = 0, unlike = 0, glitched = 0;
};

/// Over random tiles of a frame, for the orbits that are no dust.
Tally compareWithDoubles(const std::string& text) {
  const Scene scene = sceneOf(text, {"video.size=640x360"});
  const FrameState state = Timeline(scene).at(0);
  const Cancel cancel;
  const auto sampler = samplerFor(state, 1, cancel);
  std::mt19937 random(11);
  Tally tally;
  for (int tile = 0; tile < 30; ++tile) {
    Patch patch = alignedWith(state.view, 1)
                      .patchOf({static_cast<int64_t>(random() % 10), static_cast<int64_t>(random() % 6)});
    patch.iterations = 5000;
    patch.dustLimit = 2;
    patch.isFleeting = true;
    const SeriesApproximation approximation = sampler->approximate(patch, false, false);
    const Launch& launch = approximation.launch;
    const std::optional<Launch> floats = sampler->inFloats(approximation);
    if (!floats) continue;
    Points points;
    std::uniform_real_distribution<float> position(-32, 32);
    for (size_t count = 1 + random() % 600; count > 0; --count)
      points.add(position(random), position(random));
    Samples exact;
    Samples quick;
    runKernel(launch, points, exact);
    runKernel(*floats, points, quick);
    const std::vector<size_t> exactAt = byPoint(exact);
    const std::vector<size_t> quickAt = byPoint(quick);
    EXPECT_EQ(quick.size(), points.count);
    for (size_t point = 0; point < points.count; ++point) {
      const size_t i = exactAt.at(point);
      const size_t j = quickAt.at(point);
      if (exact[Channel::Dust][i] > 0.1 || exact.outcome(i) == Outcome::Undecided) continue;
      if (quick.outcome(j) == Outcome::Glitched) {
        ++tally.glitched;
        continue;
      }
      ++(exact.outcome(i) == Outcome::Escaped ? tally.escaped : tally.settled);
      tally.unlike += lookAlike(exact, i, quick, j) ? 0 : 1;
    }
  }
  return tally;
}

const char* const kSpiral = "center: -0.40097165761939+1.33797281940452i, radius: 1e-4";

TEST(Floats, TetrationGivesWhatDoublesDo) {
  const std::string deep =
      "center: " + landingNear("tetration", "2.58173546+3.66141505i", 60) + ", radius: 1e-50";
  onEveryTarget([&] {
    for (const std::string& view :
         {std::string("center: 2.5+2.5i, radius: 1.2"),
          std::string("center: 2.58173546+3.66141505i, radius: 1e-4"), std::string(kSpiral), deep}) {
      const Tally tally = compareWithDoubles(litStill("type: tetration", view));
      EXPECT_GT(std::min(tally.escaped, tally.settled), 40) << view;
      EXPECT_LE(tally.unlike + tally.glitched, (tally.escaped + tally.settled) / 100) << view;
    }
  });
}

TEST(Floats, JuliaSetsGiveWhatDoublesDo) {
  onEveryTarget([&] {
    for (const char* fractal : {"type: julia, c: -0.8+0.156i", "type: julia, c: 0.26, bailout: 1e100",
                                "type: cubic, plane: dynamic, c: 0.55+0.1i"}) {
      const Tally tally = compareWithDoubles(litStill(fractal, "radius: 0.9"));
      EXPECT_GT(tally.escaped, 1000) << fractal;
      EXPECT_LE(tally.unlike + tally.glitched, tally.escaped / 100) << fractal;
    }
  });
}

TEST(Floats, LeavesTheInsideOfAJuliaSetToDoubles) {
  const Tally tally = compareWithDoubles(litStill("type: julia, c: -0.123+0.745i", "radius: 0.9"));
  EXPECT_GT(tally.glitched, 300);
  EXPECT_LE(tally.unlike, tally.glitched / 100);
}

TEST(Floats, DrawWhatTheyAreMeantTo) {
  const std::string detail = "center: 2.58173546+3.66141505i, radius: 1e-3";
  const std::string deep =
      "center: " + landingNear("tetration", "2.58173546+3.66141505i", 60) + ", radius: 1e-50";
  const std::pair<std::string, const char*> cases[] = {
      {litStill("type: tetration", detail), "lit tetration in floats"},
      {litStill("type: tetration", deep), "lit tetration in floats"},
      {litStill("type: tetration, bailout: 1e30", detail), "exponential relief in floats"},
      {"fractal: tetration", "unlit tetration in floats"},
      {"fractal: tetration\ncolor: {look: flowers}", "layered tetration in floats"},
      {litStill("type: exp", ""), "exponential relief in floats"},
      {litStill("type: julia, c: -0.8+0.156i", ""), "power escapes in floats"},
      {litStill("type: mandelbrot", ""), "quadratic relief"},
      {"fractal: tetration\ncolor: {mode: period}", "exponential"},
      {litStill("formula: c*sin(z)", ""), "typed relief"}};
  for (const auto& [text, kernel] : cases) {
    tetrazoom::Run run;
    const Scene scene = sceneOf(text, {"video.size=320x180"});
    FractalRenderer(scene, run, {}).picture(0);
    EXPECT_EQ(kernelNames(run.stats.kernels).at(0), kernel) << text;
    EXPECT_LT(run.stats.glitches, run.stats.orbits / 20) << text;
  }
}

TEST(Floats, LitPicturesAreTrue) {
  for (const char* view :
       {"center: 0.6+0.9i, radius: 3.4", "center: -1.71202583+0.25301435i, radius: 1e-3"}) {
    const Drawn drawn = expectTruePicture(litStill("type: tetration", view), 3000, 50);
    EXPECT_GT(std::min(drawn.petals, drawn.basins), 10) << view;
  }
  const Drawn rabbit = expectTruePicture(litStill("type: julia, c: -0.123+0.745i", "radius: 1.2"), 3000, 50);
  EXPECT_EQ(std::min(rabbit.petals, rabbit.basins), 50);
}

}  // namespace
}  // namespace tetrazoom
