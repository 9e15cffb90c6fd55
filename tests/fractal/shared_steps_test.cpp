// The series that a typed formula's tile shares, against orbits that are followed one by one.
#include "fractal/typed/shared_steps.h"

#include <random>

#include "fractal/typed/settling.h"
#include "helpers.h"

namespace tetrazoom {
namespace {

std::optional<SharedSteps> stepsSharedAt(const std::string& formula, Complex point, double spacing) {
  const OrbitRule rule =
      Timeline(sceneOf("fractal: {formula: '" + formula + "', z0: 1}\ncolor: {look: jewel}")).at(0).rule;
  return sharedStepsOf(rule, Programs(rule), typedLimitsFor(rule),
                       {.step = spacing, .reach = 46, .iterations = 2000}, point);
}

TEST(SharedSteps, PlaceEachOrbitWithinATenthOfTheSpacing) {
  using Long = std::complex<long double>;
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit(-0.7, 0.7);
  int shared = 0;
  for (int tile = 0; tile < 60; ++tile) {
    const double spacing = std::pow(10, -7.5 + 2 * unit(random));
    const Complex point =
        Complex(2.51637501, 3.59343057) + Complex(unit(random), unit(random)) * (3000 * spacing);
    const std::optional<SharedSteps> steps = stepsSharedAt("c^z + 0.1*z", point, spacing);
    if (!steps) continue;
    ++shared;
    const Complex t(unit(random), unit(random));
    const Long c = Long(point) + Long(t * (46 * spacing));
    Long z = 1;
    for (int64_t k = 0; k < steps->center.steps; ++k) z = std::pow(c, z) + 0.1L * z;
    Complex sum;
    for (size_t power = Series::kTerms - 1; power > 0; --power)
      sum = (sum + steps->series[power].narrow()) * t;
    EXPECT_LT(std::abs(steps->center.value.narrow() + sum - Complex(z)),
              0.1 * std::abs(steps->series[1].narrow()) / 46)
        << tile;
  }
  EXPECT_GT(shared, 30);
}

TEST(SharedSteps, NoneCrossesACut) {
  EXPECT_TRUE(stepsSharedAt("z^2 + c - 0.9 + 1e-6*sqrt(c)", {-1, 1e-6}, 1e-9).has_value());
  EXPECT_FALSE(stepsSharedAt("z^2 + c - 0.9 + 1e-6*sqrt(c)", {-1, 2e-8}, 1e-9).has_value());
}

}  // namespace
}  // namespace tetrazoom
