// The stripe average of Jussi Härkönen.
#if defined(TETRAZOOM_STRIPES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_STRIPES_INL_H
#undef TETRAZOOM_STRIPES_INL_H
#else
#define TETRAZOOM_STRIPES_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Stripes : EachStep<Stripes> {
  static HWY_INLINE Pack term(const SummedStep& step, const Sum& sum) {
    // They fade towards 0, where they would all meet.
    const ComplexPack w = step.w();
    return raised(scaled(w, Pack(1) / sqrt(squaredSize(w) + 0.15)), sum.density).re;
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
