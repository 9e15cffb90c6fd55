// The step z ← z^kDegree + c on packs.
#if defined(TETRAZOOM_POWER_STEP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_POWER_STEP_INL_H
#undef TETRAZOOM_POWER_STEP_INL_H
#else
#define TETRAZOOM_POWER_STEP_INL_H
#endif

#include "fractal/orbit/singular_walker-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <int kPower, class Number>
HWY_INLINE Number power(const Number& x) {
  if constexpr (kPower == 1) {
    return x;
  } else {
    return power<kPower - 1>(x) * x;
  }
}

template <int kDegree>
struct PowerStep {
  static constexpr double kFirstValue = 0, kFirstStep = 0, kStepsToClose = 0;

  static HWY_INLINE ComplexPack advance(const ComplexPack& z, const ComplexPack& c) {
    return mulAdd(power<kDegree - 1>(z), z, c);
  }
  static HWY_INLINE ComplexPack derivative(const ComplexPack& z, const ComplexPack& /*next*/,
                                           const ComplexPack& dz, const ComplexPack& deltaCRate) {
    return mulAdd(scaled(power<kDegree - 1>(z), kDegree), dz, deltaCRate);
  }
  static HWY_INLINE Pack squaredScale(const ComplexPack& z) { return squaredSize(z); }
  static HWY_INLINE Fall fall(const ScaledValue& z, const ComplexPack& /*deltaCRate*/) {
    return {Complex(), 0, scaled(z.derivative * reciprocal(z.value), kDegree - 1)};
  }
  static HWY_INLINE Pack logSlope(const Pack& logSize, const Pack& twos) {
    return mulAdd(mulAdd(twos, kLn2, logSize * 0.5), kDegree - 1, std::log(kDegree));
  }
  static HWY_INLINE Pack logSlope(const ScaledValue& z) {
    return logSlope(log(squaredSize(z.value)), z.twos);
  }
  static HWY_INLINE Pack roughLogSlope(const ScaledValue& z, const ComplexPack& /*c*/) {
    return logSlope(roughLog(squaredSize(z.value)), z.twos);
  }

  static HWY_INLINE Mask mustRebase(const ScaledValue& z, const Rebaser& rebaser) {
    return (z.twos < 0) | (squaredSize(z.value) < rebaser.nearSize());
  }
  /// From near the critical point, the orbit follows that point's at an offset of z^kDegree.
  static HWY_INLINE ScaledValue departure(const ScaledValue& z, const ComplexPack& /*c*/,
                                          const ComplexPack& /*deltaCRate*/) {
    const Pack twos = floor(exponentOf(squaredSize(z.value)) * 0.5);
    const Pack normal = powerOfTwo(-twos);
    const ComplexPack unit = scaled(z.value, normal);
    const ComplexPack lower = power<kDegree - 1>(unit);
    return {lower * unit, scaled(lower, normal * kDegree) * z.derivative, (z.twos + twos) * kDegree};
  }
  /// A value keeps its scale only if it must rebase again.
  static HWY_INLINE ScaledValue landed(const ScaledValue& z, const Rebaser& rebaser) {
    const Pack scale = powerOfTwo(z.twos);
    const Mask isPlain = Pack(rebaser.nearSize()) <= squaredSize(z.value) * scale * scale;
    const Pack factor = select(isPlain, scale, 1);
    return {scaled(z.value, factor), scaled(z.derivative, factor), select(isPlain, 0, z.twos)};
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
