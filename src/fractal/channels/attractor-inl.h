// The colour of the fixed point at which an orbit has arrived.
#if defined(TETRAZOOM_ATTRACTOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ATTRACTOR_INL_H
#undef TETRAZOOM_ATTRACTOR_INL_H
#else
#define TETRAZOOM_ATTRACTOR_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Attractor : Observer {
  struct State {};

  Attractor(const Launch& launch, size_t /*points*/) : Observer{launch.rule->arrives()} {}

  template <class Map, class Lane>
  static HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) {
    write(Channel::Attractor, map.attractor(lane.map));
    write(Channel::LastStepPart, map.lastStepPart(lane.map));
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
