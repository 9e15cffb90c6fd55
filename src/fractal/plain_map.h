// A formula's map on plain complex numbers z, for orbits that are drawn or explained.
#pragma once

#include <stdexcept>

#include "fractal/formula.h"

namespace tetrazoom {

/// Its message says why there is no such iterate.
class UndefinedIterate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class PlainMap {
 public:
  virtual ~PlainMap() = default;

  /// Infinite where the result does not fit a double.
  [[nodiscard]] virtual Complex operator()(Complex z) const = 0;
  /// z₀ of the parameter plane.
  [[nodiscard]] virtual Complex usualStart() const { return 0; }
  /// Whether that is a critical point.
  [[nodiscard]] virtual bool startsAtCriticalPoint() const { return false; }
  /// Up to `count`, the least repelling first.
  [[nodiscard]] virtual std::vector<Complex> fixedPoints(int count) const = 0;

  // The rest throws UndefinedIterate unless a formula defines it.

  /// The principal preimage, or that on the formula's adjusted branch.
  [[nodiscard]] virtual Complex backward(Complex z, bool adjusted) const;
  [[nodiscard]] virtual Complex multiplier(Complex fixedPoint) const;
  /// The map on offsets from a fixed point, which keep their precision however near they come.
  [[nodiscard]] virtual Complex forwardFrom(Complex fixedPoint, Complex offset) const;
  /// The same for the preimage nearest to `near`.
  [[nodiscard]] virtual Complex backwardFrom(Complex fixedPoint, Complex offset, Complex near) const;

  /// Both orbits begin with `start`, and end early where they leave the doubles.
  [[nodiscard]] virtual std::vector<Complex> forwardOrbit(Complex start, int steps) const;
  [[nodiscard]] std::vector<Complex> backwardOrbit(Complex start, int steps, bool adjusted) const;
};

inline bool isFinite(Complex z) { return std::isfinite(z.real()) && std::isfinite(z.imag()); }

}  // namespace tetrazoom
