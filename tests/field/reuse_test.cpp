// Samples are kept from frame to frame, and that must never show.
#include <set>

#include "helpers.h"

namespace tetrazoom {
namespace {

const std::string kDetail = "2.58173546+3.66141505i";

Scene small(const std::string& type, const std::string& keyframes,
            const std::vector<std::string>& settings = {}) {
  return sceneOf("fractal: {type: " + type + "}\nvideo: {size: 192x108}\nkeyframes: [" + keyframes + "]",
                 settings);
}

std::string zoom(const std::string& center, const std::string& from, const std::string& to, int seconds = 1) {
  return "{time: 0, center: " + center + ", radius: " + from +
         formatted(", rotation: 0}, {time: %d, rotation: 25, ease: linear, radius: ", seconds) + to + "}";
}

/// The least PSNR of every third frame against 64 fresh samples a pixel, for an image or a lossy video.
double worstFrame(const std::string& type, const std::string& keyframes,
                  std::vector<std::string> settings = {}) {
  const Scene scene = small(type, keyframes, settings);
  settings.emplace_back("video.samples=64");
  const Scene truth = small(type, keyframes, settings);
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {}), quick(scene, run, {.isLossy = true});
  double worst = kInfinity;
  for (int64_t k = 0; k < scene.video.frames; k += 3) {
    const double time = scene.video.timeOf(k);
    const Bytes fresh = frameOf(truth, time, {.direct = true});
    worst = std::min({worst, psnr(renderer.picture(time)->interleaved(), fresh),
                      psnr(quick.picture(time)->interleaved(), fresh)});
  }
  return worst;
}

int64_t orbitsOf(const Scene& scene, bool direct) {
  tetrazoom::Run run{{.direct = direct}};
  FractalRenderer renderer(scene, run, {.isLossy = true});
  for (int64_t k = 0; k < scene.video.frames; ++k) renderer.picture(scene.video.timeOf(k));
  return run.stats.orbits;
}

TEST(Reuse, AZoomMatchesManyFreshSamples) {
  EXPECT_GT(worstFrame("tetration", zoom(kDetail, "1e-3", "5e-4")), 38);
}
TEST(Reuse, AStretchThatStandsOrMovesMatchesToo) {
  const std::string start =
      "{time: 0, center: -0.1+0.9i, radius: 0.3, stretch: 3, stretch_angle: 20}, {time: 0.25, radius: 0.25";
  for (const char* end : {"}", ", stretch: 2, stretch_angle: 35}"})
    EXPECT_GT(worstFrame("quadratic", start + end), 38) << end;
}
TEST(Reuse, ASweepMatchesManyFreshSamples) {
  EXPECT_GT(worstFrame("exp", "{time: 0, bailout: 1e2}, {time: 1, bailout: 1e300}"), 38);
}
TEST(Reuse, ASweepOnAMovingCameraMatchesToo) {
  EXPECT_GT(worstFrame(
                "tetration",
                "{time: 0, center: 2+1i, radius: 1, bailout: 1e2}, {time: 1, center: 2.3+1i, bailout: 1e50}"),
            38);
}
TEST(Reuse, AMovingSpanMatchesAndCostsNoOrbits) {
  const std::vector<std::string> look = {"color.look=jewel"};
  const std::pair<std::string, std::string> places[] = {
      {"tetration", "center: " + kDetail + ", radius: 1e-3"},
      {"mandelbrot", "center: -0.16+1.035i, radius: 0.03"},
      {"exp", "bailout: 1e3"}};
  for (const auto& [type, place] : places) {
    const std::string end = type == "exp" ? "bailout: 1e9" : "rotation: 10";
    const auto keys = [&, &start = place](int span) {
      return formatted("{time: 0, span: 20, %s}, {time: 0.3, span: %d, %s}", start.c_str(), span,
                       end.c_str());
    };
    EXPECT_GT(worstFrame(type, keys(45), look), 37.5) << type;
    EXPECT_LT(orbitsOf(small(type, keys(45), look), false),
              orbitsOf(small(type, keys(20), look), false) * 6 / 5)
        << type;
  }
}
TEST(Reuse, EachMipHasItsOwnDensityWhicheverFrameAsksFirst) {
  const Scene scene =
      small("mandelbrot", "{time: 0, center: -0.743643887+0.131825904i, radius: 30}, {time: 6, radius: 1e-4}",
            {"color.look=jewel"});
  const auto densitiesAt = [&](const std::vector<double>& times) {
    tetrazoom::Run run;
    FractalRenderer renderer(scene, run, {.isLossy = true});
    std::map<double, double> densities;
    for (const double time : times)
      densities[time] = renderer.latticesAt(time).front().sharedAs.value().density;
    return densities;
  };
  const std::map<double, double> densities = densitiesAt({0, 5.6, 5.7, 5.8, 5.9});
  EXPECT_EQ(densities, densitiesAt({5.9, 5.8, 5.7, 5.6, 0}));
  // The set is a speck at first, and then the valley fills the frame.
  EXPECT_EQ(densities.at(0), kLeastMeasuredDensity);
  EXPECT_GT(densities.at(5.9), 1.5);
}
TEST(Reuse, ALookMatchesToo) {
  EXPECT_GT(worstFrame("tetration", zoom(kDetail, "1e-3", "5e-4"), {"color.look=jewel"}), 38);
  EXPECT_GT(worstFrame("exp", "{time: 0, bailout: 1e2}, {time: 1, bailout: 1e60}", {"color.look=jewel"}), 37);
}
TEST(Reuse, AChangingParameterMatchesToo) {
  EXPECT_GT(worstFrame("quadratic, plane: dynamic", "{time: 0, c: -0.8+0.1i}, {time: 0.4, c: -0.7+0.3i}"),
            38);
}

TEST(Reuse, NoFrameShowsWhereTheNumberTypeChanges) {
  const std::string center = landingNear("tetration", kDetail, 330);
  for (const auto& [from, to] : {std::pair{"1e-6", "1e-9"}, {"1e-132", "1e-137"}, {"1e-304", "1e-309"}})
    EXPECT_GT(worstFrame("tetration", zoom(center, from, to)), 38) << from;
}

TEST(Reuse, EachOrbitIsComputedOnce) {
  const std::string scenes[] = {zoom(kDetail, "1e-3", "2.5e-4", 2),
                                "{time: 0, bailout: 1e2}, {time: 2, bailout: 1e300}",
                                "{time: 0, palette: ember}, {time: 2, palette: gilt, palette_offset: 1}"};
  for (const std::string& keyframes : scenes) {
    const Scene scene = small("tetration", keyframes);
    EXPECT_LT(5 * orbitsOf(scene, false), orbitsOf(scene, true)) << keyframes;
  }
}

TEST(Reuse, AFrameDependsOnlyOnTheSceneAndItsTime) {
  const std::string deep = landingNear("tetration", kDetail, 50);
  const Scene scenes[] = {
      small("tetration", zoom(kDetail, "1e-2", "2e-3"), {"video.shutter=0.5"}),
      small("tetration", zoom(deep, "1e-40", "1e-41")),
      small("mandelbrot", zoom("-0.16+1.035i", "1e-2", "2e-3"), {"color.look=marble"}),
      small("tetration", zoom(deep, "1e-40", "1e-41"),
            {"color.look=jewel", "keyframes.0.bailout=1e3", "keyframes.1.bailout=1e30"}),
      small("exp", "{time: 0, bailout: 1e2, radius: 2}, {time: 1, bailout: 1e99, radius: 3}")};
  for (const Scene& scene : scenes) {
    for (const bool isLossy : {false, true}) {
      tetrazoom::Run run{{.threads = 3}}, alone{{.threads = 1}};
      FractalRenderer renderer(scene, run, {.isLossy = isLossy});
      for (int64_t k = 0; k < 20; ++k) {
        const double time = scene.video.timeOf(k);
        renderer.prepare(time + 0.3);
        const Bytes inSequence = renderer.picture(time)->interleaved();
        if (k % 6 == 1) {
          ASSERT_EQ(inSequence,
                    FractalRenderer(scene, alone, {.isLossy = isLossy}).picture(time)->interleaved())
              << k;
        }
      }
    }
  }
}

TEST(Reuse, AStoreThatKeepsNothingGivesTheSameLight) {
  const Scene scene = small("tetration", zoom(kDetail, "1e-2", "2e-3"));
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  TileStore none(0, run.stats), plenty(size_t{1} << 30, run.stats);
  Light a[Block::kPixels], b[Block::kPixels];
  Exposure(renderer.latticesAt(0.4), scene.video.size.width, none, run.stats).paint({64, 32}, a);
  Exposure(renderer.latticesAt(0.4), scene.video.size.width, plenty, run.stats).paint({64, 32}, b);
  for (size_t i = 0; i < Block::kPixels; ++i)
    ASSERT_EQ(std::tie(a[i].r, a[i].g, a[i].b), std::tie(b[i].r, b[i].g, b[i].b));
}

TEST(Reuse, EveryTargetDrawsTheSamePicture) {
  const Scene scene = small("tetration", zoom(kDetail, "1e-3", "5e-4"));
  const Bytes best = frameOf(scene, 0.5);
  onEveryTarget([&] { EXPECT_GT(psnr(frameOf(scene, 0.5), best), 45); });
}

TEST(Motion, BlurIsTheMeanOfTheShuttersMomentsWhateverMoves) {
  constexpr int kMoments = 16;
  const std::pair<const char*, const char*> cases[] = {
      {"tetration", "{time: 0, center: 2+1i, radius: 1}, {time: 1, center: 5+1i, ease: linear}"},
      {"julia", "{time: 0, c: -0.8-7.2i}, {time: 1, c: -0.8+7.8i, ease: linear}"},
      {"tetration",
       "{time: 0, center: 3+1i, palette_offset: 0}, {time: 1, palette_offset: 45, ease: linear}"},
      {"exp", "{time: 0.48, bailout: 10}, {time: 0.52, bailout: 1e20, ease: linear}"}};
  for (const auto& [type, keyframes] : cases) {
    const Scene sharp = small(type, keyframes);
    std::vector<float> light(size_t{3} * 192 * 108);
    for (int k = 0; k < kMoments; ++k) {
      const Bytes moment = frameOf(sharp, 0.5 + ((k + 0.5) / kMoments - 0.5) / 30);
      for (size_t i = 0; i < light.size(); ++i) light[i] += toLinear(fromPacked(moment[i])).b / kMoments;
    }
    Bytes mean;
    for (const float value : light) mean.push_back(static_cast<uint8_t>(std::lround(255 * toEncoded(value))));
    EXPECT_GT(psnr(frameOf(small(type, keyframes, {"video.shutter=1"}), 0.5), mean), 42) << keyframes;
    EXPECT_LT(psnr(frameOf(sharp, 0.5), mean), 30) << keyframes;
  }
}

TEST(Reuse, AZoomShowsEveryBailoutOfItsSweep) {
  // The first keeps the bailouts of each stay, the second those of each band, and the third has a cut.
  for (const char* keyframes :
       {"{time: 0, bailout: 1e5, radius: 2}, {time: 1, bailout: 1e9, radius: 0.5}",
        "{time: 0, bailout: 1e2, radius: 2}, {time: 1, bailout: 1e200, radius: 1.9}",
        "{time: 0, bailout: 1e2, radius: 2}, {time: 0.5, bailout: 1e4, ease: hold}, {time: 1, radius: 1}"})
    EXPECT_GT(worstFrame("exp", keyframes), 38) << keyframes;
}

TEST(Colour, AWholeTurnOfThePaletteLoops) {
  const Scene scene =
      small("tetration", "{time: 0, palette_offset: 0}, {time: 1, palette_offset: 1, ease: linear}",
            {"color.palette=viridis"});
  EXPECT_EQ(frameOf(scene, 0), frameOf(scene, 1));
  EXPECT_LT(psnr(frameOf(scene, 0), frameOf(scene, 0.5)), 25);
}

TEST(Colour, DeepFramesAreAsLitVariedAndCalmAsShallowOnes) {
  const std::string center = landingNear("tetration", kDetail, 1000);
  const auto look = [&](const char* radius) {
    const Bytes frame = frameOf(
        small("tetration", "{center: " + center + ", radius: " + radius + "}", {"video.size=480x270"}), 0);
    std::set<int> colors;
    double lit = 0, rough = 0;
    for (size_t i = 3; i < frame.size(); i += 3) {
      colors.insert(frame[i] / 32 * 64 + frame[i + 1] / 32 * 8 + frame[i + 2] / 32);
      lit += std::max({frame[i], frame[i + 1], frame[i + 2]});
      rough += std::abs(frame[i + 1] - frame[i - 2]);
    }
    return std::array{static_cast<double>(colors.size()), lit, rough};
  };
  const auto shallow = look("1e-5");
  for (const char* radius : {"1e-20", "1e-300", "1e-1000"}) {
    const auto deep = look(radius);
    for (size_t k = 0; k < deep.size(); ++k)
      EXPECT_NEAR(std::log(deep[k] / shallow[k]), 0, 0.5) << radius << " measure " << k;
  }
}

TEST(MotionBlur, NeverCrossesACut) {
  // Cuts on a frame, and just before and after one.
  for (const char* time : {"1", "0.995", "0.972"}) {
    for (const char* change :
         {"center: -1.7+0.25i, radius: 0.01", "rotation: 90", "palette: aurora", "bailout: 1e3"}) {
      const Scene sharp = sceneOf(formatted(
          "fractal: tetration\nvideo: {size: 96x54, duration: 2}\nkeyframes: [{time: 0, center: -0.3, "
          "radius: 2.6, rotation: 0, palette: ember, bailout: 1e10}, {time: %s, %s, ease: hold}]",
          time, change));
      const Scene blurred = sceneOf(sharp.text, {"video.shutter=1"});
      for (const int frame : {29, 30})
        EXPECT_GT(psnr(frameOf(blurred, frame / 30.0), frameOf(sharp, frame / 30.0)), 55)
            << time << " " << change << " " << frame;
    }
  }
}

}  // namespace
}  // namespace tetrazoom
