// The step of the maps in exponential.cpp, on packs of either precision.
#if defined(TETRAZOOM_EXPONENTIAL_STEP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_EXPONENTIAL_STEP_INL_H
#undef TETRAZOOM_EXPONENTIAL_STEP_INL_H
#else
#define TETRAZOOM_EXPONENTIAL_STEP_INL_H
#endif

#include "fractal/orbit/singular_walker-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// What differs from point to point on the parameter plane: p = Log c, ln|p|, and dη per step of the patch.
struct Parameter {
  ComplexPack value;
  Pack gain;
  ComplexPack deltaCRate;
};

struct ExponentialStep {
  /// A fall deeper than any offset at any depth.
  static constexpr double kFirstValue = -1e6;
  static constexpr double kFirstStep = -1, kStepsToClose = 1;

  static HWY_INLINE ComplexPack advance(const ComplexPack& v, const ComplexPack& p) { return p * exp(v); }
  static HWY_INLINE ComplexPack derivative(const ComplexPack& /*v*/, const ComplexPack& next,
                                           const ComplexPack& dv, const ComplexPack& deltaCRate) {
    return next * (dv + deltaCRate);
  }
  static HWY_INLINE Pack squaredScale(const ComplexPack& /*v*/) { return 1; }
  static HWY_INLINE Pack roughLogSlope(const ScaledValue& v, const ComplexPack& p) {
    return mulAdd(roughLog(squaredSize(p)), 0.5, v.value.re);
  }

  static HWY_INLINE Fall fall(const ScaledValue& v, const ComplexPack& deltaCRate) {
    return {v.value, 0, v.derivative + deltaCRate};
  }

  static HWY_INLINE Mask mustRebase(const ScaledValue& v, const Rebaser& rebaser) {
    return v.value.re < rebaser.nearLevel();
  }
  /// After a fall the next value is near 0, from where the orbit follows the singular one.
  static HWY_INLINE ScaledValue departure(const ScaledValue& v, const ComplexPack& p,
                                          const ComplexPack& deltaCRate) {
    const Pack level = max(v.value.re, kFirstValue);
    const Pack twos = floor(level * (1 / kLn2));
    const ComplexPack next = p * exp({negMulAdd(twos, kLn2, level), v.value.im});
    return {next, next * (v.derivative + deltaCRate), twos};
  }
  static HWY_INLINE ScaledValue landed(const ScaledValue& v, const Rebaser& /*rebaser*/) { return v; }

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
      return {change + p, (change * (1.0 / p)).re + gain, launch.deltaCRate.narrow()};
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
    if constexpr (kWithRate) parameter.deltaCRate = reciprocal(c * parameter.value) * step;
    return parameter;
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
