// The direction in which the ground rises. Outside a basin that is where the level does. In a basin of a
// dynamic plane all orbits have one pull, so there the ground rises with the contraction itself. dome-inl.h
// has the basins of a parameter plane.
#if defined(TETRAZOOM_SLOPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SLOPE_INL_H
#undef TETRAZOOM_SLOPE_INL_H
#else
#define TETRAZOOM_SLOPE_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Whatever the size of `slope`.
HWY_INLINE void writeDirection(const ComplexPack& slope, const SampleWriter& write) {
  const Pack size = abs(slope.re) + abs(slope.im);
  const Pack scale = select(size < kInfinity, Pack(1) / max(size, kTiny), 0);
  write(Channel::SlopeX, select(scale > 0, slope.re * scale, 0));
  write(Channel::SlopeY, select(scale > 0, slope.im * scale, 0));
}

/// For a picture without basins.
struct Ascent : Observer {
  struct State {};

  Ascent(const Launch& launch, size_t /*points*/) : Observer{launch.rule->channels.has(Channel::SlopeX)} {}

  template <class Map, class Lane>
  static HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) {
    writeDirection(map.ascent(lane.map), write);
  }
};

class Slope : public Observer {
 public:
  struct State {
    ComplexPack hill;
  };

  Slope(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::SlopeX) && !launch.rule->channels.has(Channel::Dome)},
        hasHills_(launch.limits.contractionLimit < kInfinity || launch.limits.trustsDrop) {}

  template <class Visit>
  HWY_INLINE void visitState(State& lane, Visit& visit) const {
    if (hasHills_) visit(lane.hill);
  }
  template <class Visit>
  HWY_INLINE void visitEnd(State& lane, Visit& visit) const {
    visitState(lane, visit);
  }

  static HWY_INLINE void start(State& lane, const Center& /*center*/, size_t /*first*/) {
    lane.hill = Complex();
  }
  template <class Map, class Lane>
  HWY_INLINE void observe(const Map& map, Lane& lane, const Mask& on) const {
    if (!hasHills_) return;
    const ComplexPack rate = map.fall(lane.map).rate;
    lane.hill = select(on, lane.hill - ComplexPack(rate.re, -rate.im), lane.hill);
  }
  template <class Map, class Lane>
  HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) const {
    const ComplexPack ascent = map.ascent(lane.map);
    writeDirection(hasHills_ ? select(endedAs(lane, Outcome::Settled), lane.hill, ascent) : ascent, write);
  }

 private:
  bool hasHills_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
