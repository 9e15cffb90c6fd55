#pragma once

#include "fractal/rule.h"
#include "numeric/linear_map.h"

namespace tetrazoom {

/// An orbit, with the derivative of each value by the point. A built-in formula's values are those of its
/// Dynamics.
struct TracedOrbit {
  TracedOrbit(const Wide& first, const LinearMap& rate) : values{first}, rates{rate} {}

  /// `push` is the step's own derivative by the point.
  void add(const Wide& value, const LinearMap& slope, const LinearMap& push) {
    values.push_back(value);
    slopes.push_back(slope);
    rates.push_back(slope * rates.back() + push);
  }

  [[nodiscard]] Complex gap(int from, int period) const {
    return (values[from + period] - values[from]).narrow();
  }
  /// Newton's correction to the point, for an orbit that is to close and misses by `miss`.
  [[nodiscard]] Wide correction(int from, int period, const Wide& miss) const {
    return (rates[from + period] - rates[from]).solve(miss);
  }
  [[nodiscard]] Wide correction(int from, int period) const {
    return correction(from, period, gap(from, period));
  }
  [[nodiscard]] LinearMap multiplier(int from, int period) const {
    LinearMap product{1};
    for (int k = from; k < from + period; ++k) product = slopes[k] * product;
    return product;
  }
  [[nodiscard]] int steps() const { return static_cast<int>(values.size()) - 1; }
  [[nodiscard]] bool hasPassed(double logRate) const {
    return static_cast<double>(rates.back().exponent()) * kLn2 > logRate;
  }

  std::vector<Wide> values;
  std::vector<LinearMap> rates;
  /// Of the step from each value.
  std::vector<LinearMap> slopes;
};

bool isTooLarge(const OrbitRule& rule, const TracedOrbit& orbit);
/// Whether its last value ends a search. Landings behind a huge value or a deep fall have pictures that are
/// mostly dust or one colour.
bool isTooWild(const OrbitRule& rule, const TracedOrbit& orbit);

}  // namespace tetrazoom
