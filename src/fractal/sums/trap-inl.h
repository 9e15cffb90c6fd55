// Orbit traps: a point, the level line or the cross through it, or the unit circle round it.
#if defined(TETRAZOOM_TRAP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TRAP_INL_H
#undef TETRAZOOM_TRAP_INL_H
#else
#define TETRAZOOM_TRAP_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Trap : EachStep<Trap> {
  static constexpr bool kNeedsPoint = true;

  static HWY_INLINE Pack term(const SummedStep& step, const Sum& sum) {
    const double reach = sum.width * (sum.shape == Sum::Shape::Point ? 0.7 : 0.25);
    // Below a pixel it gets fainter, and no thinner.
    const Pack pixel = step.pixel();
    const Pack share = Pack(reach) / sqrt(mulAdd(pixel, pixel * 2, reach * reach));
    const Pack part = distanceTo(sum.shape, step.z() - sum.at) * share * (1 / reach);
    const Pack inside = max(negMulAdd(part, part, 1), 0);
    return inside * inside * share;
  }

 private:
  static HWY_INLINE Pack distanceTo(Sum::Shape shape, const ComplexPack& z) {
    if (shape == Sum::Shape::Line) return abs(z.im);
    if (shape == Sum::Shape::Cross) return min(abs(z.re), abs(z.im));
    return abs(sqrt(squaredSize(z)) - (shape == Sum::Shape::Circle ? 1 : 0));
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
