// The attracting cycle of an orbit that has settled: its true period, its multiplier, and one of its points.
//
// The orbit goes on from where it settled, which is the cycle's narrowest place, until it is back there. It
// takes the same steps and detours as before, so this holds at any depth.
#if defined(TETRAZOOM_CYCLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_CYCLE_INL_H
#undef TETRAZOOM_CYCLE_INL_H
#else
#define TETRAZOOM_CYCLE_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class CycleChannels : public Observer {
 public:
  struct State {
    Pack period;
    /// Log of the multiplier, whose size may be beyond any double; and the size of that logarithm's rate.
    ComplexPack logMultiplier;
    Pack multiplierRate;
    ComplexPack cyclePoint;
  };

  CycleChannels(const Launch& launch, size_t /*points*/)
      : Observer{launch.rule->channels.has(Channel::Period) || launch.rule->channels.has(Channel::Distance)},
        wantsPoint_(launch.rule->channels.has(Channel::CycleRe)),
        threshold_(launch.rule->logBailoutTop),
        cancel_(*launch.cancel) {}

  template <class Visit>
  static HWY_INLINE void visitState(State& lane, Visit& visit) {
    visit(lane.period, lane.logMultiplier, lane.multiplierRate, lane.cyclePoint);
  }
  template <class Visit>
  static HWY_INLINE void visitEnd(State& lane, Visit& visit) {
    visitState(lane, visit);
  }

  static HWY_INLINE void start(State& lane, const Center& /*center*/, size_t /*first*/) {
    lane = {0, Complex(), 0, Complex()};
  }

  template <class Map, class Lane, class Cycle>
  HWY_INLINE void found(const Map& map, Lane& lane, const Cycle& cycle) const {
    typename Map::State onCycle = lane.map;
    map.place(onCycle, cycle.at);
    const Mask isParabolic = cycle.attracts & cycle.isParabolic;
    lane.period = select(isParabolic, cycle.period, lane.period);
    lane.cyclePoint = select(isParabolic, map.z(onCycle), lane.cyclePoint);
    measureCycle(map, lane, onCycle, cycle.attracts & !isParabolic);
  }

  /// Leaves the period 0 if the orbit is not back after some times the steps that it has run.
  template <class Map, class Lane>
  HWY_NOINLINE void measureCycle(const Map& map, Lane& lane, typename Map::State state, Mask on) const {
    map.setMeasuring(true);
    map.beginDetours(state);
    Lap lap{};
    ComplexPack savedValue = Complex(kInfinity);
    Pack savedSlope = kInfinity, steps = 0, patience = 0, narrowest = kInfinity;
    Mask hasCandidate = noLane();
    State best = lane;
    const auto skip = [&](const Mask& lanes, const Pack& skipped, const Pack& growth, const ComplexPack& turn)
                          HWY_ATTR { lap.add(lanes, skipped, growth, turn); };
    for (size_t round = 1; any(on); ++round) {
      map.open(state, threshold_);
      Mask moved = on & map.canStep(state);
      if (any(moved)) {
        moved = map.step(state, moved, 1);
      } else {
        on = on & map.needsDetour(state);
        if constexpr (Map::kDetours)
          moved = any(on) ? map.detour(state, on, 1, threshold_, skip, nullptr) : on;
      }
      const Pack logSlope = map.exactLogSlope(state);
      lap.add(moved, 1, logSlope, map.slopeDirection(state));
      if constexpr (Map::kHasRate) lap.rate = select(moved, lap.rate + map.fall(state).rate, lap.rate);
      if (wantsPoint_) lap.pass(moved, map.z(state));

      // Near a critical point, only the slopes tell values apart. But one that two steps in a row stay at is
      // fixed, and there the slopes fall without end.
      const ComplexPack value = map.value(state);
      const Mask staysCritical = equal(lap.steps, 1) & (max(logSlope, savedSlope) < -30);
      const Pack slopeGap = select(staysCritical, 0, (logSlope - savedSlope) / (abs(logSlope) + 1));
      const Pack gap = max(squaredSize(value - savedValue) / (squaredSize(value) + 1), slopeGap * slopeGap);
      // An orbit that spirals in may come closer after several periods than after one.
      const Mask isBack = moved & (lap.growth < 0) & (savedSlope < kInfinity) & (gap < kNear * kNear);
      if (const Mask isFirst = isBack & !hasCandidate; any(isFirst)) {
        best = {select(isFirst, lap.steps, best.period),
                select(isFirst, {lap.growth, arg(lap.turn)}, best.logMultiplier),
                select(isFirst, sqrt(squaredSize(lap.rate)), best.multiplierRate),
                select(isFirst, lap.leftmost, best.cyclePoint)};
        hasCandidate = hasCandidate | isFirst;
      }
      const Mask isDone = isBack & (gap < kSame * kSame);
      lane.period = select(isDone, best.period, lane.period);
      lane.logMultiplier = select(isDone, best.logMultiplier, lane.logMultiplier);
      lane.multiplierRate = select(isDone, best.multiplierRate, lane.multiplierRate);
      lane.cyclePoint = select(isDone, best.cyclePoint, lane.cyclePoint);

      // As in Brent's search, the saved value is kept for longer and longer. It is always at a narrowest
      // place.
      const Mask isNarrowest = moved & (lap.growth < narrowest);
      const Mask renews = isNarrowest & (patience <= lap.steps);
      narrowest = select(renews, 0, select(isNarrowest, lap.growth, narrowest));
      savedValue = select(renews, value, savedValue);
      savedSlope = select(renews, logSlope, savedSlope);
      steps = select(renews, steps + lap.steps, steps);
      patience = select(renews, mulAdd(steps, 0.5, 1), patience);
      hasCandidate = hasCandidate & !renews;
      lap.restart(renews);
      on = on & !isDone & (steps + lap.steps < mulAdd(lane.steps, 8, 256));
      if (round % 1024 == 0) cancel_.check();
    }
    map.setMeasuring(false);
  }

  template <class Map>
  static HWY_INLINE void finish(const Map& /*map*/, const State& lane, const SampleWriter& write) {
    const ComplexPack multiplier = select(lane.period > 0, exp(lane.logMultiplier), Complex());
    write(Channel::Period, lane.period);
    write(Channel::MultiplierRe, multiplier.re);
    write(Channel::MultiplierIm, multiplier.im);
    write(Channel::CycleRe, lane.cyclePoint.re);
    write(Channel::CycleIm, lane.cyclePoint.im);
  }

 private:
  /// Relative distances: within the first an orbit may be back, and within the second it has reached its
  /// cycle.
  static constexpr double kNear = kFloatLanes ? 1e-2 : 1e-4, kSame = kFloatLanes ? 2e-4 : 1e-7;

  /// The way since the saved value.
  struct Lap {
    HWY_INLINE void add(const Mask& on, const Pack& more, const Pack& logSlope,
                        const ComplexPack& direction) {
      steps = select(on, steps + more, steps);
      growth = select(on, growth + logSlope, growth);
      turn = select(on, turn * unitOf(direction), turn);
    }
    /// The slant parts points that mirror each other.
    HWY_INLINE void pass(const Mask& on, const ComplexPack& z) {
      leftmost =
          select(on & (mulAdd(z.im, 0.01, z.re) < mulAdd(leftmost.im, 0.01, leftmost.re)), z, leftmost);
    }
    HWY_INLINE void restart(const Mask& on) {
      leftmost = select(on, Complex(1e30), leftmost);
      steps = select(on, 0, steps);
      growth = select(on, 0, growth);
      turn = select(on, Complex(1), turn);
      rate = select(on, Complex(), rate);
    }

    Pack steps = 0, growth = 0;
    ComplexPack turn = Complex(1), rate = Complex(), leftmost = Complex(1e30);
  };

  bool wantsPoint_;
  double threshold_;
  const Cancel& cancel_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
