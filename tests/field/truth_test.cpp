// What the picture shows of basins, of undecided points, and of the automatic iteration limit.
#include "truth.h"

namespace tetrazoom {
namespace {

std::string still(const std::string& fractal, const std::string& keyframe) {
  return "fractal: {" + fractal + "}\nvideo: {size: 320x180}\nkeyframes: [{" + keyframe + "}]";
}

/// The part of the pixels that differ by more than rounding.
double changed(const Bytes& a, const Bytes& b) {
  double count = 0;
  for (size_t i = 0; i < a.size(); i += 3) {
    const auto gap = [&](size_t k) { return std::abs(a[i + k] - b[i + k]); };
    count += std::max({gap(0), gap(1), gap(2)}) > 1 ? 1 : 0;
  }
  return 3 * count / static_cast<double>(a.size());
}

int64_t limitAt(const Scene& scene, double time) {
  tetrazoom::Run run;
  return FractalRenderer(scene, run, {}).latticesAt(time).front().iterations;
}

// A point in Seahorse Valley, and one beside a minibrot of period 998, from Wikipedia's zoom sequence.
const std::string kSeahorse = "-0.743643887037151+0.131825904205330i";

TEST(TruePicture, DeepTetrationHasBasinsOnlyWhereOrbitsStay) {
  const std::string center = landingNear("tetration", "2.58173546+3.66141505i", 90);
  for (const char* radius : {"1e-3", "1e-6", "1e-12", "1e-80"}) {
    SCOPED_TRACE(radius);
    const Drawn drawn =
        expectTruePicture(still("type: tetration", "center: " + center + ", radius: " + radius), 2000, 50);
    EXPECT_EQ(drawn.petals, 50);
    EXPECT_GT(drawn.basins, 5);
  }
}

TEST(TruePicture, AnOrbitThatSqueezesThroughAGateIsNoBasin) {
  // Just beyond each cusp, 1/4 and e^(1/e), orbits contract by e¹⁵ and more before they escape.
  EXPECT_EQ(
      expectTruePicture(still("type: quadratic", "center: 0.250000002, radius: 1e-16"), 200000, 3).basins, 0);
  EXPECT_EQ(
      expectTruePicture(still("type: tetration", "center: 1.444667863, radius: 1e-19"), 200000, 1).basins, 0);
}

TEST(TruePicture, SlowOrbitsAtAShoreAreBasins) {
  const std::string shore = still("type: quadratic", "center: -0.75+0.03i, radius: 1e-3");
  EXPECT_EQ(expectTruePicture(shore, 50000, 25).basins, 25);
  // Following them would take a hundred times this limit.
  EXPECT_LT(limitAt(sceneOf(shore), 0), 50000);
}

TEST(TruePicture, ALowLimitKeepsABasinsRim) {
  // This is inside the main cardioid, where orbits take thousands of steps to contract.
  const Drawn rim =
      expectTruePicture(still("type: quadratic, iterations: 200", "center: -0.748, radius: 2e-4"), 5000, 10);
  EXPECT_EQ(rim.basins, 10);
}

TEST(TruePicture, AnExplicitSettleDrawsABasinAfterThatDrop) {
  const std::string place = "center: 2.581736022704948512256+3.661413514074911251888i, radius: 1e-14";
  const auto blueShare = [&](const std::string& settle) {
    const Bytes frame = frameOf(sceneOf(still("type: tetration", place) +
                                        "\ncolor: {basins: [blue, blue], palette: [red, red]" + settle + "}"),
                                0);
    double blue = 0;
    for (size_t i = 2; i < frame.size(); i += 3) blue += frame[i] > 100 ? 1 : 0;
    return 3 * blue / static_cast<double>(frame.size());
  };
  EXPECT_EQ(blueShare(", settle: 12"), 1);
  EXPECT_LT(blueShare(""), 0.5);
  EXPECT_NEAR(blueShare(", settle: 500"), blueShare(""), 0.02);
}

TEST(TruePicture, UndecidedPointsGetTheBackground) {
  for (const char* type : {"quadratic", "tetration"}) {
    const Bytes frame =
        frameOf(sceneOf(still(formatted("type: %s, iterations: 2", type), "center: 0.3+0.1i, radius: 0.01"),
                        {"color.background=\"#204060\""}),
                0);
    EXPECT_EQ(frame, [&] {
      Bytes flat;
      while (flat.size() < frame.size()) flat.insert(flat.end(), {0x20, 0x40, 0x60});
      return flat;
    }()) << type;
  }
}

TEST(AutomaticIterations, DoublingThemChangesAlmostNothing) {
  const std::pair<const char*, std::string> views[] = {
      {"type: quadratic", ""},
      {"type: quadratic", "center: " + kSeahorse + ", radius: 1e-4"},
      {"type: quadratic", "center: " + kSeahorse + ", radius: 2e-11"},
      {"type: quadratic", "center: 0.26+0.0016i, radius: 2e-4"},
      {"type: quadratic, plane: dynamic, c: -0.748+0.03i", ""},
      {"type: quadratic, plane: dynamic, c: -0.8+0.15i", ""},
      {"type: quadratic, plane: dynamic, c: -0.390541-0.586788i", ""},
      {"type: tetration", ""},
      {"type: tetration", "center: -0.40097165761939+1.33797281940452i, radius: 8.8e-4"},
      {"type: tetration", "center: -2.2930579295625+0.33208044555625i, radius: 1.4e-11"},
      {"type: exp", ""}};
  int raised = 0;
  for (const auto& [fractal, keyframe] : views) {
    for (const char* mode : {"color.mode=relief", "color.mode=smooth"}) {
      const Scene scene = sceneOf(still(fractal, keyframe), {mode});
      const int limit = limitAt(scene, 0);
      const FrameState state = Timeline(scene).at(0);
      const int least = leastIterations(state.rule, state.view.logPixel());
      EXPECT_GE(limit, least);
      raised += limit > 2 * least ? 1 : 0;
      const Scene doubled =
          sceneOf(still(fractal, keyframe), {mode, formatted("fractal.iterations=%d", 2 * limit)});
      EXPECT_LT(changed(frameOf(scene, 0), frameOf(doubled, 0)), 0.005)
          << fractal << keyframe << mode << limit;
    }
  }
  EXPECT_GE(raised, 3);
}

TEST(AutomaticIterations, StayLowAroundASiegelDisc) {
  for (const std::string c : {"-0.8+0.15i", "-0.390541-0.586788i"}) {
    for (const char* view : {"", "radius: 0.3"})
      EXPECT_LT(limitAt(sceneOf(still("type: quadratic, plane: dynamic, c: " + c, view)), 0), 50000)
          << c << view;
  }
}

TEST(AutomaticIterations, AVideoKeepsItsSamplesAndShowsNoJump) {
  const std::string dive =
      "fractal: {type: quadratic}\nvideo: {size: 160x90, fps: 20}\nkeyframes: [{time: 0, center: " +
      kSeahorse + ", radius: 3e-3}, {time: 4, radius: 1e-4, ease: linear}]";
  const Scene scene = sceneOf(dive);
  const Scene ample = sceneOf(dive, {"fractal.iterations=1000000"});
  tetrazoom::Run run;
  tetrazoom::Run ampleRun;
  FractalRenderer renderer(scene, run, {});
  FractalRenderer ampleRenderer(ample, ampleRun, {});
  for (int64_t k = 0; k < scene.video.frames; ++k) {
    const double time = scene.video.timeOf(k);
    const Bytes frame = renderer.picture(time)->interleaved();
    EXPECT_LT(changed(frame, ampleRenderer.picture(time)->interleaved()), 0.01) << k;
    if (k % 20 == 7) {
      EXPECT_EQ(frame, frameOf(scene, time)) << k;
    }
  }
  EXPECT_NE(limitAt(scene, 0), limitAt(scene, 4));
  EXPECT_LT(run.stats.orbits, 1.05 * static_cast<double>(ampleRun.stats.orbits));
}

}  // namespace
}  // namespace tetrazoom
