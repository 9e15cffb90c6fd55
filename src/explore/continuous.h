// The continuous iterate f^t(z).
//
// At a fixed point with multiplier λ, Schröder's coordinate turns f into multiplication by λ, and f^t
// into multiplication by λ^t. Outside a Julia set of z² + c, Böttcher's coordinate turns f into
// squaring, and f^t into the power 2^t.
#pragma once

#include <stdexcept>

#include "explore/plain_map.h"

namespace tetrazoom {

/// Its message says why there is no such iterate.
class UndefinedIterate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Iterate {
  Complex value;
  std::string method;
};

Iterate continuousIterate(const PlainMap& map, Complex z, double t);

/// The curve f^t(z) for t from 0 to `steps`; empty where it is not defined.
std::vector<Complex> smoothOrbit(const PlainMap& map, Complex z, int steps);

}  // namespace tetrazoom
