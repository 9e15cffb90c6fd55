// The kernels in floats that lit pictures use, against those in doubles and against exact orbits.
#include <random>

#include "field/field.h"
#include "fractal/kernels/kernel.h"
#include "fractal/patch_sampler.h"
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

/// In all that a picture shows of them. With `sharesMore`, the two come from different shared steps, which
/// move a halo that is too faint to show.
bool lookAlike(const Samples& a, size_t i, const Samples& b, size_t j, bool sharesMore = false) {
  const auto gap = [&](Channel column) { return std::abs(a[column][i] - b[column][j]); };
  const Complex turn = Complex(a[Channel::SlopeX][i], a[Channel::SlopeY][i]) *
                       Complex(b[Channel::SlopeX][j], -b[Channel::SlopeY][j]);
  if (a.outcome(i) != b.outcome(j) || std::abs(std::arg(turn)) > 0.1 ||
      gap(Channel::Dust) > 0.1 * a[Channel::Dust][i] + 1e-5)
    return false;
  // A rebase passes over the small records within it.
  if (a.outcome(i) == Outcome::Settled) return gap(Channel::Dome) < 0.04;
  const bool showsHalo = std::max(a[Channel::Halo][i], b[Channel::Halo][j]) > 1.5;
  return gap(Channel::Steps) == 0 && (gap(Channel::Halo) < 0.1 || (sharesMore && !showsHalo)) &&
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

/// A video's quick ways against a still's, over random tiles. `glitched` counts the orbits that went on to
/// doubles.
Tally compareWithStill(const std::string& text, const std::string& kernel) {
  const FrameState state = Timeline(sceneOf(text, {"video.size=640x360"})).at(0);
  const Cancel cancel;
  const auto sampler = samplerFor(state, 1, cancel);
  std::mt19937 random(5);
  std::uniform_real_distribution<float> position(-32, 32);
  Tally tally;
  uint32_t kernels = 0;
  for (int tile = 0; tile < 16; ++tile) {
    Patch patch = alignedWith(state.view, 1)
                      .patchOf({static_cast<int64_t>(random() % 10), static_cast<int64_t>(random() % 6)});
    patch.iterations = 3000;
    patch.dustLimit = 2;
    Points points;
    while (points.count < 200) points.add(position(random), position(random));
    Samples exact, quick;
    PatchSampler(*sampler, patch).sample(points, exact);
    patch.isFleeting = true;
    PatchSampler(*sampler, patch).sample(points, quick);
    kernels |= quick.kernelsRun;
    tally.glitched += static_cast<int>(quick.glitches);
    const std::vector<size_t> exactAt = byPoint(exact), quickAt = byPoint(quick);
    for (size_t point = 0; point < points.count; ++point) {
      const size_t i = exactAt.at(point);
      if (exact[Channel::Dust][i] > 0.1 || exact.outcome(i) == Outcome::Undecided) continue;
      ++(exact.outcome(i) == Outcome::Escaped ? tally.escaped : tally.settled);
      tally.unlike += lookAlike(exact, i, quick, quickAt.at(point), true) ? 0 : 1;
    }
  }
  EXPECT_THAT(kernelNames(kernels), testing::Contains(kernel)) << text;
  return tally;
}

TEST(Floats, AVideoOfAPowerHasTheSamplesOfItsStill) {
  const std::string deep =
      "center: " + landingNear("mandelbrot", "-0.10109636+0.95628651i", 60) + ", radius: 1e-50";
  onEveryTarget([&] {
    for (const std::string& view :
         {std::string("center: -0.65, radius: 1.2"),
          std::string("center: -0.21578228497-0.68821233874i, radius: 2e-6"), deep}) {
      const Tally tally = compareWithStill(litStill("type: mandelbrot", view), "power escapes in floats");
      EXPECT_GT(tally.escaped, 800) << view;
      EXPECT_LE(tally.unlike, tally.escaped / 50) << view;
    }
  });
}

TEST(Floats, AVideoOfATypedFormulaHasTheSamplesOfItsStill) {
  const std::pair<const char*, const char*> cases[] = {
      {"formula: c*sin(z)", "radius: 3"},
      {"formula: c*sin(z)", "center: -0.35799017622+1.10888853668i, radius: 1e-5"},
      {"formula: c^z + 0.1*z", "center: -0.3, radius: 2.6"},
      {"formula: c^z + 0.1*z", "center: 2.51637501+3.59343057i, radius: 1e-5"},
      {"formula: z^2 + c/z^2", "center: 0.083866071163-0.08349915301i, radius: 1e-6"},
      {"formula: conj(z)^2 + c", "center: 0, radius: 1.5"},
      {"formula: c*exp(z) + sqrt(z + c)", "center: -1, radius: 2"}};
  onEveryTarget([&] {
    for (const auto& [fractal, view] : cases) {
      const Tally tally = compareWithStill(litStill(fractal, view), "lit typed in floats");
      const int all = tally.escaped + tally.settled;
      EXPECT_GT(all, 500) << fractal << view;
      EXPECT_LE(tally.unlike, all / 25) << fractal << view;
      EXPECT_LE(tally.glitched, all / 4) << fractal << view;
    }
  });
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
