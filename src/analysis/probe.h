// The orbit of one point.
#pragma once

#include "fractal/rule.h"
#include "support/cancel.h"

namespace tetrazoom {

/// From z₀ for up to `steps` steps, as far as doubles can hold it. `point` is c on a parameter plane and z₀
/// on a dynamic one. Every digit of it counts, so a deep point shows its true orbit.
std::vector<Complex> orbitOf(const OrbitRule& rule, const BigComplex& point, int steps, const Cancel& cancel);

}  // namespace tetrazoom
