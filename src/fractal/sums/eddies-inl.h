// Where an orbit circles a point that barely repels it, as in the eye of a spiral.
#if defined(TETRAZOOM_EDDIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_EDDIES_INL_H
#undef TETRAZOOM_EDDIES_INL_H
#else
#define TETRAZOOM_EDDIES_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Eddies : EachStep<Eddies> {
  static HWY_INLINE Pack term(const SummedStep& step, const Sum& /*sum*/) {
    const Pack slowness = Pack(1) - step.news();
    return slowness * slowness * slowness;
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
