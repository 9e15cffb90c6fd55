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

  /// From now on orbits start after the steps in which they all move alike, where the formula allows. A
  /// search then costs the same at any depth, but misses what happens in those steps. Such orbits also go on
  /// after a deep fall, as all in a halo have.
  void skipSharedSteps();
  /// How many those are, and the derivative over all but the first of them.
  [[nodiscard]] int skippedSteps() const { return skipped_; }
  [[nodiscard]] const Wide& skippedSlope() const { return skippedSlope_; }

  /// Up to `steps` steps; fewer once the orbit is too wild, or its rate has passed e^logRate.
  [[nodiscard]] TracedOrbit orbitOf(const Wide& offset, int steps, double logRate = kInfinity) const;
  [[nodiscard]] BigComplex pointAt(const Wide& offset) const;

  const OrbitRule& rule;
  const int longest;

 private:
  BigComplex center_;
  double logRadius_;
  int bits_;
  bool allowsFalls_ = false;
  int skipped_ = 0;
  Wide skippedSlope_ = 1, skippedRate_;
  /// The centre's orbit; empty where doubles serve.
  std::vector<Wide> reference_;
  std::shared_ptr<const TypedNeighborhood> typed_;
};

}  // namespace tetrazoom
