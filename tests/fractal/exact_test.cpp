// The kernel against orbits in MPC, on pixels whose result survives a small shift.
#include "truth.h"

namespace tetrazoom {
namespace {

constexpr const char* kPlace = "2.58173546+3.66141505i";

void expectExactAtDepth(const std::string& type, const std::string& center, int decades, int pixels) {
  expectExact(stateOf(formatted("type: %s, iterations: %d", type.c_str(), 200 + 12 * decades),
                      "center: " + center + formatted(", radius: 1e-%d, rotation: 10", decades)),
              pixels);
}

TEST(Exact, TetrationOverview) {
  expectExact(stateOf("type: tetration, iterations: 150", "center: 1+1i, radius: 3"));
}
TEST(Exact, TetrationAcrossTheCut) {
  expectExact(stateOf("type: tetration, iterations: 150", "center: -2.2, radius: 0.3", "64x49"));
}
TEST(Exact, TetrationRotatedPortrait) {
  expectExact(stateOf("type: tetration, iterations: 150",
                      formatted("center: %s, radius: 1e-3, rotation: 33", kPlace), "70x130"));
}
TEST(Exact, TetrationDynamicPlane) {
  expectExact(
      stateOf("type: tetration, plane: dynamic, c: 2.5+1.1i, iterations: 100", "center: 2, radius: 3"));
}

TEST(Exact, EveryBailout) {
  for (const char* bailout : {"3", "1e10", "1e18", "1e5000"}) {
    SCOPED_TRACE(bailout);
    expectExact(
        stateOf(formatted("type: exp, iterations: 60, bailout: %s", bailout), "center: 0, radius: 4"));
    expectExact(stateOf(formatted("type: tetration, iterations: 80, bailout: %s", bailout),
                        "center: 2.5+1.5i, radius: 1"));
  }
}

TEST(Exact, Quadratic) {
  expectExact(stateOf("type: quadratic, iterations: 300", "center: -0.7+0.2i, radius: 0.4"));
  expectExact(
      stateOf("type: quadratic, plane: dynamic, c: -0.12+0.74i, iterations: 200, bailout: 2", "radius: 1.3"));
}

TEST(Exact, CycleTest) {
  expectExact(
      stateOf("type: tetration, test: cycle, iterations: 400", "center: 2.3825+3.7227i, radius: 0.002"));
}

TEST(Exact, Newton) {
  expectExact(stateOf("type: newton, polynomial: [1, 0, 0, -1], iterations: 5", "radius: 1"));
  expectExact(stateOf("type: newton, roots: [1, 1, -1+i, -i], iterations: 60", "radius: 2"));
  expectExact(stateOf("type: newton, polynomial: [1, 0, -2, 2], iterations: 61", "radius: 0.4"));
}

TEST(Deep, TetrationWhereDoublesEnd) {
  for (const int decades : {8, 9, 15})
    expectExactAtDepth("tetration", landingNear("tetration", kPlace, decades), decades, 60);
}
TEST(Deep, TetrationAt60) { expectExactAtDepth("tetration", landingNear("tetration", kPlace, 60), 60, 40); }
TEST(Deep, TetrationAt310) {
  expectExactAtDepth("tetration", landingNear("tetration", kPlace, 310), 310, 20);
}
TEST(Deep, TetrationAt1000) {
  expectExactAtDepth("tetration", landingNear("tetration", "-0.89984568+0.01627071i", 1000), 1000, 8);
}
TEST(Deep, ExpAt80) { expectExactAtDepth("exp", landingNear("exp", "0.318131505+1.337235701i", 80), 80, 40); }
TEST(Deep, QuadraticAt400) { expectExactAtDepth("quadratic", "i", 400, 60); }

TEST(Deep, CentreOffTheLandingWithAReferenceThatEscapes) {
  const std::string keyframe = "radius: 1e-60, center: ";
  const FrameState on =
      stateOf("type: tetration, iterations: 900", keyframe + landingNear("tetration", kPlace, 60));
  const std::vector<RawPixel> raw = rawOf(on);
  const auto earliest = std::min_element(raw.begin(), raw.end(), [](RawPixel a, RawPixel b) {
    return std::pair(a.outcome != 1, a.steps) < std::pair(b.outcome != 1, b.steps);
  });
  const std::div_t place = std::div(static_cast<int>(earliest - raw.begin()), 64);
  expectExact(stateOf("type: tetration, iterations: 900",
                      keyframe + on.view.pointAt({place.rem + 0.5, place.quot + 0.5}).text(70)),
              40);
}

TEST(Deep, JuliaSetAtItsFixedPoint) {
  expectExact(stateOf("type: quadratic, plane: dynamic, c: -2, iterations: 600", "center: 2, radius: 1e-100"),
              60);
}

TEST(Deep, ShortDecimalsAreExactAtAnyDepth) {
  // 1.1 is a repelling fixed point of z² − 0.11, and neither number ends in binary.
  const std::vector<RawPixel> row = rawOf(stateOf(
      "type: quadratic, plane: dynamic, c: -0.11, iterations: 3000", "center: 1.1, radius: 1e-300", "8x1"));
  for (size_t x = 0; x < row.size(); ++x) EXPECT_EQ(row[x].outcome, x < 4 ? 2 : 1) << x;
}

TEST(Deep, TetrationAcrossTheCut) {
  for (const char* height : {"", "-3e-26i"}) {
    expectExact(
        stateOf("type: tetration, iterations: 900",
                formatted("center: -1.642516097867027529457611747023178%s, radius: 1e-25", height), "64x49"),
        60);
  }
}

}  // namespace
}  // namespace tetrazoom
