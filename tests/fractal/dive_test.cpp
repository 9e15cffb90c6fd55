// The built-in formulas against exact orbits, along random dives.
#include "dive.h"

#include "truth.h"

namespace tetrazoom {
namespace {

struct DiveStop {
  std::string keyframe;
  int slowestEscape, pixels;
};

/// Tests the frame, and returns whether it shows petals. A small one can be all basin and dust, but not many.
bool showsTruePetals(const std::string& fractal, const DiveStop& stop) {
  SCOPED_TRACE(fractal + "; " + stop.keyframe);
  const int steps = 2 * stop.slowestEscape + 200;
  expectExact(stateOf(fractal + formatted(", iterations: %d", steps), stop.keyframe), stop.pixels);
  const std::string scene = "fractal: {" + fractal + "}\nkeyframes: [{" + stop.keyframe + "}]";
  return expectTruePicture(scene, 2 * steps, stop.pixels / 2).petals > 0;
}

/// Decades of depth, and the pixels to test there.
constexpr std::pair<int, int> kStops[] = {{2, 60},  {5, 60},   {7, 60},  {12, 60},
                                          {40, 40}, {150, 16}, {405, 10}};

/// Some dives come to a dead end, and which do depends on rounding. So `route`, which returns false there,
/// is tried with one seed after another, and the stops of the first that gets through are tested.
void expectTrueAlong(const std::string& fractal, int leastWithPetals,
                     const std::function<bool(RandomDive&, std::vector<DiveStop>&)>& route) {
  std::vector<DiveStop> stops;
  for (unsigned seed = diveSeed();; ++seed, stops.clear()) {
    ASSERT_LT(seed, diveSeed() + 40);
    if (RandomDive dive(fractal, seed); route(dive, stops)) break;
  }
  EXPECT_GE(
      std::ranges::count_if(stops, [&](const DiveStop& stop) { return showsTruePetals(fractal, stop); }),
      leastWithPetals);
}

void wander(const std::string& fractal) {
  expectTrueAlong(fractal, 6, [](RandomDive& dive, std::vector<DiveStop>& stops) {
    for (const auto& [decades, pixels] : kStops) {
      if (!dive.wanderTo(decades)) return false;
      stops.push_back({dive.keyframe(), dive.slowestEscape(), pixels});
    }
    return true;
  });
}

/// A minibrot's size is its distance to the power degree / (degree − 1), so `factor` must be less.
void passCriticalPoints(const std::string& fractal, double factor = 1.7, double deepest = 400) {
  expectTrueAlong(fractal, 10, [&](RandomDive& dive, std::vector<DiveStop>& stops) {
    const auto stop = [&](double decades) {
      stops.push_back({dive.keyframe(), dive.slowestEscape(), decades < 100 ? 60 : 24});
    };
    double decades = 4;
    while (decades < deepest) {
      if (!dive.wanderTo(decades) || !dive.passCriticalPoint(factor)) return false;
      stop(decades);
      decades = factor * decades + 5;
      if (!dive.wanderTo(decades)) return false;
      stop(decades);
    }
    return true;
  });
}

TEST(RandomDive, Tetration) { wander("type: tetration"); }
TEST(RandomDive, TetrationWithABasinOnTheDynamicPlane) {
  wander("type: tetration, plane: dynamic, c: -1.7+0.4i");
}
TEST(RandomDive, TetrationWithALongSingularOrbit) {
  wander("type: tetration, plane: dynamic, c: " + landingNear("tetration", "2.58173546+3.66141505i", 20));
}
TEST(RandomDive, Exp) { wander("type: exp"); }
TEST(RandomDive, Mandelbrot) { wander("type: quadratic"); }
TEST(RandomDive, MandelbrotPastMinibrots) { passCriticalPoints("type: quadratic"); }
TEST(RandomDive, Cubic) { wander("type: cubic"); }
TEST(RandomDive, CubicPastMinibrots) { passCriticalPoints("type: cubic", 1.35, 100); }
TEST(RandomDive, CubicJulia) { wander("type: cubic, plane: dynamic, c: 0.52+0.5i"); }
TEST(RandomDive, JuliaWithABasin) { wander("type: quadratic, plane: dynamic, c: -0.12+0.74i"); }
TEST(RandomDive, JuliaPastTheCriticalPoint) { passCriticalPoints("type: quadratic, plane: dynamic, c: i"); }

}  // namespace
}  // namespace tetrazoom
