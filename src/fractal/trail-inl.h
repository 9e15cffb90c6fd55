// The trail's steps, for packs and for single numbers.
// Every term is continuous in the orbit and fades out before the orbit stops, so basins have no bands.

#if defined(TETRAZOOM_TRAIL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TRAIL_INL_H
#undef TETRAZOOM_TRAIL_INL_H
#else
#define TETRAZOOM_TRAIL_INL_H
#endif

#include "fractal/trail.h"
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
          .dome = trail.dome * kept,
          .deepest = deepest};
}

/// The trail after one value v, where `inverseSquaredValue` is 1 / (|v|² + 1).
template <class Number>
HWY_INLINE TrailOf<Number> afterValue(const TrailOf<Number>& trail, const Number& level,
                                      const Number& logSlope, const Number& inverseSquaredValue,
                                      const Limits& limits) {
  if (limits.mirror < 0) {
    const Number drop = max(trail.drop - logSlope, Number(0));
    return {trail.contraction, drop, trail.drop, trail.linger, trail.deepest};
  }
  TrailOf<Number> next = afterGrowth(trail, Number(1), logSlope, limits);
  // The steepest fall shapes the basin, up to the one that completes its colour.
  constexpr double kShallowestFall = 3;
  const Number fall = min(level + Number(kShallowestFall), Number(0));
  const Number steepness = fall * fall * inverseSquaredValue;
  next.dome = select(trail.deepest > Number(limits.dropLimit), next.dome, max(next.dome, steepness));
  return next;
}

/// Limits::contractionToStay
HWY_INLINE Pack contractionToStay(const Pack& steps, const Limits& limits) {
  const Pack excess = steps * (1 / limits.gateSteps);
  const Mask isLong = excess > 1;
  if (!any(isLong)) return limits.contractionLimit;
  return select(isLong, mulAdd(roughLog(excess), 2, limits.contractionLimit), limits.contractionLimit);
}

/// The greatest contraction since the widest spread; with an explicit `settle`, the greatest drop.
HWY_INLINE Pack recordOf(const TrailOf<Pack>& trail, const Limits& limits) {
  if (limits.trustsDrop) return trail.deepest * (kUsualSettle / limits.dropLimit);
  return max(trail.deepest - (trail.drop - trail.contraction), 0);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
