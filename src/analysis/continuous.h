// The continuous iterate f^t(z).
//
// At a fixed point with multiplier λ, Schröder's coordinate turns f into multiplication by λ, and f^t
// into multiplication by λ^t. Outside a Julia set of z² + c, Böttcher's coordinate turns f into
// squaring, and f^t into the power 2^t.
#pragma once

#include "fractal/plain_map.h"

namespace tetrazoom {

struct Iterate {
  Complex value;
  std::string method;
};

/// For the rule's map with this `c`. Throws UndefinedIterate.
Iterate continuousIterate(const OrbitRule& rule, const BigComplex& c, Complex z, double t);

/// The curve f^t(z) for t from 0 to `steps`; empty where it is not defined.
std::vector<Complex> smoothOrbit(const OrbitRule& rule, const BigComplex& c, Complex z, int steps);

}  // namespace tetrazoom
