// The argument of the last iterate.
#if defined(TETRAZOOM_ANGLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ANGLE_INL_H
#undef TETRAZOOM_ANGLE_INL_H
#else
#define TETRAZOOM_ANGLE_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Angle : Observer {
  struct State {};

  Angle(const Launch& launch, size_t /*points*/) : Observer{launch.rule->channels.has(Channel::Angle)} {}

  template <class Map, class Lane>
  static HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) {
    write(Channel::Angle, map.angle(lane.map));
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
