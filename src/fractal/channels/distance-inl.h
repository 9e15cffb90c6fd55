// The distance to the edge of a point's petal, basin or set, to first order, and the height of the surface
// there. It needs CycleChannels and Dust too.
#if defined(TETRAZOOM_DISTANCE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_DISTANCE_INL_H
#undef TETRAZOOM_DISTANCE_INL_H
#else
#define TETRAZOOM_DISTANCE_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Distance : public Observer {
 public:
  struct State {
    /// The greatest squared rate so far. The detail that the orbit has reached is about 1/√this in size.
    Pack fineness;
  };

  Distance(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::Distance)},
        logBailout_(launch.rule->logBailout),
        rootPower_(1 / std::max(launch.rule->formula->degree - 1, 1.0)),
        isOnParameterPlane_(launch.rule->plane == Plane::Parameter) {}

  template <class Visit>
  static HWY_INLINE void visitState(State& lane, Visit& visit) {
    visit(lane.fineness);
  }
  template <class Visit>
  static HWY_INLINE void visitEnd(State& lane, Visit& visit) {
    visit(lane.fineness);
  }

  static HWY_INLINE void start(State& lane, const Center& center, size_t /*first*/) {
    lane.fineness = std::min(center.dust, 1e300);
  }
  template <class Map, class Lane>
  static HWY_INLINE void observe(const Map& map, Lane& lane, const Mask& on) {
    lane.fineness =
        select(on & !map.needsDetour(lane.map), max(lane.fineness, map.squaredRate(lane.map)), lane.fineness);
  }

  template <class Map, class Lane>
  HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) const {
    const ComplexPack exponent = map.logarithm(lane.map);
    const Mask fell = endedAs(lane, Outcome::Fell), passed = fell | endedAs(lane, Outcome::Escaped);
    const Pack excess = select(fell, Pack(kFixedFallLevel) - exponent.re, exponent.re - logBailout_);
    const Pack outside = map.hasSlopes() ? exponent.re : excess / sqrt(squaredSize(exponent) + 1);
    const Pack escaped = outside / sqrt(max(map.lastSquaredRate(lane.map), kTiny));

    // By Koebe's theorem. Behind a fall, the multiplier's logarithm maps the basin onto a half-plane.
    // Elsewhere a root of the multiplier maps it onto a disc.
    const Pack detail = Pack(1) / sqrt(max(lane.fineness, kTiny));
    const Pack pull = lane.logMultiplier.re * -rootPower_,
               rate = max(lane.multiplierRate * rootPower_, kTiny);
    const Pack growth = exp(min(pull, 100));
    const Mask isHalfPlane = map.hasFalls() ? lane.period > 1 : noLane();
    const Pack most = map.hasSlopes() ? Pack(kInfinity) : detail * 4;
    const Pack inBasin = min(select(isHalfPlane, pull, (growth - Pack(1) / growth) * 0.5) / rate, most);
    const Pack settled = isOnParameterPlane_ ? select(lane.period > 0, inBasin, 0) : detail;

    const Pack distance = select(passed, escaped, select(endedAs(lane, Outcome::Settled), settled, 0));
    const Pack bounded = select(distance > 0, min(distance, 1e30), 0);
    write(Channel::Distance, bounded);

    // A disc is half of a ball. A finger is π wide, and a petal no higher than half of that.
    const Pack squaredDome =
        select(isHalfPlane, min(pull, 1e150) * (min(pull, 1e150) + 2), mulAdd(growth, growth, -1));
    const Pack basin = isOnParameterPlane_ ? min(sqrt(max(squaredDome, 0)) / rate, most) : bounded;
    const Pack petal = map.hasSlopes() ? -bounded : detail * sqrt(clamp(outside, 0, 1)) * (kPi / 2);
    const Pack height = select(passed, petal, basin);
    write(Channel::Height, select(bounded > 0, clamp(height, -1e30, 1e30), 0));
  }

 private:
  double logBailout_, rootPower_;
  bool isOnParameterPlane_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
