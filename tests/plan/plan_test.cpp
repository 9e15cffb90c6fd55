#include "helpers.h"
#include "plan/descent.h"
#include "plan/find.h"
#include "plan/unskew.h"
#include "plan/warnings.h"

namespace tetrazoom {
namespace {

Place placeNear(const std::string& type, const std::string& near, double logDepth, bool loop = false) {
  const Cancel cancel;
  return findPlace(stateOf("type: " + type, ""), {complexOf(near), std::log(0.01), logDepth, loop}, cancel);
}

TEST(Find, WritesADiveThatEndsInDetail) {
  for (const auto& [type, near] :
       {std::pair{"tetration", "2.58+3.66i"}, {"exp", "0.35+1.3i"}, {"quadratic", "-0.1+0.95i"}}) {
    const std::string fractal = formatted("{type: %s}", type);
    const Place place = placeNear(type, near, -60 * kLn10);
    EXPECT_LT(place.logDistance, std::log(0.1)) << type;
    const Scene scene = sceneOf(diveScene(fractal, stateOf(formatted("type: %s", type), "").view,
                                          straightTo(place.landing, -60 * kLn10)));
    EXPECT_NEAR(Timeline(scene).deepest(), -60 * kLn10, 1e-6);
    EXPECT_THAT(warningsAbout(scene), testing::IsEmpty()) << type;
  }
}

TEST(Find, ADeepWayPassesUnlikePlacesAndEndsOnALanding) {
  constexpr double kLogDepth = -40 * kLn10;
  const FrameState overview = stateOf("type: tetration", "");
  const Landing first = placeNear("tetration", "-1.71+0.25i", kLogDepth).landing;
  const std::vector<Stop> way = descentFrom(overview, first, kLogDepth, Cancel());
  ASSERT_GT(way.size(), 4);
  for (size_t k = 1; k < way.size(); ++k) {
    EXPECT_GT(appealOf(way[k], {way[k - 1]}), 0);
    EXPECT_LT((way[k].view.center - way[k - 1].view.center).wide().logSize(),
              way[k - 1].view.logRadius + 0.5);
  }
  const Landing& last = way.back().landing;
  const BigComplex logC = log(way.back().view.center);
  BigComplex z(1, logC.bits());
  for (int k = 0; k < last.preperiod; ++k) z = exp(z * logC);
  const BigComplex start = z;
  for (int k = 0; k < last.period; ++k) z = exp(z * logC);
  EXPECT_LT((z - start).wide().logSize(), -20);
  EXPECT_THAT(warningsAbout(sceneOf(diveScene("tetration", overview.view, way))), testing::IsEmpty());
}

TEST(Find, LeavesAFlatBasin) {
  const Place place = placeNear("tetration", "1+0.2i", -20);
  EXPECT_TRUE(place.travelled);
  EXPECT_GT(place.logDistance, std::log(0.3));
  EXPECT_LT(place.logDistance, std::log(2));
}

TEST(Find, ALoopsLastStepIsLikeItsOthers) {
  const Scene scene =
      sceneOf(loopScene("{type: tetration}", placeNear("tetration", "-1.71+0.25i", 0, true), 0),
              {"video.size=256x144"});
  const auto frame = [&](int64_t k) { return frameOf(scene, scene.video.timeOf(k)); };
  const int64_t count = scene.video.frames;
  EXPECT_GT(psnr(frame(count), frame(0)), 35);
  double largestStep = kInfinity;
  for (int64_t k = 0; k + 1 < count; k += 10)
    largestStep = std::min(largestStep, psnr(frame(k), frame(k + 1)));
  EXPECT_GE(psnr(frame(count - 1), frame(0)), largestStep - 0.05);
}

TEST(Find, UndoesTheSkewOfADeepBurningShip) {
  // A place and its skew matrix, as published for Kalles Fraktaler, whose imaginary axis points down.
  const FrameState state = stateOf("formula: (|re(z)| + i|im(z)|)^2 + c, iterations: 50000",
                                   "radius: 1.9647e-101, center: "
                                   "0."
                                   "5335515935770385617697211614917025559627756801365954153063151895249708189"
                                   "68817900068355227861158570104764433694"
                                   "-1."
                                   "2617507457887031154772122387195536899025551305415518635103436345985290093"
                                   "3566891849764050954410207620093433856i");
  const LinearMap published = LinearMap::taking(Complex(1.314, -0.637), Complex(-0.865, 1.180));
  const Skew found = unskewed(state.view, state.rule, Cancel::process()).stretch;
  EXPECT_GT(published.logSkew(), 1);
  EXPECT_LT((found.inverse().map() * published).logSkew(), 0.1);
  const FrameState round = stateOf("formula: z^4 + c", "center: 0.6+0.55i, radius: 1e-3");
  EXPECT_TRUE(unskewed(round.view, round.rule, Cancel::process()).stretch.isNone());
}

TEST(Warnings, AbsIsNotFractints) {
  EXPECT_THAT(warningsAbout(sceneOf("fractal: abs(z)^2 + c")),
              testing::Contains(HasSubstr("(|re(z)| + i|im(z)|)^2 + c")));
  EXPECT_THAT(warningsAbout(sceneOf("fractal: (abs(re(z)) + i*abs(im(z)))^2 + c")), testing::IsEmpty());
}

TEST(Warnings, NameTheCauseOfAFlatFrame) {
  const auto only = [](const char* cause) { return testing::ElementsAre(HasSubstr(cause)); };
  // This point's orbit contracts by more than e¹⁴, and then spreads again.
  const std::string pause =
      "fractal: {type: tetration}\nkeyframes: [{center: 2.581736022704948512256+3.661413514074911251888i, "
      "radius: 1e-14}]";
  EXPECT_THAT(warningsAbout(sceneOf(pause)), testing::IsEmpty());
  EXPECT_THAT(warningsAbout(sceneOf(pause, {"color.settle=12"})), only("color.settle: 12 draws a basin"));

  const std::string slow = "fractal: {type: quadratic}\nkeyframes: [{center: -0.75+0.001i, radius: 1e-7}]";
  EXPECT_THAT(warningsAbout(sceneOf(slow)), testing::IsEmpty());
  EXPECT_THAT(warningsAbout(sceneOf(slow, {"fractal.iterations=500"})), only("500 iterations are too few"));
  EXPECT_THAT(warningsAbout(sceneOf(slow, {"keyframes.0.center=-0.1"})), only("inside a basin"));
  EXPECT_THAT(warningsAbout(sceneOf(slow, {"keyframes.0.center=1"})), only("too few digits"));
}

TEST(Warnings, TooFastAndTooFewDigits) {
  const std::string start =
      "fractal: {type: tetration}\nkeyframes: [{time: 0, radius: 2}, {center: 2.58173546+3.66141505i, ";
  EXPECT_THAT(warningsAbout(sceneOf(start + "time: 20, radius: 1e-6}]")), testing::IsEmpty());
  EXPECT_THAT(warningsAbout(sceneOf(start + "time: 2, radius: 1e-6}]")),
              testing::ElementsAre(HasSubstr("too fast")));
  EXPECT_THAT(warningsAbout(sceneOf(start + "time: 200, radius: 1e-40}]")),
              testing::ElementsAre(HasSubstr("tetrazoom find")));
}

}  // namespace
}  // namespace tetrazoom
