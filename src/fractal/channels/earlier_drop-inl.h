// On fingers, all orbits behind a fall that the bailout does not count end alike. That fall's depth gives
// them form.
#if defined(TETRAZOOM_EARLIER_DROP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_EARLIER_DROP_INL_H
#undef TETRAZOOM_EARLIER_DROP_INL_H
#else
#define TETRAZOOM_EARLIER_DROP_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct EarlierDrop : Observer {
  struct State {
    /// Now, one step ago, and two.
    Pack drops[3];
  };

  EarlierDrop(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::EarlierDrop)} {}

  template <class Visit>
  static HWY_INLINE void visitState(State& lane, Visit& visit) {
    visit(lane.drops[0], lane.drops[1], lane.drops[2]);
  }
  template <class Visit>
  static HWY_INLINE void visitEnd(State& lane, Visit& visit) {
    visit(lane.drops[2]);
  }

  static HWY_INLINE void start(State& lane, const Center& center, size_t /*first*/) {
    lane = {{center.trail.drop, center.trail.earlierDrops[0], center.trail.earlierDrops[1]}};
  }
  template <class Map, class Lane>
  static HWY_INLINE void observe(const Map& map, Lane& lane, const Mask& on) {
    lane.drops[2] = select(on, lane.drops[1], lane.drops[2]);
    lane.drops[1] = select(on, lane.drops[0], lane.drops[1]);
    lane.drops[0] = select(on, max(lane.drops[0] - map.logSlope(lane.map), 0), lane.drops[0]);
  }
  template <class Map>
  static HWY_INLINE void finish(const Map& /*map*/, const State& lane, const SampleWriter& write) {
    write(Channel::EarlierDrop, lane.drops[2]);
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
