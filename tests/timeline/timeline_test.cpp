#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

Scene flight(const std::string& keyframes) {
  return sceneOf("fractal: {type: tetration}\nkeyframes: [" + keyframes + "]");
}

/// The distance of `point` from the view's centre, in radii.
double radiiTo(const View& view, const BigComplex& point) {
  return std::exp((point - view.center).wide().logSize() - view.logRadius);
}

TEST(Timeline, Eases) {
  for (const auto& [ease, quarter] :
       {std::pair{"smooth", 0.15625}, {"linear", 0.25}, {"in", 0.0625}, {"out", 0.4375}, {"hold", 0.0}}) {
    const Scene scene = flight(formatted("{time: 1, rotation: 0}, {time: 5, rotation: 1, ease: %s}", ease));
    const Timeline timeline(scene);
    EXPECT_EQ(timeline.viewAt(0).rotation, 0);
    EXPECT_DOUBLE_EQ(timeline.viewAt(2).rotation, quarter) << ease;
    EXPECT_EQ(timeline.viewAt(5).rotation, 1);
    EXPECT_EQ(timeline.viewAt(9).rotation, 1);
  }
}

TEST(Timeline, RadiusMovesInItsLogarithmAndBailoutInItsLogLog) {
  const Scene scene =
      flight("{time: 0, radius: 1, bailout: 1e2}, {time: 2, radius: 1e-1000, bailout: 1e200, ease: linear}");
  const FrameState state = Timeline(scene).at(1);
  EXPECT_NEAR(state.view.logRadius, -500 * kLn10, 1e-9);
  EXPECT_NEAR(state.rule.logBailout, 20 * kLn10, 1e-9);
}

TEST(Timeline, RandomCurvesKeepTheirSpeedThroughKeysAndNeverOvershoot) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> part(0.1, 3);
  for (int round = 0; round < 200; ++round) {
    Track<double> keys = {{0, 0}};
    for (int k = 0; k < 5; ++k)
      keys.push_back({keys.back().time + part(random), keys.back().value + part(random) - 0.8});
    const Curve curve(keys);
    for (size_t k = 0; k < keys.size(); ++k) {
      const double time = keys[k].time, h = 1e-7;
      ASSERT_NEAR((curve.at(time + h) - curve.at(time)) / h, (curve.at(time) - curve.at(time - h)) / h, 1e-3);
      for (int i = 0; k > 0 && i <= 20; ++i) {
        const double value = curve.at(std::lerp(keys[k - 1].time, time, i / 20.0));
        ASSERT_LE((value - keys[k - 1].value) * (value - keys[k].value), 1e-12);
      }
    }
  }
}

TEST(Flight, ATargetInViewStaysInViewAndCentresEarly) {
  for (const char* last : {"radius: 1e-7", "radius: 1e-1000", "radius: 1e-30, ease: linear",
                           "radius: 1e-30, ease: in", "radius: 1e-30, ease: out", "radius: 0.5"}) {
    const Scene scene =
        flight(formatted("{time: 0, center: 0, radius: 2}, {time: 20, center: 3+1.9i, %s}", last));
    const Timeline timeline(scene);
    double before = kInfinity;
    for (int frame = 0; frame <= 600; ++frame) {
      const double radii = radiiTo(timeline.viewAt(frame / 30.0), complexOf("3+1.9i").withBits(4000));
      ASSERT_LE(radii, before * (1 + 1e-9) + 1e-12) << last << " at " << frame;
      before = radii;
    }
    if (std::get<double>(scene.tracks.at(keys::kRadius).back().value) < -5) {
      EXPECT_LT(radiiTo(timeline.viewAt(10), complexOf("3+1.9i").withBits(4000)), 1e-3) << last;
    }
  }
}

TEST(Flight, AFarPanAtDepthPullsBackAndNeverJumps) {
  const Scene scene =
      flight("{time: 0, center: 1, radius: 1e-20}, {time: 120, center: 1.001+0.002i, radius: 1e-25}");
  const Timeline timeline(scene);
  double widest = -kInfinity;
  for (int frame = 0; frame < 3600; ++frame) {
    const View view = timeline.viewAt(frame / 30.0);
    widest = std::max(widest, view.logRadius);
    ASSERT_LT(radiiTo(view, timeline.viewAt((frame + 1) / 30.0).center), 0.1) << frame;
  }
  EXPECT_GT(widest, std::log(4e-4));
  EXPECT_LT(widest, std::log(3e-3));
  EXPECT_EQ(timeline.viewAt(120).center.text(55), "1.001+0.002i");
}

TEST(Flight, SpeedIsContinuousThroughAMiddleKey) {
  const Scene scene = flight(
      "{time: 0, center: 0, radius: 1}, {time: 3, center: 0.5+0.2i, radius: 0.3}, {time: 5, center: "
      "0.7+0.5i, radius: 0.01}");
  const Timeline timeline(scene);
  const auto step = [&](double from) {
    return (timeline.viewAt(from + 1e-7).center - timeline.viewAt(from).center).narrow();
  };
  EXPECT_GT(std::abs(step(3)), 1e-9);
  EXPECT_LT(std::abs(step(3) / step(3 - 1e-7) - 1.0), 1e-3);
}

TEST(Timeline, CFollowsTheCardioid) {
  const Scene scene = sceneOf(
      "fractal: {type: quadratic, plane: dynamic}\nkeyframes: [{time: 0, c: {angle: 1/6}}, {time: 2, c: "
      "{angle: 1/2}, ease: linear}, {time: 3, c: {bulb: 2, radius: 0}}]");
  EXPECT_LT(std::abs(Timeline(scene).at(1).rule.c.narrow() - Complex(-0.125, 0.649519052838329)), 1e-14);
  EXPECT_EQ(Timeline(scene).at(3).rule.c.narrow(), -1.0);
}

TEST(View, PixelCentresFollowTheDefinition) {
  const View view = stateOf("type: exp", "center: 1+2i, radius: 3, rotation: 30", "40x60").view;
  const Complex expected =
      Complex(1, 2) + std::polar(1.0, kPi / 6) * Complex(7 + 0.5 - 20, 30 - 11 - 0.5) * (2 * 3 / 40.0);
  EXPECT_LT(std::abs(view.pointAt({7.5, 11.5}).narrow() - expected), 1e-14);
}

}  // namespace
}  // namespace tetrazoom
