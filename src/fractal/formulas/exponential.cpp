// Tetration, z ← c^z = exp(z·Log c), and exp, which is the case Log c = 1.
//
// The orbit is carried as v = Log z, so the step is v ← p·exp(v) with p = Log c. Escape is tested on
// Re v, before the exp, so the bailout may exceed any double: above Re v = 300 only the direction of
// z matters, and it decides between escape and a fall to 0 at the next step.
//
// Beside a reference orbit V, with v = V + δ and η = Log(p / P):  δ′ = V′·expm1(δ + η).
// At c = 0, p is taken as −745, so the orbit is 1, 0, 1, …; at c = 1 it is 1, 1, ….

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/exponential.cpp"
#include <hwy/foreach_target.h>

#include "fractal/cycle-inl.h"
#include "fractal/escape-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct ExponentialMap {
  static constexpr bool kLogarithmic = true;

  template <bool kWithRate>
  static HWY_INLINE Parameter parameterAt(const Launch& launch, const ComplexPack& position) {
    const Complex p = launch.parameter;
    const double gain = launch.dynamics().gain(p);
    if (launch.rule->plane == Plane::Dynamic) return {p, gain, Complex()};

    // With c = C·(1 + u), p = P + log1p(u). Mostly u is small, and short series do.
    const Complex unit = (launch.patch.step / launch.point).narrow();
    const double extent = (std::abs(unit.real()) + std::abs(unit.imag())) * launch.patch.reach;
    if (!launch.point.isZero() && extent < 0x1p-9 * std::min(1.0, std::abs(p.real()) + std::abs(p.imag()))) {
      const ComplexPack u = position * unit;
      ComplexPack sum = Complex(-1.0 / 6);
      for (const double term : {1.0 / 5, -1.0 / 4, 1.0 / 3, -1.0 / 2, 1.0}) sum = mulAdd(sum, u, Complex(term));
      const ComplexPack change = sum * u;
      return {change + p, (change * (1.0 / p)).re + gain, launch.nudgeRate.narrow()};
    }
    const int64_t twos = std::max(launch.point.exponent(), launch.patch.step.exponent());
    const Complex step = (launch.patch.step * Wide(1, -twos)).narrow();
    const ComplexPack c = mulAdd(position, step, (launch.point * Wide(1, -twos)).narrow());
    Parameter parameter;
    parameter.value = log(c);
    parameter.value.re = select(equal(squaredSize(c), 0), -745, parameter.value.re + static_cast<double>(twos) * kLn2);
    // Points left of 0 are all on the centre's side of the cut, whatever rounding says.
    if (launch.point.mantissa().real() < 0) parameter.value.im = abs(parameter.value.im) * (p.imag() < 0 ? -1 : 1);
    parameter.gain = log(squaredSize(parameter.value)) * 0.5;
    if constexpr (kWithRate) parameter.nudgeRate = reciprocal(c * parameter.value) * step;
    return parameter;
  }

  static HWY_INLINE ComplexPack advance(const ComplexPack& v, const ComplexPack& p) { return p * exp(v); }

  static HWY_INLINE Perturbed advanceOffset(const Perturbed& now, const ComplexPack& next, const ComplexPack& nudge,
                                            const ComplexPack& p) {
    const ComplexPack change = now.offset + nudge;
    const Mask close = squaredSize(change) < 0.1;
    const ExpParts parts = expParts(select(close, change, now.value));
    const ComplexPack product = select(close, next, p) * select(close, parts.lessOne(), parts.value());
    return {select(close, next + product, product), select(close, product, product - next)};
  }

  static HWY_INLINE ComplexPack derivative(const ComplexPack& /*v*/, const ComplexPack& next, const ComplexPack& d,
                                           const ComplexPack& nudgeRate) {
    return next * (d + nudgeRate);
  }
};

void runExponential(const Launch& launch, const Points& points, Samples& samples) {
  if (launch.rule->test == OrbitTest::Cycle) return runLanes<CycleOrbit<ExponentialMap>>(launch, points, samples);
  runEscapeTest<ExponentialMap>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(runExponential);

constexpr double kHighestLevel = HWY_NAMESPACE::kHighestPower;

/// log(1 + a) for a series without a constant term.
Series log1pSeries(const Series& a) {
  Series b{};
  for (size_t k = 1; k < kSeriesTerms; ++k) {
    Complex sum = 0;
    for (size_t j = 1; j < k; ++j) sum += static_cast<double>(j) * b[j] * a[k - j];
    b[k] = a[k] - sum / static_cast<double>(k);
  }
  return b;
}

class ExponentialDynamics final : public Dynamics {
 public:
  ExponentialDynamics() : Dynamics({.logarithmic = true, .highestLevel = kHighestLevel}) {}

  [[nodiscard]] Complex parameter(const Wide& c) const override {
    if (c.isZero()) return -745;
    // Adding 0 turns −0 into +0, which keeps the negative real axis on the upper side of the cut.
    const Complex mantissa(c.mantissa().real(), c.mantissa().imag() + 0.0);
    return {std::abs(c.exponent()) < 500 ? std::log(std::abs(c.narrow())) : c.logSize(), std::arg(mantissa)};
  }
  [[nodiscard]] BigComplex parameter(const BigComplex& c) const override { return log(c); }

  [[nodiscard]] Complex advance(Complex v, Complex p) const override {
    return p * std::polar(std::exp(std::min(v.real(), kHighestLevel)), v.imag());
  }
  [[nodiscard]] BigComplex advance(const BigComplex& v, const BigComplex& p) const override {
    const double level = v.narrow().real();
    if (level < -1e6) return BigComplex(0, v.bits());
    return p * exp(level > kHighestLevel ? v - v.real() + BigComplex(kHighestLevel) : v);
  }
  [[nodiscard]] BigComplex advanceNear(const BigComplex& v, const BigComplex& /*p*/, const BigComplex& near,
                                       const BigComplex& nearNext) const override {
    // The leading bits of the result are those of nearNext; only the rest need computing.
    const BigComplex change = v - near.withBits(v.bits());
    const auto bits = static_cast<int>(std::max<int64_t>(v.bits() + change.wide().exponent(), 0) + 64);
    return nearNext + nearNext.withBits(bits) * expm1(change.withBits(bits));
  }

  [[nodiscard]] double level(const Wide& v) const override { return v.narrow().real(); }
  [[nodiscard]] double gain(Complex p) const override { return 0.5 * std::log(std::max(squaredSize(p), 1e-300)); }
  [[nodiscard]] Wide slope(const Wide& /*v*/, const Wide& next) const override { return next; }
  [[nodiscard]] Wide push(const Wide& next) const override { return next; }
  [[nodiscard]] Wide nudge(const Wide& c, const Wide& offset) const override { return log1p(log1p(offset / c) / parameter(c)); }
  [[nodiscard]] Wide nudgeRate(const Wide& c, Complex p) const override { return Wide(1) / (c * p); }

  [[nodiscard]] Series nudgeSeries(const Wide& c, Complex p, const Wide& radius) const override {
    Series change = log1pSeries({0, c.isZero() ? 1e10 : (radius / c).narrow()});
    for (Complex& term : change) term /= p;
    return log1pSeries(change);
  }

  void advanceOffset(Wide& value, Wide& offset, const Wide& /*reference*/, const Wide& next, const Wide& nudge,
                     Complex p) const override {
    if (const Wide change = offset + nudge; change.exponent() < -2) {
      offset = next * expm1(change);
      value = next + offset;
    } else {
      const Complex v = value.narrow();
      value = Wide(p) * Wide::exp({std::min(v.real(), kHighestLevel), v.imag()});
      offset = value - next;
    }
  }

  [[nodiscard]] Series advanceSeries(const Series& v, Complex next, const Series& nudge) const override {
    // From (exp w)′ = w′·exp w.
    Series rate, result{next};
    for (size_t k = 1; k < kSeriesTerms; ++k) {
      rate[k] = static_cast<double>(k) * (v[k] + nudge[k]);
      for (size_t j = 1; j <= k; ++j) result[k] += rate[j] * result[k - j];
      result[k] *= 1 / static_cast<double>(k);
    }
    return result;
  }
};

const Dynamics& exponentialDynamics() {
  static const ExponentialDynamics dynamics;
  return dynamics;
}

void run(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runExponential)(launch, points, samples);
}

}  // namespace

Formula tetrationFormula() {
  return {.name = "tetration",
          .parameterView = {"-0.3", "2.6"},
          .dynamicView = {"2", "4"},
          .hasCycleTest = true,
          .dynamics = &exponentialDynamics(),
          .run = run};
}

Formula expFormula() {
  return {.name = "exp",
          .dynamicView = {"1", "2.6"},
          .fixedParameter = 1,
          .hasCycleTest = true,
          .marksFalls = true,
          .dynamics = &exponentialDynamics(),
          .run = run};
}

}  // namespace tetrazoom
#endif
