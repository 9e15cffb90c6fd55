// An observer works out channels as it watches an orbit. It derives from this, and hides what it needs to.
#if defined(TETRAZOOM_OBSERVER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_OBSERVER_INL_H
#undef TETRAZOOM_OBSERVER_INL_H
#else
#define TETRAZOOM_OBSERVER_INL_H
#endif

#include "fractal/formula.h"
#include "fractal/orbit/map-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Each method gets the whole lane, which derives from the observer's own `State`.
struct Observer {
  /// Its packs that last from one queue to the next, and those that finish() reads.
  template <class Lane, class Visit>
  static HWY_INLINE void visitState(Lane& /*lane*/, Visit& /*visit*/) {}
  template <class Lane, class Visit>
  static HWY_INLINE void visitEnd(Lane& /*lane*/, Visit& /*visit*/) {}

  /// For the points from `first` on. The launch's centre has what their common way so far has left.
  template <class Lane>
  static HWY_INLINE void start(Lane& /*lane*/, const Center& /*center*/, size_t /*first*/) {}
  /// The lanes in `on` have a new value.
  template <class Map, class Lane>
  static HWY_INLINE void observe(const Map& /*map*/, Lane& /*lane*/, const Mask& /*on*/) {}
  /// Now and then: after each stride and each detour.
  template <class Map, class Lane>
  static HWY_INLINE void review(const Map& /*map*/, Lane& /*lane*/) {}
  /// They have passed over `steps` values, which the lane's contraction already includes.
  template <class Lane>
  static HWY_INLINE void skip(Lane& /*lane*/, const Mask& /*on*/, const Pack& /*steps*/) {}
  /// Their contraction has passed the lane's `pause`.
  template <class Map, class Lane>
  static HWY_INLINE void pause(const Map& /*map*/, Lane& /*lane*/, const Mask& /*on*/) {}
  /// In a sweep, they have given a sample, and go on.
  template <class Lane>
  static HWY_INLINE void resume(const Lane& /*lane*/, const Mask& /*on*/) {}
  /// A search has found where some of them are heading, so they will take no more steps.
  template <class Map, class Lane, class Cycle>
  static HWY_INLINE void found(const Map& /*map*/, Lane& /*lane*/, const Cycle& /*cycle*/) {}

  /// Without this, none of its methods is called.
  bool isWanted;
};

template <class Lane>
HWY_INLINE Mask endedAs(const Lane& lane, Outcome outcome) {
  return equal(lane.outcome, outcomeCode(outcome));
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
