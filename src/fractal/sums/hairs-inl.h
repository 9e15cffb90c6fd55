// The hairs along which orbits escape fastest. A finger recedes along one as the bailout grows.
#if defined(TETRAZOOM_HAIRS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_HAIRS_INL_H
#undef TETRAZOOM_HAIRS_INL_H
#else
#define TETRAZOOM_HAIRS_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Hairs : EachStep<Hairs> {
  static HWY_INLINE Pack term(const SummedStep& step, const Sum& sum) {
    const ComplexPack w = step.w();
    // A hair grows out of nothing at its end.
    const Pack along = max(w.re, 0);
    return step.line(w.im, 0.02 * sum.width, 0.5) * along / (along + 0.5);
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
