// Layers in the picture that users see.
#include "paint/small_scenes.h"
#include "scene/looks.h"

namespace tetrazoom {
namespace {

double contrastOf(const Bytes& frame) {
  double sum = 0;
  for (size_t i = 3; i < frame.size(); ++i) sum += std::pow(frame[i] - frame[i - 3], 2);
  return std::sqrt(sum / static_cast<double>(frame.size()));
}

/// All dust, in one even colour.
std::string evenGround(const std::string& color) {
  return "background: '" + color + "', palette: ['" + color + "'], basins: ['" + color +
         "'], material: flat, dust: glow, glow: 0";
}
const std::string kAllDust = "keyframes: [{center: 0, radius: 1e-9}]";
const std::string kUndecided = "{type: quadratic, plane: dynamic, c: -0.390541+0.586788i, iterations: 50}";

TEST(Layers, EachBlendFollowsItsFormulaInLinearLight) {
  const double below = toLinear(fromPacked(0x606060)).r, above = toLinear(fromPacked(0xb0b0b0)).r;
  const std::pair<const char*, double> blends[] = {{"normal", above},
                                                   {"add", below + above},
                                                   {"multiply", below * above},
                                                   {"screen", 1 - (1 - below) * (1 - above)},
                                                   {"overlay", 4 * below * above}};
  onEveryTarget([&] {
    for (const auto& [blend, full] : blends) {
      const std::string layer =
          formatted(", layers: [{value: stripes, palette: ['#b0b0b0'], blend: %s, opacity: 0.6}]", blend);
      EXPECT_NEAR(levelOf(stillOf(evenGround("#606060") + layer, kAllDust, kUndecided)),
                  255 * toEncoded(static_cast<float>(std::lerp(below, full, 0.6))), 0.6)
          << blend;
    }
  });
}

TEST(Layers, PaintOnlyWhereTheyAreToldAndInOrder) {
  const std::string red = "{value: stripes, palette: [red], where: %s}";
  const auto painted = [&](const char* where) {
    return stillOf("material: flat, palette: [blue], basins: [lime], background: black, layers: [" +
                   replaced(red, "%s", where) + "]");
  };
  const auto totalOf = [](const Bytes& frame, size_t channel) {
    double sum = 0;
    for (size_t i = channel; i < frame.size(); i += 3) sum += frame[i];
    return sum / static_cast<double>(frame.size());
  };
  EXPECT_LT(totalOf(painted("petals"), 2), 0.3);
  EXPECT_GT(totalOf(painted("petals"), 1), 5);
  EXPECT_LT(totalOf(painted("basins"), 1), 0.3);
  EXPECT_GT(totalOf(painted("basins"), 2), 5);
  EXPECT_GT(std::min(totalOf(painted("dust"), 1), totalOf(painted("dust"), 2)), 5);
  EXPECT_GT(totalOf(painted("dust"), 0), 20);
  EXPECT_GT(psnr(stillOf("layers: [{value: stripes, palette: [red]}, {value: eddies, palette: [blue]}]"),
                 stillOf("layers: [{value: eddies, palette: [blue]}]")),
            45);
}

TEST(Layers, OneThatIsClearLeavesThePicture) {
  for (const std::string color : {"look: jewel", "look: neon, dust: glow"})
    EXPECT_GT(psnr(stillOf(color), stillOf(color + ", layers: [{value: stripes, opacity: 0, emboss: 1}]")),
              45)
        << color;
}

TEST(Layers, EveryValueShowsOnEveryKindOfFormula) {
  for (const char* fractal :
       {"tetration", "{type: tetration, plane: dynamic, c: 2.5+1.1i}", "exp", "mandelbrot",
        "{type: julia, c: -0.12+0.75i}", "cubic", "newton", "'c*sin(z)'", "'z - (z^3 - 1)/(3*z^2)'"}) {
    const std::string view = "keyframes: [{rotation: 10}]";
    const Bytes bare = stillOf("material: gloss, layers: [{value: stripes, opacity: 0}]", view, fractal);
    for (const std::string& value : layerValueNames()) {
      const std::string keys = value == "average" || value == "least" ? ", of: 'abs(z - 1)'" : "";
      const Bytes frame =
          stillOf(formatted("material: gloss, layers: [{value: %s%s, palette: hue, where: all}]",
                            value.c_str(), keys.c_str()),
                  view, fractal);
      EXPECT_LT(psnr(frame, bare), 40) << fractal << " " << value;
    }
  }
}

TEST(Layers, LieOverEveryMode) {
  for (const std::string mode : {"smooth", "steps", "steps, curves: true", "binary", "argument", "period"}) {
    const auto frame = [&](const std::string& layers) {
      return stillOf(joined({"mode: ", mode, layers}, ""), "", "{type: mandelbrot, iterations: 2000}");
    };
    EXPECT_GT(psnr(frame(""), frame(", layers: [{value: lines, opacity: 0}]")), 24) << mode;
    EXPECT_LT(psnr(frame(""), frame(", layers: [{value: lines, width: 5, palette: [lime]}]")), 20) << mode;
  }
}

TEST(Layers, AChannelHasTheColourOfItsRawValue) {
  const Scene scene = sceneOf(
      "fractal: {type: tetration, iterations: 300}\nvideo: {size: 96x54, samples: 1}\n"
      "color: {palette: [black], basins: [black], background: black, layers: [{value: period, blend: add, "
      "palette: {colors: [red, lime, blue], stepped: true, cyclic: true}}]}");
  const Bytes frame = frameOf(scene, 0);
  const RawPlanes raw = planesOf(Timeline(scene).at(0), "period, dust");
  int checked = 0;
  for (size_t i = 0; i < raw.at("period").size(); ++i) {
    const auto period = static_cast<size_t>(raw.at("period")[i]);
    if (period == 0 || raw.at("dust")[i] > 0) continue;
    ASSERT_GT(frame[3 * i + (period - 1) % 3], 250) << period;
    ++checked;
  }
  EXPECT_GT(checked, 2000);
}

TEST(Layers, AnAutomaticSpanFitsAnyScaleOfValues) {
  const auto frame = [](const std::string& value) {
    return stillOf("layers: [{value: " + value + ", palette: gray}]");
  };
  EXPECT_GT(psnr(frame("average, of: 'cos(arg(w))'"), frame("average, of: '1000*cos(arg(w))'")), 45);
  EXPECT_GT(psnr(frame("'dome/1000'"), frame("'50 + 7*dome'")), 35);
  const Bytes fitted = frame("stripes, where: dust");
  EXPECT_GT(std::ranges::count_if(fitted, [](uint8_t level) { return level > 200; }), fitted.size() / 50);
}

TEST(Layers, EmbossingIsLitFromTheLightsSide) {
  // Far from the set, the sum is that of the first steps, and its term rises upwards there.
  const auto level = [](int light, const char* emboss) {
    return levelOf(stillOf(
        evenGround("#808080") + formatted(", light: %d, layers: [{value: average, of: 'sin(arg(z))', "
                                          "palette: ['#808080'], emboss: %s}]",
                                          light, emboss),
        "keyframes: [{center: 3, radius: 1}]", "{type: quadratic, plane: dynamic, c: 0, bailout: 1e3}"));
  };
  EXPECT_NEAR(level(0, "0.3"), level(180, "0.3"), 1);
  EXPECT_GT(level(270, "0.3"), level(90, "0.3") + 5);
  EXPECT_LT(level(270, "-0.3"), level(90, "-0.3") - 5);
}

TEST(Layers, ASweepThatKeepsItsOrbitsEqualsFreshFrames) {
  for (const char* fractal : {"exp", "tetration", "mandelbrot", "'c*exp(z)'"}) {
    const std::string text = formatted(
        "fractal: %s\ncolor: {material: gloss, layers: [{value: stripes, emboss: 0.5}, {value: hairs, blend: "
        "add}, {value: steps, opacity: 0.3}]}\n"
        "video: {size: 128x72, samples: 4}\nkeyframes: [{time: 0, bailout: 1e12}, {time: 1, bailout: 1e60}]",
        fractal);
    for (const double time : {0.0, 0.5})
      EXPECT_GT(psnr(frameOf(sceneOf(text), time), frameOf(sceneOf(text), time, {.direct = true})), 42)
          << fractal << " " << time;
  }
}

TEST(Layers, KeyframesOnTheirColoursCostNoOrbits) {
  const Scene scene = layered("layers: [{value: hairs, name: Veins, opacity: 0}, stripes]",
                              "keyframes: [{center: 3+1i, radius: 1}, {time: 1, layers: {veins: {opacity: "
                              "1}}}, {time: 2, layers: {stripes: {palette: aurora}}},"
                              " {time: 3, layers: {stripes: {offset: 0.5, emboss: 1}}}]");
  EXPECT_EQ(std::get<double>(Timeline(scene).at(0.5).values.at(trackOfLayer("veins", "opacity"))), 0.5);
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  Bytes before = renderer.picture(0)->interleaved();
  const int64_t orbits = run.stats.orbits;
  for (const double time : {1, 2, 3})
    EXPECT_LT(psnr(std::exchange(before, renderer.picture(time)->interleaved()),
                   renderer.picture(time)->interleaved()),
              30);
  EXPECT_EQ(run.stats.orbits, orbits);
}

class LayeredLook : public testing::TestWithParam<std::string> {};

TEST_P(LayeredLook, IsCalmAndDoesNotPulseAlongAZoom) {
  for (const int decades : {3, 100}) {
    // A tile's own scale shows most where one mip hands over to the next, 15 frames apart.
    const std::string text = formatted(
        "fractal: tetration\ncolor: {look: %s}\nkeyframes: [{center: %s, radius: 1e-%d}, {time: 1, radius: "
        "0.5e-%d, ease: linear}]",
        GetParam().c_str(), landingNear("tetration", "2.58173546+3.66141505i", decades).c_str(), decades,
        decades);
    const Scene scene = sceneOf(text, {"video.size=192x108"}),
                truth = sceneOf(text, {"video.size=192x108", "video.samples=64"});
    tetrazoom::Run run;
    FractalRenderer video(scene, run, {.isLossy = true});
    std::vector<double> levels, contrasts;
    for (int frame = 0; frame < 15; frame += 3) {
      const Bytes kept = video.picture(frame / 30.0)->interleaved(), fresh = frameOf(truth, frame / 30.0);
      EXPECT_GT(psnr(kept, fresh), 38) << decades << " " << frame;
      levels.push_back(levelOf(kept) - levelOf(fresh));
      contrasts.push_back(contrastOf(kept) / contrastOf(fresh));
    }
    EXPECT_LT(std::ranges::max(levels) - std::ranges::min(levels), 0.8) << decades;
    EXPECT_LT(std::ranges::max(contrasts) / std::ranges::min(contrasts), 1.06) << decades;
  }
}

std::vector<std::string> layeredLooks() {
  std::vector<std::string> names;
  for (const Look& look : looks()) {
    if (look.hasLayers()) names.push_back(look.name);
  }
  return names;
}

INSTANTIATE_TEST_SUITE_P(Each, LayeredLook, testing::ValuesIn(layeredLooks()),
                         [](const auto& look) { return look.param; });

TEST(LayeredLooks, DifferEvenInGrey) {
  std::vector<std::pair<std::string, std::vector<double>>> greys;
  for (const std::string& name : layeredLooks()) {
    const Bytes frame = stillOf("look: " + name);
    std::vector<double> grey;
    for (size_t i = 0; i < frame.size(); i += 3)
      grey.push_back((frame[i] + frame[i + 1] + frame[i + 2]) / 3.0);
    const double mean = levelOf(frame);
    for (double& level : grey) level -= mean;
    for (const auto& [other, theirs] : greys) {
      const auto dot = [](const auto& a, const auto& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
      };
      EXPECT_LT(dot(grey, theirs) / std::sqrt(dot(grey, grey) * dot(theirs, theirs)), 0.8)
          << name << " and " << other;
    }
    greys.emplace_back(name, grey);
  }
  EXPECT_GE(greys.size(), 6);
}

TEST(LayeredLooks, TheFirstLightsASpiralsEyeAndDriftsThroughADive) {
  const Scene scene =
      layered("look: " + looks().front().name,
              "keyframes: [{center: " + landingNear("tetration", "-0.40097165761939+1.33797281940452i", 14) +
                  ", radius: 1e-4}, {time: 10, radius: 1e-14, ease: linear}]");
  std::vector<double> warmths;
  for (int time = 0; time < 10; time += 2) {
    const Bytes frame = frameOf(scene, time);
    Bytes eye;
    for (ptrdiff_t y = 50; y < 58; ++y)
      eye.insert(eye.end(), frame.begin() + 3 * (192 * y + 92), frame.begin() + 3 * (192 * y + 100));
    EXPECT_GT(levelOf(eye), levelOf(frame)) << time;
    EXPECT_GT(levelOf(frame), 90) << time;
    double warmth = 0;
    for (size_t i = 0; i < frame.size(); i += 3) warmth += frame[i] - frame[i + 2];
    warmths.push_back(3 * warmth / static_cast<double>(frame.size()));
  }
  EXPECT_GT(std::ranges::max(warmths) - std::ranges::min(warmths), 100);
}

TEST(LayeredLooks, ASpiralsEyeStaysBrightInALargeFrame) {
  // A larger frame sums more steps, which must not run past the end of the eye's palette.
  Scene scene = layered("look: " + looks().front().name,
                        "keyframes: [{center: -0.40097165761939+1.33797281940452i, radius: 1e-4}]");
  scene.video.size = {4096, 4096};
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  Picture band({}, 4096, 2);
  renderer.shoot(0)->paint(band, 2048);
  for (const int plane : {0, 1, 2}) EXPECT_GT(band.row(plane, 0)[2048], 230);
}

TEST(LayeredLooks, APlaceThatIsAllDustShowsItsShape) {
  // A four-pointed star, whose steps run from 1.37 to 1.6 million.
  const std::string view =
      "keyframes: [{zoom: 4.44e57, center: -0.6456348090582146512096331089160569830798987537413067375648855"
      "+0.3579298629440811751128697210401973900625571036003455953511173i}]";
  for (const auto& [look, least] : {std::pair(looks().front().name, 40), {"jewel", 12}}) {
    const Bytes frame = frameOf(sceneOf(view, {"fractal={type: mandelbrot, iterations: 1600000}",
                                               "color.look=" + look, "video={size: 32x18, samples: 1}"}),
                                0);
    const auto meanOf = [&](size_t left, size_t channel) {
      double sum = 0;
      for (size_t k = 0; k < 16; ++k) sum += frame[3 * ((7 + k / 4) * 32 + left + k % 4) + channel];
      return sum / 16;
    };
    EXPECT_GT(
        std::hypot(meanOf(14, 0) - meanOf(0, 0), meanOf(14, 1) - meanOf(0, 1), meanOf(14, 2) - meanOf(0, 2)),
        least)
        << look;
  }
}

TEST(LookKeyframes, CrossFadeFromOneLookToTheNextOrCut) {
  const std::string view = "keyframes: [{center: 3+1i, radius: 1}";
  const Scene scene =
      layered("look: flowers", view + ", {time: 2, look: flame}, {time: 4, look: gold, ease: hold}]");
  const auto alone = [&](const char* look) {
    return frameOf(layered(formatted("look: %s, dust: calm, drift: 0.05", look), view + ", {time: 4}]"), 0);
  };
  EXPECT_GT(psnr(frameOf(scene, 0), alone("flowers")), 36);
  EXPECT_GT(psnr(frameOf(scene, 3.9), alone("flame")), 36);
  EXPECT_GT(psnr(frameOf(scene, 4), alone("gold")), 27);
  for (const double time : {0.0, 1.0, 1.97})
    EXPECT_GT(psnr(frameOf(scene, time), frameOf(scene, time + 0.03)), 32) << time;
  EXPECT_LT(std::max(psnr(frameOf(scene, 1), alone("flowers")), psnr(frameOf(scene, 1), alone("flame"))), 25);
}

}  // namespace
}  // namespace tetrazoom
