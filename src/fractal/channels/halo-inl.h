// The halo round a basin. An orbit that nearly settles there, and then leaves, gains far more derivative than
// its slopes alone would give it. That holds only on a parameter plane.
#if defined(TETRAZOOM_HALO_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_HALO_INL_H
#undef TETRAZOOM_HALO_INL_H
#else
#define TETRAZOOM_HALO_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Halo : public Observer {
 public:
  struct State {};

  Halo(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::Halo)},
        isOnParameterPlane_(launch.rule->plane == Plane::Parameter) {}

  template <class Lane, class Visit>
  HWY_INLINE void visitEnd(Lane& lane, Visit& visit) const {
    if (isOnParameterPlane_) lane.contraction.visit(visit);
  }
  template <class Map, class Lane>
  HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) const {
    if (!isOnParameterPlane_) return write(Channel::Halo, 0);
    write(Channel::Halo,
          clamp(map.logRateOverDeltaC(lane.map) + lane.contraction.beforeValue(map, lane.map), -1e3, 1e3));
  }

 private:
  bool isOnParameterPlane_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
