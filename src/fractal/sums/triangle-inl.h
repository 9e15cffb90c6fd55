// The triangle inequality average of Kerry Mitchell.
#if defined(TETRAZOOM_TRIANGLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TRIANGLE_INL_H
#undef TETRAZOOM_TRIANGLE_INL_H
#else
#define TETRAZOOM_TRIANGLE_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Triangle : EachStep<Triangle> {
  static constexpr bool kNeedsPoint = true;

  /// From −1, where w − c points against c, to 1, where it points along it.
  static HWY_INLINE Pack term(const SummedStep& step, const Sum& /*sum*/) {
    const ComplexPack w = step.w();
    const ComplexPack c = select(squaredSize(step.c()) > 1e-12, step.c(), Complex(1));
    const Pack rest = sqrt(squaredSize(w - c)), own = sqrt(squaredSize(c));
    // Far out, rounding would swallow the difference of the sizes.
    const Pack excess = (w * ComplexPack(c.re, -c.im)).re * 2 - own * own;
    const Pack beyond = excess / max(sqrt(squaredSize(w)) + rest, kTiny) + min(rest - own, 0);
    // Where w is c, as after the first step, the two bounds meet.
    const Pack known = rest * rest / (rest * rest + own * own * 0.01);
    return clamp(beyond / max(min(rest, own), 1e-6), -1, 1) * known;
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
