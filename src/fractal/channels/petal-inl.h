// What gives a petal its shape: the logarithm of the last iterate, and the level before it.
#if defined(TETRAZOOM_PETAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_PETAL_INL_H
#undef TETRAZOOM_PETAL_INL_H
#else
#define TETRAZOOM_PETAL_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct Petal : Observer {
  struct State {};

  Petal(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::ExponentSize)} {}

  template <class Map, class Lane>
  static HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) {
    const ComplexPack exponent = map.logarithm(lane.map);
    const Pack size = sqrt(squaredSize(exponent));
    write(Channel::ExponentSize, size);
    write(Channel::ExponentSine, exponent.im / max(size, kTiny));
    write(Channel::PreviousLevel, max(map.previousLevel(lane.map), -1e30));
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
