// A map v ← f(v, p) on single numbers, as deep zooms, series and `find` need it.
//
// The *value* v and the *parameter* p are whatever makes 0 the singular value: z and c for z² + c,
// Log z and Log c for tetration. A change of c enters each step as a *δc*, written η.
#pragma once

#include "fractal/rule.h"
#include "numeric/series.h"

namespace tetrazoom {

class Dynamics {
 public:
  struct Traits {
    /// f(v) − f(0) grows as v to this power: 1 where 0 is an asymptotic value, more at a critical point.
    int order;
    /// Above this level a step no longer fits a double.
    double highestLevel;
    /// An orbit on its way into an attracting cycle stays below this level.
    double basinLevel;
    /// The parameter plane has a cut along the negative real axis.
    bool hasCut;
    /// Below this level a step forgets nearly all of the value, and neighbours merge at any spacing.
    double lowestLevel = -kInfinity;
  };
  /// On the dynamic plane, an orbit starts with the value factor·z₀, after `steps` steps.
  struct Start {
    Complex factor;
    int steps;
  };

  explicit Dynamics(Traits description) : traits(description) {}
  virtual ~Dynamics() = default;

  [[nodiscard]] virtual Complex parameter(const Wide& c) const = 0;
  [[nodiscard]] virtual BigComplex parameter(const BigComplex& c) const = 0;
  [[nodiscard]] virtual Start start(Complex p) const = 0;
  [[nodiscard]] virtual BigComplex firstValue(const BigComplex& z, const BigComplex& p) const = 0;
  /// The z of a value.
  [[nodiscard]] virtual Complex point(const BigComplex& v) const = 0;
  /// ln of the size beside which a double must tell points near `point` apart; −∞ where all end alike.
  [[nodiscard]] virtual double logPlainScale(const Wide& point, Complex p, Plane plane) const = 0;

  [[nodiscard]] virtual Complex advance(Complex v, Complex p) const = 0;
  [[nodiscard]] virtual BigComplex advance(const BigComplex& v, const BigComplex& p) const = 0;
  /// The step from v, given that `near` is close to v and advances to `nearNext`. Nothing for a map
  /// whose own step is as cheap.
  [[nodiscard]] virtual std::optional<BigComplex> advanceNear(const BigComplex& /*v*/,
                                                              const BigComplex& /*near*/,
                                                              const BigComplex& /*nearNext*/) const {
    return std::nullopt;
  }

  /// ln|z|
  [[nodiscard]] virtual double level(const Wide& v) const = 0;
  /// The part of logSlope() that does not depend on the value.
  [[nodiscard]] virtual double gain(Complex p) const = 0;
  /// ln|∂f/∂v|
  [[nodiscard]] double logSlope(double valueLevel, double parameterGain) const {
    return std::max(traits.order - 1, 1) * valueLevel + parameterGain;
  }
  /// An offset changes the level by about offset / this, and the step is linear in offsets far below it.
  [[nodiscard]] virtual Wide linearScale(const Wide& v) const = 0;

  /// ∂f/∂v and ∂f/∂η at the step from `v` to `next`.
  [[nodiscard]] virtual Wide slope(const Wide& v, const Wide& next) const = 0;
  [[nodiscard]] virtual Wide push(const Wide& next) const = 0;
  /// The δc that moves c to c + offset, and dη/dc.
  [[nodiscard]] virtual Wide deltaC(const Wide& c, const Wide& offset) const = 0;
  [[nodiscard]] virtual Wide deltaCRate(const Wide& c, Complex p) const = 0;
  /// The δc that moves c to c + radius·t.
  [[nodiscard]] virtual Series deltaCSeries(const Wide& c, Complex p, const Wide& radius) const = 0;

  /// One step of the orbit `value` = `reference` + `offset`, beside the reference's step to `next`.
  virtual void advanceOffset(Wide& value, Wide& offset, const Wide& reference, const Wide& next,
                             const Wide& deltaC, Complex p) const = 0;
  /// One step of the small offsets `series` from an orbit that moves from `v` to `next`.
  [[nodiscard]] virtual Series advanceSeries(const Wide& v, const Wide& next, const Series& series,
                                             const Series& deltaC) const = 0;

  const Traits traits;
};

}  // namespace tetrazoom
