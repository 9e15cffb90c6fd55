// Rays from 0 at even angles, as an engraver would cut them.
#if defined(TETRAZOOM_LINES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_LINES_INL_H
#undef TETRAZOOM_LINES_INL_H
#else
#define TETRAZOOM_LINES_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Lines : EachStep<Lines> {
  static HWY_INLINE Pack term(const SummedStep& step, const Sum& sum) {
    const ComplexPack w = step.w();
    const Pack size = sqrt(max(squaredSize(w), kTiny));
    const Pack gap = raised(scaled(w, Pack(1) / size), sum.density).im * size * (1.0 / sum.density);
    return step.line(gap, 0.005 * sum.width, 0.3);
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
