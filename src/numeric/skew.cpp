#include "numeric/skew.h"

namespace tetrazoom {

Skew Skew::after(const LinearMap& map) {
  const bool mirrors = isSmaller(map.plain, map.mirrored);
  const Wide &greater = mirrors ? map.mirrored : map.plain, &lesser = mirrors ? map.plain : map.mirrored;
  if (lesser.isZero()) return {};
  const double ratio = std::min(std::abs((lesser / greater).narrow()), 1 - 1e-16);
  return {std::atanh(ratio), std::arg((map.plain * map.mirrored).mantissa()) * 90 / kPi};
}

// Skews form a hyperbolic plane, in which the circle of one factor has the length 2π·sinh(2·logFactor).
Skew Skew::rounded(double step) const {
  const double ring = step * std::round(logFactor / step);
  if (ring == 0) return {};
  const double apart = 180 / std::ceil(kPi * std::sinh(2 * std::abs(ring)) / step);
  return {ring, apart * std::round(degrees / apart)};
}

}  // namespace tetrazoom
