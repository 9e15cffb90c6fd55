// Frames that blend the light of two moments.
#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

Scene litZoom(const std::string& last, const std::vector<std::string>& settings = {}) {
  return sceneOf(
      "fractal: tetration\ncolor: {look: jewel}\nvideo: {size: 192x96}\nkeyframes: [{time: 0, center: "
      "2.58173546+3.66141505i, "
      "radius: 1e-3, rotation: 0, palette_offset: 0, light: 135}, {time: 1, ease: linear, " +
          last + "}]",
      settings);
}

double framesBlendedAt(const Scene& scene, double time) {
  const Timeline timeline(scene);
  const std::optional<LitInterval> interval = litIntervalOf(timeline, timeline.at(time));
  return interval ? std::round(30 * (interval->ends[1].time - interval->ends[0].time)) : 0;
}

TEST(KeptLight, SpansFewerFramesAsTheLightChangesFaster) {
  EXPECT_EQ(framesBlendedAt(litZoom("radius: 5e-4"), 0.1), 16);
  EXPECT_EQ(framesBlendedAt(litZoom("radius: 2.5e-4"), 0.1), 8);
  EXPECT_EQ(framesBlendedAt(litZoom("rotation: 40"), 0.1), 4);
  for (const char* change : {"rotation: 90", "radius: 1e-6", "palette_offset: 0.01", "light: 136"})
    EXPECT_EQ(framesBlendedAt(litZoom(change), 0.1), 0) << change;
  EXPECT_EQ(framesBlendedAt(litZoom("radius: 5e-4", {"color.cycle=0.1"}), 0.1), 0);
}

TEST(KeptLight, LooksLikeLightingEachFrame) {
  const Scene scene = litZoom("radius: 5e-4, rotation: 10");
  onEveryTarget([&] {
    tetrazoom::Run run;
    FractalRenderer renderer(scene, run, {});
    TileStore store(1 << 26, run.stats);
    for (const double time : {0.0, 0.27, 0.5}) {
      std::vector<LatticeView> lattices = renderer.latticesAt(time);
      ASSERT_TRUE(lattices.front().lit);
      alignas(64) static Light blended[Block::kPixels];
      alignas(64) static Light lit[Block::kPixels];
      Exposure(lattices, 192, store, run.stats, true).paint({64, 32}, blended);
      TileStore other(1 << 26, run.stats);
      Exposure(lattices, 192, other, run.stats, false).paint({64, 32}, lit);
      EXPECT_TRUE(std::ranges::equal(blended, lit, {}, &Light::g, &Light::g)) << "without keeping the light";
      for (LatticeView& lattice : lattices) lattice.lit.reset();
      Exposure(lattices, 192, store, run.stats).paint({64, 32}, lit);
      double squares = 0;
      for (size_t i = 0; i < Block::kPixels; ++i) {
        for (const auto channel : {&Light::r, &Light::g, &Light::b})
          squares += std::pow(255 * (toEncoded(blended[i].*channel) - toEncoded(lit[i].*channel)), 2);
      }
      // In 8-bit levels. At an end, only rounding is left.
      EXPECT_LT(std::sqrt(squares / (3 * Block::kPixels)), time == 0 ? 0.3 : 1.2) << time;
    }
  });
}

TEST(KeptLight, LeavesEachFrameAFunctionOfItsTime) {
  const Scene scene = litZoom("radius: 4e-4, rotation: 15");
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  std::mt19937 random(8);
  for (int k = 0; k < 12; ++k) {
    const double time = scene.video.timeOf(static_cast<int64_t>(random() % 30));
    EXPECT_EQ(renderer.picture(time)->interleaved(), frameOf(scene, time)) << time;
  }
}

TEST(KeptLight, LightsEachMomentOnceEvenIfAFrameLags) {
  KeptLight light;
  std::vector<double> made;
  for (const double start : {0, 0, 1, 0, 1, 2}) {
    const LitInterval interval{{{{start}, {start + 1}}}};
    const KeptLight::Ends ends = light.at(interval, [&](size_t end) {
      made.push_back(interval.ends[end].time);
      return KeptLight::Words(1, static_cast<uint32_t>(made.back()));
    });
    EXPECT_EQ(ends[0]->front(), start);
    EXPECT_EQ(ends[1]->front(), start + 1);
  }
  // But for the one that only the lagging frame still needs.
  EXPECT_THAT(made, testing::ElementsAre(0, 1, 2, 0, 3));
}

}  // namespace
}  // namespace tetrazoom
