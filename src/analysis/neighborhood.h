// The orbits of points near one centre, quickly and at any depth.
#pragma once

#include "fractal/formula.h"
#include "support/cancel.h"

namespace tetrazoom {

/// An orbit in the values of its Dynamics, with the derivative of each by the point.
struct TracedOrbit {
  [[nodiscard]] Complex gap(int from, int period) const {
    return (values[from + period] - values[from]).narrow();
  }
  /// Newton's correction to the point, for an orbit that is to close.
  [[nodiscard]] Wide correction(int from, int period) const {
    return Wide(gap(from, period)) / (rates[from + period] - rates[from]);
  }
  [[nodiscard]] Complex multiplier(int from, int period, const Dynamics& dynamics) const;
  [[nodiscard]] int steps() const { return static_cast<int>(values.size()) - 1; }

  std::vector<Wide> values, rates;
};

/// Whether a value at this level ends a search. Landings behind a huge value or a deep fall have pictures
/// that are mostly dust or one colour.
bool isTooWild(const OrbitRule& rule, double level);

/// Safe to share between threads. The rule must outlive it.
class Neighborhood {
 public:
  /// For points within about e^logRadius of `center`, and orbits of up to `longest` steps.
  Neighborhood(const OrbitRule& rule, BigComplex center, double logRadius, int longest, const Cancel& cancel);

  /// Up to `steps` steps; fewer once the orbit is too wild, or its rate has passed e^logRate.
  [[nodiscard]] TracedOrbit orbitOf(const Wide& offset, int steps, double logRate = kInfinity) const;
  [[nodiscard]] BigComplex pointAt(const Wide& offset) const;

  const OrbitRule& rule;
  const Dynamics& dynamics;
  const int longest;

 private:
  BigComplex center_;
  int bits_;
  /// The centre's orbit; empty where doubles serve.
  std::vector<Wide> reference_;
};

}  // namespace tetrazoom
