// The trail's steps, for packs and for single numbers.
// Every term is continuous in the orbit and fades out before the orbit stops, so basins have no bands.

#if defined(TETRAZOOM_TRAIL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TRAIL_INL_H
#undef TETRAZOOM_TRAIL_INL_H
#else
#define TETRAZOOM_TRAIL_INL_H
#endif

#include "fractal/orbit/trail.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// The trail after `steps` steps that together spread orbits by e^growth.
template <class Number>
HWY_INLINE TrailOf<Number> afterGrowth(const TrailOf<Number>& trail, const Number& steps,
                                       const Number& growth, const Limits& limits) {
  const Number drop = trail.drop - growth;
  // A rise above the widest spread starts the trail afresh.
  const Number kept = clamp(mulAdd(drop, Number(1 / kClearingRise), Number(1)), 0, 1);
  const Number deepest = max(trail.deepest * kept, drop);
  // Each step counts for less as the orbit comes to rest.
  const Number unsettled = max(mulAdd(deepest, Number(-1 / limits.dropLimit), Number(1)), Number(0));
  const Number earlierSteps = mulAdd(steps - Number(1), unsettled, trail.linger);
  return {.contraction = max(trail.contraction - growth, Number(limits.contractionFloor)),
          .drop = max(drop, Number(limits.dropFloor)),
          .linger = mulAdd(earlierSteps, kept, unsettled),
          .steepness = trail.steepness * kept,
          .deepest = deepest};
}

/// The steepness after a value v with that level, where `squaredValue` is |v|² and the trail already has its
/// step.
template <class Number>
HWY_INLINE Number steepnessAfter(const TrailOf<Number>& trail, const Number& deepestBefore,
                                 const Number& level, const Number& squaredValue, const Limits& limits) {
  // The steepest fall shapes the basin, up to the one that completes its colour.
  constexpr double kShallowestFall = 3;
  const Number fall = min(level + Number(kShallowestFall), Number(0));
  const Number steepness = fall * fall / (squaredValue + Number(1));
  return select(deepestBefore > Number(limits.dropLimit), trail.steepness, max(trail.steepness, steepness));
}

/// Limits::contractionToStay
HWY_INLINE Pack contractionToStay(const Pack& steps, const Limits& limits) {
  const Pack excess = steps * (1 / limits.gateSteps);
  const Mask isLong = excess > 1;
  if (!any(isLong)) return limits.contractionLimit;
  return select(isLong, mulAdd(roughLog(excess), 2, limits.contractionLimit), limits.contractionLimit);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
