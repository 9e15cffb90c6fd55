// A map of the plane that keeps areas: it lengthens one direction, and shortens the one across it.
#pragma once

#include "numeric/linear_map.h"

namespace tetrazoom {

struct Skew {
  /// Beyond this factor, a double no longer holds an offset in the short direction.
  static constexpr double kMostFactor = 1e4;

  /// The S for which `map` is a turn, a scale and perhaps a mirror, and then S.
  static Skew after(const LinearMap& map);

  [[nodiscard]] bool isNone() const { return logFactor == 0; }
  [[nodiscard]] Wide operator()(const Wide& offset) const {
    if (isNone()) return offset;
    const Complex axis = std::polar(1.0, degrees * kPi / 180), part = offset.mantissa() * std::conj(axis);
    return {Complex(part.real() * std::exp(logFactor), part.imag() * std::exp(-logFactor)) * axis,
            offset.exponent()};
  }
  [[nodiscard]] Skew inverse() const { return {-logFactor, degrees}; }
  [[nodiscard]] LinearMap map() const { return LinearMap::taking((*this)(1), (*this)(Complex(0, 1))); }
  /// One of a fixed set, which differs from this by a factor of about e^step at most.
  [[nodiscard]] Skew rounded(double step) const;
  friend bool operator==(const Skew&, const Skew&) = default;

  double logFactor = 0;
  /// From the real axis to the direction that it lengthens.
  double degrees = 0;
};

}  // namespace tetrazoom
