// The orbits of points near one centre, quickly and at any depth.
#pragma once

#include "analysis/traced_orbit.h"
#include "fractal/formula.h"
#include "support/cancel.h"

namespace tetrazoom {

class TypedNeighborhood;

/// Safe to share between threads. The rule must outlive it.
class Neighborhood {
 public:
  /// For points within about e^logRadius of `center`, and orbits of up to `longest` steps.
  Neighborhood(const OrbitRule& rule, BigComplex center, double logRadius, int longest, const Cancel& cancel);

  /// Up to `steps` steps; fewer once the orbit is too wild, or its rate has passed e^logRate.
  [[nodiscard]] TracedOrbit orbitOf(const Wide& offset, int steps, double logRate = kInfinity) const;
  [[nodiscard]] BigComplex pointAt(const Wide& offset) const;

  const OrbitRule& rule;
  const int longest;

 private:
  BigComplex center_;
  int bits_;
  /// The centre's orbit; empty where doubles serve.
  std::vector<Wide> reference_;
  std::shared_ptr<const TypedNeighborhood> typed_;
};

}  // namespace tetrazoom
