// How long an orbit takes to settle, and how steeply it falls on the way. They colour a basin that has no
// dome.
#if defined(TETRAZOOM_LINGER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_LINGER_INL_H
#undef TETRAZOOM_LINGER_INL_H
#else
#define TETRAZOOM_LINGER_INL_H
#endif

#include "fractal/orbit/observer-inl.h"
#include "fractal/orbit/trail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Linger : public Observer {
 public:
  struct State {
    Pack linger, steepness, deepest;
  };

  Linger(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::Linger)},
        limits_(launch.limits),
        firstSearch_(launch.firstSearch),
        hasBasins_(limits_.contractionLimit < kInfinity || limits_.trustsDrop),
        hasSteepness_(launch.rule->channels.has(Channel::Steepness)) {}

  template <class Visit>
  HWY_INLINE void visitState(State& lane, Visit& visit) const {
    visitEnd(lane, visit);
    if (hasBasins_) visit(lane.deepest);
  }
  template <class Visit>
  HWY_INLINE void visitEnd(State& lane, Visit& visit) const {
    if (hasBasins_) visit(lane.linger);
    if (hasBasins_ && hasSteepness_) visit(lane.steepness);
  }

  static HWY_INLINE void start(State& lane, const Center& center, size_t /*first*/) {
    lane = {center.trail.linger, center.trail.steepness, center.trail.deepest};
  }

  template <class Map, class Lane>
  HWY_INLINE void observe(const Map& map, Lane& lane, const Mask& on) const {
    if (!hasBasins_) return;
    // An orbit that has spread starts afresh, and most have.
    if (map.hasSlopes() && !any(on & lane.contraction.mayLinger())) {
      lane.linger = select(on, 1, lane.linger);
      lane.deepest = select(on, 0, lane.deepest);
      return;
    }
    const Pack deepest = lane.deepest;
    const TrailOf<Pack> trail = advance(lane, on, 1);
    if (!hasSteepness_ || !map.hasFalls()) return;
    const ComplexPack exponent = map.fall(lane.map).exponent;
    lane.steepness = select(on, steepnessAfter(trail, deepest, exponent.re, squaredSize(exponent), limits_),
                            lane.steepness);
  }

  template <class Lane>
  HWY_INLINE void skip(Lane& lane, const Mask& on, const Pack& steps) const {
    if (hasBasins_) advance(lane, on, steps);
  }

  /// Adds what the rest of the way would. A last search below the first leaves the colour as it is.
  template <class Map, class Lane, class Cycle>
  HWY_INLINE void found(const Map& /*map*/, Lane& lane, const Cycle& cycle) const {
    const Pack left = max(Pack(limits_.dropLimit) - max(lane.deepest, cycle.swing), 0);
    // Towards a parabolic point, the contraction grows only as twice the logarithm of the steps.
    const Pack area =
        select(cycle.isParabolic, (exp(min(left, 40) * 0.5) - mulAdd(left, 0.5, 1)) * 4, left * left * 0.5);
    const Pack rest = area * cycle.period / (cycle.pull * limits_.dropLimit);
    lane.linger =
        select(cycle.attracts & (Pack(firstSearch_) <= lane.steps), lane.linger + rest, lane.linger);
  }

  template <class Map>
  HWY_INLINE void finish(const Map& map, const State& lane, const SampleWriter& write) const {
    // Where there are no falls, every basin is as steep.
    constexpr double kEvenSteepness = 0.16;
    write(Channel::Linger, hasBasins_ ? lane.linger : 0);
    if (hasSteepness_)
      write(Channel::Steepness, hasBasins_ && map.hasFalls() ? lane.steepness : kEvenSteepness);
  }

 private:
  template <class Lane>
  HWY_INLINE TrailOf<Pack> advance(Lane& lane, const Mask& on, const Pack& steps) const {
    const Pack drop = lane.contraction.rough() - lane.widest;
    const TrailOf<Pack> trail = afterGrowth<Pack>(
        {0, drop, lane.linger, hasSteepness_ ? lane.steepness : 0, lane.deepest}, steps, 0, limits_);
    lane.linger = select(on, trail.linger, lane.linger);
    lane.deepest = select(on, trail.deepest, lane.deepest);
    if (hasSteepness_) lane.steepness = select(on, trail.steepness, lane.steepness);
    return trail;
  }

  Limits limits_;
  double firstSearch_;
  bool hasBasins_, hasSteepness_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
