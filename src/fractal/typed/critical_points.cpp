#include "fractal/typed/critical_points.h"

#include <utility>

namespace tetrazoom {

// The secant method on slope / curvature, which has a simple zero at a critical point of any order.
std::optional<CriticalPoint> criticalPointFrom(Complex seed, const SingleSteps& steps,
                                               Evaluator<Wide>& values) {
  const auto ratioAt = [&](Complex z) {
    values[kZ] = z;
    values.run(Stage::Step);
    return (values[steps.slope.right] / values[steps.curvature]).narrow();
  };
  Complex before = seed + 1e-3;
  Complex z = seed;
  Complex ratioBefore = ratioAt(before);
  for (int attempt = 0; attempt < 16 && std::abs(z - seed) < 4; ++attempt) {
    const Complex ratio = ratioAt(z);
    // It is 1 / order at a critical point, and negative at a pole.
    const Complex rate = (ratio - ratioBefore) / (z - before);
    if (!(squaredSize(rate) > 1e-6 && squaredSize(rate) < 1e12)) break;
    before = std::exchange(z, z - ratio / rate);
    ratioBefore = ratio;
    if (std::abs(z - before) > 1e-11 * (1 + std::abs(z))) continue;
    if (rate.real() < 1e-3 || rate.real() > 1.3) break;
    return CriticalPoint{z, static_cast<int>(std::lround(1 / rate.real()))};
  }
  return std::nullopt;
}

BigComplex refinedCriticalPoint(const CriticalPoint& rough, const SingleSteps& steps, const BigComplex& point,
                                int bits) {
  Evaluator<BigComplex> values = steps.at(point, bits);
  BigComplex z(rough.z, bits);
  for (int64_t last = -20; last > -bits;) {
    values[kZ] = z;
    values.run(Stage::Step);
    if (values[steps.curvature].wide().isZero()) break;
    const BigComplex correction =
        BigComplex(rough.order) * values[steps.slope.right] / values[steps.curvature];
    if (correction.wide().exponent() > last - 8) break;
    last = correction.wide().exponent();
    z = z - correction;
  }
  return z;
}

}  // namespace tetrazoom
