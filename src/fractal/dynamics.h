// A map v ← f(v, p) on single numbers, as deep zooms, series launches and `find` need it.
//
// The *value* v and the *parameter* p are whatever makes 0 the singular value: z and c for z² + c,
// Log z and Log c for tetration. A change of c enters each step as a *nudge* η.
#pragma once

#include <array>

#include "numeric/big.h"

namespace tetrazoom {

/// A polynomial in a point's position on its patch; the patch is the unit disc.
inline constexpr size_t kSeriesTerms = 9;
using Series = std::array<Complex, kSeriesTerms>;

class Dynamics {
 public:
  struct Traits {
    /// The value is Log z. The parameter plane then has a cut along the negative real axis, a
    /// dynamic orbit starts with v₁ = p·z₀, and relief stops an orbit at its first deep fall.
    bool logarithmic;
    /// Above this level a step no longer fits a double.
    double highestLevel;
  };

  explicit Dynamics(Traits description) : traits(description) {}
  virtual ~Dynamics() = default;

  [[nodiscard]] virtual Complex parameter(const Wide& c) const = 0;
  [[nodiscard]] virtual BigComplex parameter(const BigComplex& c) const = 0;
  [[nodiscard]] virtual Complex advance(Complex v, Complex p) const = 0;
  [[nodiscard]] virtual BigComplex advance(const BigComplex& v, const BigComplex& p) const = 0;
  /// As advance(), given that `near` is close to v and advances to `nearNext`.
  [[nodiscard]] virtual BigComplex advanceNear(const BigComplex& v, const BigComplex& p,
                                               const BigComplex& /*near*/,
                                               const BigComplex& /*nearNext*/) const {
    return advance(v, p);
  }

  /// ln|z|, and ln|∂f/∂v| − ln|z|.
  [[nodiscard]] virtual double level(const Wide& v) const = 0;
  [[nodiscard]] virtual double gain(Complex p) const = 0;

  /// ∂f/∂v and ∂f/∂η at the step from `v` to `next`.
  [[nodiscard]] virtual Wide slope(const Wide& v, const Wide& next) const = 0;
  [[nodiscard]] virtual Wide push(const Wide& next) const = 0;
  /// The nudge that moves c to c + offset, and dη/dc.
  [[nodiscard]] virtual Wide nudge(const Wide& c, const Wide& offset) const = 0;
  [[nodiscard]] virtual Wide nudgeRate(const Wide& c, Complex p) const = 0;
  /// The nudge over a patch of complex radius `radius` around c.
  [[nodiscard]] virtual Series nudgeSeries(const Wide& c, Complex p, const Wide& radius) const = 0;

  /// One step of the orbit `value` = `reference` + `offset`, beside the reference's step to `next`.
  virtual void advanceOffset(Wide& value, Wide& offset, const Wide& reference, const Wide& next,
                             const Wide& nudge, Complex p) const = 0;
  /// One step of a whole patch, whose centre moves to `next`.
  [[nodiscard]] virtual Series advanceSeries(const Series& v, Complex next, const Series& nudge) const = 0;

  const Traits traits;
};

}  // namespace tetrazoom
