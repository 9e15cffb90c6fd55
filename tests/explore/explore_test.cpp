#include <random>

#include "explore/continuous.h"
#include "explore/find.h"
#include "explore/rays.h"
#include "explore/warnings.h"
#include "helpers.h"

namespace tetrazoom {
namespace {

const Complex kRabbit(-0.122561166876654, 0.744861766619744);

PlainMap mapOf(const std::string& type, Complex c = 0) {
  return {stateOf("type: " + type, "").rule, BigComplex(c)};
}

Place placeNear(const std::string& type, const std::string& near, double logDepth, bool loop = false) {
  const Cancel cancel;
  return findPlace(sceneOf("fractal: {type: " + type + "}").style, stateOf("type: " + type, ""),
                   {complexOf(near), std::log(0.01), logDepth, loop}, cancel);
}

TEST(FixedPoints, OfExpAreLambertsValuesAndAllRepel) {
  const std::vector<Complex> points = mapOf("exp").fixedPoints(12);
  ASSERT_EQ(points.size(), 12);
  EXPECT_LT(std::abs(points[0] - Complex(0.318131505, 1.337235701)), 1e-9);
  EXPECT_LT(std::abs(points[1] - Complex(0.318131505, -1.337235701)), 1e-9);
  for (const Complex z : points) {
    EXPECT_LT(std::abs(std::exp(z) - z), 1e-12);
    EXPECT_GT(std::abs(z), 1);
  }
}

TEST(Orbits, JungsBackwardOrbit) {  // Wikibooks, "Fractals", after W. Jung.
  const std::vector<Complex> orbit =
      mapOf("quadratic", {-0.125, 0.649519052838329}).backwardOrbit(0, 9, true);
  EXPECT_LT(std::abs(orbit.at(3) - Complex(-0.229955135116281, -0.141357981605006)), 1e-13);
  EXPECT_LT(std::abs(orbit.at(6) - Complex(-0.378328716195789, -0.041691618297441)), 1e-13);
  EXPECT_LT(std::abs(orbit.at(9) - Complex(-0.414752103217922, 0.051390827017207)), 1e-13);
}

TEST(Rays, OfTheRabbitLandOnAlpha) {
  const Complex alpha = 0.5 - std::sqrt(0.25 - kRabbit);
  for (const int numerator : {1, 2, 4})
    EXPECT_LT(std::abs(dynamicRay(kRabbit, {numerator, 7}).back() - alpha), 1e-5) << numerator;
  EXPECT_LT(std::abs(dynamicRay(kRabbit, {0, 1}).back() - (1.0 - alpha)), 1e-9);
}

TEST(Rays, OfTheMandelbrotSetLandOnKnownPoints) {
  EXPECT_LT(std::abs(parameterRay({1, 6}).back() - Complex(0, 1)), 1e-6);
  EXPECT_LT(std::abs(parameterRay({1, 2}).back() + 2.0), 1e-6);
}

TEST(Continuous, RootTwoToHeightOneHalf) {  // Computed with mpmath.
  EXPECT_LT(std::abs(continuousIterate(mapOf("tetration", std::sqrt(2)), 1, 0.5).value - 1.2436216276685218),
            1e-13);
}

TEST(Continuous, SquaringHasTheClosedForm) {
  const Complex z(1.3, 0.4);
  EXPECT_LT(std::abs(continuousIterate(mapOf("quadratic"), z, 0.7).value - std::pow(z, std::exp2(0.7))),
            1e-12);
}

TEST(Continuous, IteratesAdd) {
  const std::tuple<const char*, Complex, Complex> cases[] = {{"tetration", std::sqrt(2), 1},
                                                             {"tetration", {1.2, 0.5}, 1},
                                                             {"exp", 0, {0.4, 1.2}},
                                                             {"quadratic", {0.2, 0.1}, {0.3, 0.1}},
                                                             {"quadratic", kRabbit, {1.6, 0.2}}};
  std::mt19937 random(2);
  std::uniform_real_distribution<double> part(0.05, 0.95);
  for (const auto& [type, c, z] : cases) {
    const PlainMap map = mapOf(type, c);
    const auto f = [&](double t, Complex at) { return continuousIterate(map, at, t).value; };
    for (int round = 0; round < 10; ++round) {
      const double s = part(random), t = part(random);
      EXPECT_LT(std::abs(f(s, f(t, z)) / f(s + t, z) - 1.0), 1e-9) << type << c;
      EXPECT_LT(std::abs(f(1 - t, f(t, z)) / map(z) - 1.0), 1e-9) << type << c;
    }
  }
}

TEST(Continuous, SaysWhyItIsNotDefined) {
  const auto expectReason = [](const PlainMap& map, Complex z, const char* reason) {
    EXPECT_THAT([&] { continuousIterate(map, z, 0.5); },
                testing::ThrowsMessage<UndefinedIterate>(HasSubstr(reason)));
  };
  expectReason(mapOf("exp"), 1, "no logarithm");
  expectReason(mapOf("quadratic", 0), 0.5, "multiplier 0");
  expectReason(mapOf("quadratic", 0.25), 0.1, "neutral");
  expectReason(mapOf("quadratic", 1), 0, "disconnected");
}

TEST(Landings, HaveTheirKnownMultipliers) {
  const Cancel cancel;
  for (const auto& [point, period, size] : {std::tuple{"2.58173546+3.66141505i", 3, 2.76},
                                            {"-1.71202583+0.25301435i", 1, 2.97},
                                            {"-0.89984568+0.01627071i", 1, 3.17}}) {
    const Landing landing =
        landingsNear(stateOf("type: tetration", "").rule, complexOf(point), std::log(1e-7), cancel).at(0);
    EXPECT_LT(std::abs((landing.point - complexOf(point)).narrow()), 1e-8);
    EXPECT_EQ(period % landing.period, 0);
    EXPECT_NEAR(std::pow(std::abs(landing.multiplier), static_cast<double>(period) / landing.period), size,
                0.005);
  }
  EXPECT_EQ(complexOf(landingNear("quadratic", "0.0000001+1.0000001i", 300)).text(300), "0+1i");
}

TEST(Find, WritesADiveThatEndsInDetail) {
  for (const auto& [type, near] :
       {std::pair{"tetration", "2.58+3.66i"}, {"exp", "0.35+1.3i"}, {"quadratic", "-0.1+0.95i"}}) {
    const std::string fractal = formatted("{type: %s}", type);
    const Place place = placeNear(type, near, -60 * kLn10);
    EXPECT_LT(place.logDistance, std::log(0.1)) << type;
    const Scene scene =
        sceneOf(diveScene(fractal, stateOf(formatted("type: %s", type), "").view, place, -60 * kLn10));
    EXPECT_NEAR(Timeline(scene).deepest(), -60 * kLn10, 1e-6);
    EXPECT_THAT(warningsAbout(scene), testing::IsEmpty()) << type;
  }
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
