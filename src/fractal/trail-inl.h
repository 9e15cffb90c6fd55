// The trail's one step, for packs and for single numbers.

#if defined(TETRAZOOM_TRAIL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TRAIL_INL_H
#undef TETRAZOOM_TRAIL_INL_H
#else
#define TETRAZOOM_TRAIL_INL_H
#endif

#include "fractal/trail.h"
#include "numeric/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Every term is continuous in the orbit and fades out before the orbit stops, so basins have no bands.
template <class Number>
HWY_INLINE TrailOf<Number> observed(const TrailOf<Number>& trail, const Number& level, const Number& gain,
                                    const Number& inverseSquaredValue, const Limits& limits) {
  constexpr double kShallowestDome = 3;
  const Number drop = trail.drop - (level + gain);
  if (limits.mirror < 0) return {max(drop, Number(0)), trail.drop, trail.linger, trail.deepest};
  const Number kept = clamp(mulAdd(drop, Number(1 / kClearingRise), Number(1)), 0, 1);
  const Number deepest = max(trail.deepest * kept, drop);
  const Number unsettled = clamp(mulAdd(deepest, Number(-1 / limits.dropLimit), Number(1)), 0, 1);
  const Number fall = min(level + Number(kShallowestDome), Number(0));
  return {max(drop, Number(limits.dropFloor)), mulAdd(trail.linger, kept, unsettled),
          max(trail.dome * kept, fall * fall * inverseSquaredValue), deepest};
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
