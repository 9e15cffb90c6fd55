// The vector steps of the maps in exponential.cpp, for lanes of either precision.
#if defined(TETRAZOOM_EXPONENTIAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_EXPONENTIAL_INL_H
#undef TETRAZOOM_EXPONENTIAL_INL_H
#else
#define TETRAZOOM_EXPONENTIAL_INL_H
#endif

#include "fractal/escape-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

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
      for (const double term : {1.0 / 5, -1.0 / 4, 1.0 / 3, -1.0 / 2, 1.0})
        sum = mulAdd(sum, u, Complex(term));
      const ComplexPack change = sum * u;
      return {change + p, (change * (1.0 / p)).re + gain, launch.nudgeRate.narrow()};
    }
    const int64_t twos = std::max(launch.point.exponent(), launch.patch.step.exponent());
    const Complex step = (launch.patch.step * Wide(1, -twos)).narrow();
    const ComplexPack c = mulAdd(position, step, (launch.point * Wide(1, -twos)).narrow());
    Parameter parameter;
    parameter.value = log(c);
    parameter.value.re =
        select(equal(squaredSize(c), 0), -745, parameter.value.re + static_cast<double>(twos) * kLn2);
    // Points left of 0 are all on the centre's side of the cut, whatever rounding says.
    if (launch.point.mantissa().real() < 0)
      parameter.value.im = abs(parameter.value.im) * (p.imag() < 0 ? -1 : 1);
    parameter.gain = log(squaredSize(parameter.value)) * 0.5;
    if constexpr (kWithRate) parameter.nudgeRate = reciprocal(c * parameter.value) * step;
    return parameter;
  }

  static HWY_INLINE ComplexPack advance(const ComplexPack& v, const ComplexPack& p) { return p * exp(v); }

  static HWY_INLINE Perturbed advanceOffset(const Perturbed& now, const ComplexPack& next,
                                            const ComplexPack& nudge, const ComplexPack& p) {
    const ComplexPack change = now.offset + nudge;
    const Mask close = squaredSize(change) < 0.1;
    const ExpParts parts = expParts(select(close, change, now.value));
    const ComplexPack product = select(close, next, p) * select(close, parts.lessOne(), parts.value());
    return {select(close, next + product, product), select(close, product, product - next)};
  }

  static HWY_INLINE ComplexPack derivative(const ComplexPack& /*v*/, const ComplexPack& next,
                                           const ComplexPack& d, const ComplexPack& nudgeRate) {
    return next * (d + nudgeRate);
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
