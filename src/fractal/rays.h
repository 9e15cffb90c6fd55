// Böttcher's coordinate φ, with φ(z² + c) = φ(z)² and φ(z) ≈ z far out. The *potential* is ln|φ|, and an
// external ray is a curve on which the angle of φ, in turns, is constant.
#pragma once

#include <vector>

#include "numeric/wide.h"
#include "support/quantities.h"

namespace tetrazoom {

class Rays {
 public:
  virtual ~Rays() = default;

  /// Points of a ray, from far outside to where it lands.
  [[nodiscard]] virtual std::vector<Complex> dynamicRay(Complex c, Fraction angle) const = 0;
  [[nodiscard]] virtual std::vector<Complex> parameterRay(Fraction angle) const = 0;

  /// 0 if the orbit of z does not escape.
  [[nodiscard]] virtual double potentialOf(Complex c, Complex z) const = 0;
  /// In (−½, ½], for z whose potential is above that of 0.
  [[nodiscard]] virtual double externalAngle(Complex c, Complex z) const = 0;
  [[nodiscard]] virtual Complex pointOnRay(Complex c, double angle, double potential) const = 0;
};

}  // namespace tetrazoom
