#include <random>

#include "analysis/continuous.h"
#include "analysis/misiurewicz.h"
#include "fractal/rays.h"
#include "helpers.h"

namespace tetrazoom {
namespace {

const Complex kRabbit(-0.122561166876654, 0.744861766619744);

struct Map {
  explicit Map(const std::string& type, Complex parameter = 0)
      : rule(stateOf("type: " + type, "").rule), c(parameter), plain(rule.formula->plainMap(rule, c)) {}
  [[nodiscard]] Complex iterate(Complex z, double t) const { return continuousIterate(rule, c, z, t).value; }

  OrbitRule rule;
  BigComplex c;
  std::unique_ptr<PlainMap> plain;
};

const Rays& rays() { return *findFormula("quadratic")->rays; }

TEST(FixedPoints, OfExpAreLambertsValuesAndAllRepel) {
  const std::vector<Complex> points = Map("exp").plain->fixedPoints(12);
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
      Map("quadratic", {-0.125, 0.649519052838329}).plain->backwardOrbit(0, 9, true);
  EXPECT_LT(std::abs(orbit.at(3) - Complex(-0.229955135116281, -0.141357981605006)), 1e-13);
  EXPECT_LT(std::abs(orbit.at(6) - Complex(-0.378328716195789, -0.041691618297441)), 1e-13);
  EXPECT_LT(std::abs(orbit.at(9) - Complex(-0.414752103217922, 0.051390827017207)), 1e-13);
}

TEST(Rays, OfTheRabbitLandOnAlpha) {
  const Complex alpha = 0.5 - std::sqrt(0.25 - kRabbit);
  for (const int numerator : {1, 2, 4})
    EXPECT_LT(std::abs(rays().dynamicRay(kRabbit, {numerator, 7}).back() - alpha), 1e-5) << numerator;
  EXPECT_LT(std::abs(rays().dynamicRay(kRabbit, {0, 1}).back() - (1.0 - alpha)), 1e-9);
}

TEST(Rays, OfTheMandelbrotSetLandOnKnownPoints) {
  EXPECT_LT(std::abs(rays().parameterRay({1, 6}).back() - Complex(0, 1)), 1e-6);
  EXPECT_LT(std::abs(rays().parameterRay({1, 2}).back() + 2.0), 1e-6);
}

TEST(Continuous, RootTwoToHeightOneHalf) {  // Computed with mpmath.
  EXPECT_LT(std::abs(Map("tetration", std::sqrt(2)).iterate(1, 0.5) - 1.2436216276685218), 1e-13);
}

TEST(Continuous, SquaringHasTheClosedForm) {
  const Complex z(1.3, 0.4);
  EXPECT_LT(std::abs(Map("quadratic").iterate(z, 0.7) - std::pow(z, std::exp2(0.7))), 1e-12);
}

TEST(Continuous, IteratesAdd) {
  const std::tuple<const char*, Complex, Complex> cases[] = {{"tetration", std::sqrt(2), 1},
                                                             {"tetration", {1.2, 0.5}, 1},
                                                             {"exp", 0, {0.4, 1.2}},
                                                             {"cubic", {0.3, 0.1}, {0.4, 0.15}},
                                                             {"quadratic", {0.2, 0.1}, {0.3, 0.1}},
                                                             {"quadratic", kRabbit, {1.6, 0.2}}};
  std::mt19937 random(2);
  std::uniform_real_distribution<double> part(0.05, 0.95);
  for (const auto& [type, c, z] : cases) {
    const Map map(type, c);
    const auto f = [&](double t, Complex at) { return map.iterate(at, t); };
    for (int round = 0; round < 10; ++round) {
      const double s = part(random), t = part(random);
      EXPECT_LT(std::abs(f(s, f(t, z)) / f(s + t, z) - 1.0), 1e-9) << type << c;
      EXPECT_LT(std::abs(f(1 - t, f(t, z)) / (*map.plain)(z)-1.0), 1e-9) << type << c;
    }
  }
}

TEST(Continuous, SaysWhyItIsNotDefined) {
  const auto expectReason = [](const Map& map, Complex z, const char* reason) {
    EXPECT_THAT([&] { return map.iterate(z, 0.5); },
                testing::ThrowsMessage<UndefinedIterate>(HasSubstr(reason)));
  };
  expectReason(Map("exp"), 1, "no logarithm");
  expectReason(Map("quadratic", 0), 0.5, "multiplier 0");
  expectReason(Map("quadratic", 0.25), 0.1, "neutral");
  expectReason(Map("quadratic", 1), 0, "disconnected");
}

TEST(Landings, HaveTheirKnownMultipliers) {
  const Cancel cancel;
  for (const auto& [point, period, size] : {std::tuple{"2.58173546+3.66141505i", 3, 2.76},
                                            {"-1.71202583+0.25301435i", 1, 2.97},
                                            {"-0.89984568+0.01627071i", 1, 3.17}}) {
    const OrbitRule rule = stateOf("type: tetration", "").rule;
    const Neighborhood around(rule, complexOf(point), std::log(1e-7), 500, cancel);
    const Landing landing = landingsNear(around, Wide(), std::log(1e-7)).at(0);
    EXPECT_LT(std::abs((landing.point - complexOf(point)).narrow()), 1e-8);
    EXPECT_EQ(period % landing.period, 0);
    EXPECT_NEAR(std::pow(std::abs(landing.multiplier), static_cast<double>(period) / landing.period), size,
                0.005);
  }
  EXPECT_EQ(complexOf(landingNear("quadratic", "0.0000001+1.0000001i", 300)).text(300), "0+1i");
}

}  // namespace
}  // namespace tetrazoom
