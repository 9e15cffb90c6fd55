// The built-in formulas against exact orbits, along random dives.
#include "dive.h"

#include "truth.h"

namespace tetrazoom {
namespace {

/// Returns 1 if the frame shows petals. A small one can be all basin and dust, but not many.
int expectTrue(RandomDive& dive, int pixels) {
  const std::string keyframe = dive.keyframe();
  SCOPED_TRACE(dive.fractal + "; " + keyframe);
  const int steps = 2 * dive.slowestEscape() + 200;
  expectExact(stateOf(dive.fractal + formatted(", iterations: %d", steps), keyframe), pixels);
  const Drawn drawn = expectTruePicture("fractal: {" + dive.fractal + "}\nkeyframes: [{" + keyframe + "}]",
                                        2 * steps, pixels / 2);
  return drawn.petals > 0 ? 1 : 0;
}

/// Decades of depth, and the pixels to test there.
constexpr std::pair<int, int> kStops[] = {{2, 60},  {5, 60},   {7, 60},  {12, 60},
                                          {40, 40}, {150, 16}, {405, 10}};

/// For a fractal in which most dives come to a dead end. Which do depends on rounding.
unsigned seedThatGetsThrough(const std::string& fractal) {
  for (unsigned seed = diveSeed(); seed < diveSeed() + 40; ++seed) {
    RandomDive dive(fractal, seed);
    if (std::ranges::all_of(kStops, [&](const auto& stop) { return dive.wanderTo(stop.first); })) return seed;
  }
  return diveSeed();
}

void wander(const std::string& fractal, unsigned seed = diveSeed()) {
  RandomDive dive(fractal, seed);
  int stopsWithPetals = 0;
  for (const auto& [decades, pixels] : kStops) {
    ASSERT_TRUE(dive.wanderTo(decades));
    stopsWithPetals += expectTrue(dive, pixels);
  }
  EXPECT_GE(stopsWithPetals, 6);
}

/// A minibrot's size is its distance to the power degree / (degree − 1), so `factor` must be less.
void passCriticalPoints(const std::string& fractal, double factor = 1.7, double deepest = 400) {
  RandomDive dive(fractal, diveSeed());
  int stopsWithPetals = 0;
  double decades = 4;
  while (decades < deepest) {
    ASSERT_TRUE(dive.wanderTo(decades));
    ASSERT_TRUE(dive.passCriticalPoint(factor));
    stopsWithPetals += expectTrue(dive, decades < 100 ? 60 : 24);
    decades = factor * decades + 5;
    ASSERT_TRUE(dive.wanderTo(decades));
    stopsWithPetals += expectTrue(dive, decades < 100 ? 60 : 24);
  }
  EXPECT_GE(stopsWithPetals, 10);
}

TEST(RandomDive, Tetration) { wander("type: tetration"); }
TEST(RandomDive, TetrationWithABasinOnTheDynamicPlane) {
  const std::string fractal = "type: tetration, plane: dynamic, c: -1.7+0.4i";
  wander(fractal, seedThatGetsThrough(fractal));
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
