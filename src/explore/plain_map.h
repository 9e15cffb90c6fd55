// A scene's map on plain complex numbers z, for orbits that are drawn or explained.
#pragma once

#include "fractal/formula.h"

namespace tetrazoom {

class PlainMap {
 public:
  PlainMap(const OrbitRule& rule, const BigComplex& c);

  [[nodiscard]] bool isExponential() const { return exponential_; }
  [[nodiscard]] bool isNewton() const { return dynamics_ == nullptr; }
  /// Log c for exponential maps, c for z² + c.
  [[nodiscard]] Complex parameter() const { return parameter_; }
  /// z₀ of the parameter plane.
  [[nodiscard]] Complex usualStart() const { return exponential_ ? 1 : 0; }

  /// Infinite where the result does not fit a double.
  [[nodiscard]] Complex operator()(Complex z) const;
  /// Both orbits begin with `start`, and end early where they leave the doubles.
  [[nodiscard]] std::vector<Complex> forwardOrbit(Complex start, int steps) const;
  /// By the principal branch, or by Jung's, whose cut runs from c away from 0.
  [[nodiscard]] std::vector<Complex> backwardOrbit(Complex start, int steps, bool adjusted) const;
  /// Up to `count`, the least repelling first. For exp they are −Wₖ(−1).
  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const;

 private:
  const Dynamics* dynamics_;
  bool exponential_;
  Complex parameter_;
  std::vector<Complex> roots_;
};

inline bool isFinite(Complex z) { return std::isfinite(z.real()) && std::isfinite(z.imag()); }

}  // namespace tetrazoom
