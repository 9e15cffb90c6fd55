// Böttcher's coordinate φ for z² + c, with φ(z² + c) = φ(z)² and φ(z) ≈ z far out. The *potential* is
// ln|φ|, and an external ray is a curve on which the angle of φ, in turns, is constant.
#pragma once

#include <optional>

#include "scene/values.h"

namespace tetrazoom {

/// Points of a ray, from far outside to where it lands.
std::vector<Complex> dynamicRay(Complex c, Fraction angle);
std::vector<Complex> parameterRay(Fraction angle);

/// 0 if the orbit of z does not escape.
double potentialOf(Complex c, Complex z);
/// In (−½, ½], for z whose potential is above that of 0.
double externalAngle(Complex c, Complex z);
Complex pointOnRay(Complex c, double angle, double potential);

}  // namespace tetrazoom
