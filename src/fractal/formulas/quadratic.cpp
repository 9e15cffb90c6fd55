// z ← z² + c: the Mandelbrot set on the parameter plane, Julia sets on the dynamic plane.

#include "fractal/formulas/power.h"

namespace tetrazoom {

/// In quadratic_rays.cpp.
const Rays& quadraticRays();

namespace {

class PlainQuadratic final : public PlainPower {
 public:
  explicit PlainQuadratic(Complex parameter) : PlainPower(2, parameter) {}

  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const override {
    const Complex beta = 0.5 + std::sqrt(0.25 - c());
    if (count == 1) return {c() / beta};
    return {c() / beta, beta};
  }
  /// The adjusted branch is Jung's, whose cut runs from c away from 0.
  [[nodiscard]] Complex backward(Complex z, bool adjusted) const override {
    if (!adjusted || c() == 0.0) return std::sqrt(z - c());
    return -std::sqrt(-c() / squaredSize(c())) * std::sqrt(squaredSize(c()) - std::conj(c()) * z);
  }
};

std::unique_ptr<PlainMap> plainQuadratic(const OrbitRule& /*rule*/, const BigComplex& c) {
  return std::make_unique<PlainQuadratic>(c.narrow());
}

/// Bulb 1 is the main cardioid, and 2 the disc.
Complex pointInBulb(int bulb, Complex multiplier) {
  return bulb == 1 ? multiplier / 2.0 * (1.0 - multiplier / 2.0) : multiplier / 4.0 - 1.0;
}

}  // namespace

Formula quadraticFormula() {
  static const PowerDynamics dynamics(2);
  return {.name = "quadratic",
          .step = "z ← z² + c; the parameter plane starts at 0",
          .spelling = "z^2 + c",
          .parameterView = {"-0.65", "1.25"},
          .dynamicView = {"0", "1.25"},
          .degree = 2,
          .plainMap = plainQuadratic,
          .dynamics = &dynamics,
          .hasInverseIteration = true,
          .hasAdjustedBranch = true,
          .rays = &quadraticRays(),
          .pointInBulb = pointInBulb,
          .bulbs = 2};
}

}  // namespace tetrazoom
