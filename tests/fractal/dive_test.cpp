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

void wander(const std::string& fractal) {
  RandomDive dive(fractal, diveSeed());
  int stopsWithPetals = 0;
  for (const auto& [decades, pixels] :
       {std::pair{2, 60}, {5, 60}, {7, 60}, {12, 60}, {40, 40}, {150, 16}, {405, 10}}) {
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
