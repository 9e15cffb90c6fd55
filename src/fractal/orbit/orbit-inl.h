// The escape test, for every formula: the one place that says when an orbit ends, and how.
#if defined(TETRAZOOM_ORBIT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ORBIT_INL_H
#undef TETRAZOOM_ORBIT_INL_H
#else
#define TETRAZOOM_ORBIT_INL_H
#endif

#include "fractal/channels/cycle-inl.h"
#include "fractal/channels/dome-inl.h"
#include "fractal/channels/dust-inl.h"
#include "fractal/channels/trace-inl.h"
#include "fractal/orbit/cycle_search-inl.h"
#include "fractal/orbit/observer-inl.h"
#include "fractal/orbit/scheduler-inl.h"
#include "fractal/orbit/trail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Calls a method of each observer that is wanted.
#define TETRAZOOM_EACH_OBSERVER(...) \
  ((this->Observers::isWanted ? this->Observers::__VA_ARGS__ : static_cast<void>(0)), ...)

/// `Observers` are those that it can have; a launch wants some of them.
template <OrbitMap Map, class... Observers>
class Orbit : Observers... {
 public:
  static constexpr size_t kStride = Map::kStride, kLongestSprint = Map::kLongestSprint;

  struct Lane : Observers::State... {
    Pack point, steps, outcome;
    typename Map::State map;
    typename Map::Contraction contraction;
    /// The lane stops when its contraction passes this.
    Pack pause;
    /// The least contraction so far, where the drop counts from that; else 0.
    Pack widest;
    /// The last step at which the orbit had hardly spread.
    Pack calmAt;
    /// The level that it must pass to give a sample.
    Pack threshold;
    // Within a sprint:
    Pack lastStep, contractionToStay;
  };

  Orbit(const Launch& launch, size_t points)
      : Observers(launch, points)...,
        launch_(launch),
        limits_(launch.limits),
        map_(launch),
        iterations_(static_cast<Real>(std::min(static_cast<double>(launch.patch.iterations),
                                               static_cast<double>(launch.center.steps) + Map::kMostSteps))),
        firstSearch_(static_cast<Real>(Map::kOnlyEscapes ? kInfinity : launch.firstSearch)),
        threshold_(static_cast<Real>(launch.center.threshold)),
        trust_(limits_.trustsDrop ? 1 : 0),
        firstPause_(static_cast<Real>(firstPauseOf(launch))),
        sweeps_(launch.rule->logBailoutTop > launch.rule->logBailout) {}

  template <class Visit>
  HWY_INLINE void visitState(Lane& lane, Visit& visit) const {
    visit(lane.point, lane.steps);
    map_.visitState(lane.map, visit);
    if (map_.hasBasins()) {
      lane.contraction.visit(visit);
      visit(lane.pause, lane.calmAt);
    }
    if (tracksWidest()) visit(lane.widest);
    if (sweeps_) visit(lane.threshold);
    TETRAZOOM_EACH_OBSERVER(visitState(lane, visit));
  }

  template <class Visit>
  HWY_INLINE void visitEnd(Lane& lane, Visit& visit) const {
    visit(lane.point, lane.steps, lane.outcome);
    map_.visitEnd(lane.map, visit);
    TETRAZOOM_EACH_OBSERVER(visitEnd(lane, visit));
  }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, size_t first, const Track& /*track*/) const {
    const Center& center = launch_.center;
    map_.start(lane.map, position);
    lane.calmAt = lane.steps = center.steps;
    lane.threshold = center.threshold;
    map_.open(lane.map, lane.threshold);
    lane.widest = tracksWidest() ? center.trail.contraction - center.trail.drop : 0;
    lane.pause = mulAdd(lane.widest, trust_, firstPause_);
    const bool observes = map_.observesStart() && launch_.observes(center.steps);
    lane.contraction.set(startingContraction(lane), observes ? Pack(0) : map_.logSlope(lane.map));
    TETRAZOOM_EACH_OBSERVER(start(lane, center, first));
    if (!observes) return;
    lane.contraction.land(map_, lane.map, everyLane());
    observe(lane, everyLane());
  }

  HWY_INLINE void open(Lane& lane) const {
    restore(lane);
    lane.contraction.open(map_, lane.map, lane.pause);
    lane.lastStep = min(max(floorToPowerOfTwo(lane.steps) * 2, firstSearch_), iterations_);
    if constexpr (Map::kIsCautious) lane.contractionToStay = contractionToStay(lane.steps, limits_);
  }

  /// The lanes for which close() could find nothing to do.
  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    Mask on = map_.canStep(lane.map) & (lane.steps < lane.lastStep) & lane.contraction.isWithin(lane.pause);
    if constexpr (Map::kIsCautious) {
      if (!limits_.trustsDrop) on = on & (map_.certainty(lane.map) <= lane.contractionToStay);
    }
    if constexpr (kHasDust) on = on & !this->isDust(lane);
    if (hasTrap()) on = on & !isTrapped(lane);
    return on;
  }

  HWY_INLINE Mask stride(Lane& lane, Mask on, const Track& /*track*/) const {
#pragma GCC unroll 1
    for (size_t k = 1; k <= kStride; ++k) {
      const Mask moved = map_.step(lane.map, on, lane.steps);
      lane.steps = lane.steps + select(moved, 1, 0);
      lane.contraction.step(map_, lane.map, moved);
      observe(lane, moved);
      if constexpr (kHasDome && Map::kPausesInSprint) {
        const Mask paused = moved & !lane.contraction.isWithin(lane.pause);
        if (this->Dome::isWanted && any(paused)) pauseInPlace(lane, paused);
      }
      if (k == kStride) break;
      on = on & running(lane);
    }
    TETRAZOOM_EACH_OBSERVER(review(map_, lane));
    return on & running(lane);
  }

  HWY_INLINE void close(Lane& lane, const Mask& present) const {
    reopen(lane);
    map_.close(lane.map);
    lane.outcome = judge(lane, present, lane.steps - 1);
  }

  /// Takes the steps that a sprint cannot, until half of the lanes need no more of them.
  HWY_INLINE void detour(Lane& lane, const Mask& present) const requires Map::kDetours {
    reopen(lane);
    map_.beginDetours(lane.map);
    lane.outcome = kDetour;
    const auto skip = [&](const Mask& lanes, const Pack& steps, const Pack& growth,
                          const ComplexPack& /*turn*/) HWY_ATTR {
      lane.steps = select(lanes, lane.steps + steps, lane.steps);
      lane.contraction.skip(map_, lanes, growth);
      TETRAZOOM_EACH_OBSERVER(skip(lane, lanes, steps));
      noteSpread(lane);
    };
    const size_t least = (countOf(present) + 1) / 2;
    for (Mask on = present; countOf(on) >= least; on = on & equal(lane.outcome, kDetour)) {
      // A search that was due at the last step has waited for the detour.
      const Pack stepsBefore = lane.steps - 1;
      Pack mostRate = kInfinity;
      if constexpr (kHasTrace) mostRate = this->Trace::isWanted ? this->mostSkippedRate(lane) : mostRate;
      const Mask moved =
          map_.detour(lane.map, on, lane.steps, lane.threshold, skip, isTraced() ? &mostRate : nullptr);
      lane.steps = lane.steps + select(moved, 1, 0);
      lane.contraction.land(map_, lane.map, moved);
      observe(lane, moved);
      TETRAZOOM_EACH_OBSERVER(review(map_, lane));
      lane.outcome = select(on, afterDetour(lane, on, stepsBefore), lane.outcome);
    }
  }

  /// In a sweep, an orbit that set a record below the top bailout goes on to its next record.
  HWY_INLINE Mask resume(Lane& lane, const Mask& ended) const {
    if (!sweeps_) return noLane();
    const Pack level = map_.level(lane.map);
    const Pack height = max(level, (level - limits_.fallLevel) * limits_.mirror);
    const Mask goesOn = ended & (endedAs(lane, Outcome::Escaped) | endedAs(lane, Outcome::Fell)) &
                        (height <= launch_.rule->logBailoutTop);
    lane.threshold = select(goesOn, height, lane.threshold);
    TETRAZOOM_EACH_OBSERVER(resume(lane, goesOn));
    return goesOn;
  }

  HWY_INLINE void search(Lane& lane, const Mask& present) const requires(!Map::kOnlyEscapes) {
    reopen(lane);
    const Pack steps = min(lane.steps, iterations_);
    Cycle cycle = CycleSearch(map_.walker(lane.map), launch_, steps, present).run();
    if (Map::kIsCautious && limits_.followsToFixedPoint)
      cycle.attracts = cycle.attracts & ((cycle.period > 1) | cycle.isParabolic | equal(steps, iterations_));
    // One step past the limit says that the last search has failed.
    lane.steps = select(equal(lane.steps, iterations_) & !cycle.attracts, lane.steps + 1, lane.steps);
    if (!any(cycle.attracts)) return;
    TETRAZOOM_EACH_OBSERVER(found(map_, lane, cycle));
    lane.contraction.makeEndless(cycle.attracts);
    if constexpr (Map::kIsCautious) map_.makeCertain(lane.map, cycle.attracts);
  }

  HWY_INLINE void measure(Lane& lane, const Mask& present) const
      requires(std::same_as<Observers, CycleChannels> || ...) {
    reopen(lane);
    lane.outcome = outcomeCode(Outcome::Settled);
    this->measureCycle(map_, lane, lane.map, present);
  }

  HWY_INLINE void finish(const Lane& lane, const SampleWriter& write) const {
    write.end(lane.outcome, min(lane.steps, iterations_),
              map_.lastLevel(lane.map, endedAs(lane, Outcome::Escaped)));
    TETRAZOOM_EACH_OBSERVER(finish(map_, lane, write));
  }

 private:
  static constexpr bool kHasDust = (std::same_as<Observers, Dust> || ...);
  static constexpr bool kHasDome = (std::same_as<Observers, Dome> || ...);
  static constexpr bool kHasCycle = (std::same_as<Observers, CycleChannels> || ...);
  static constexpr bool kHasTrace = (std::same_as<Observers, Trace> || ...);

  [[nodiscard]] HWY_INLINE bool isTraced() const { return kHasTrace && launch_.patch.summing != nullptr; }

  /// Before any observer has moved it.
  static double firstPauseOf(const Launch& launch) {
    const Limits& limits = launch.limits;
    if (Map::kOnlyEscapes) return kUsualSettle / 2;
    if (launch.rule->channels.has(Channel::Dome)) return 0;
    if (limits.trustsDrop) return limits.dropLimit;
    return Map::kIsCautious ? kInfinity : limits.contractionLimit;
  }

  [[nodiscard]] HWY_INLINE Pack startingContraction(const Lane& lane) const {
    const double ofCenter = launch_.center.trail.contraction;
    if constexpr (requires { map_.startingRate(lane.map); }) {
      if (launch_.isSpread)
        return negMulAdd(roughLog(squaredSize(map_.startingRate(lane.map))), 0.5,
                         ofCenter + launch_.series[1].logSize() - std::log(launch_.patch.reach));
    }
    return ofCenter;
  }

  [[nodiscard]] HWY_INLINE bool tracksWidest() const {
    if constexpr (kHasDust) return !map_.hasSlopes();
    return false;
  }
  [[nodiscard]] HWY_INLINE bool hasTrap() const {
    return !kHasDust && Map::kMayHaveTrap && limits_.trapSquaredRadius > 0;
  }
  [[nodiscard]] HWY_INLINE Mask isTrapped(const Lane& lane) const {
    return squaredSize(map_.z(lane.map) - limits_.trap) < limits_.trapSquaredRadius;
  }

  /// Sets what the queues leave out.
  HWY_INLINE void restore(Lane& lane) const {
    if (!sweeps_) lane.threshold = threshold_;
    if (!tracksWidest()) lane.widest = 0;
    if (!map_.hasBasins()) {
      lane.contraction.set(0, 0);
      lane.calmAt = 0;
      lane.pause = kInfinity;
    }
    map_.open(lane.map, lane.threshold);
  }
  HWY_INLINE void reopen(Lane& lane) const {
    restore(lane);
    lane.contraction.reopen(map_, lane.map);
  }

  HWY_INLINE void observe(Lane& lane, const Mask& on) const {
    TETRAZOOM_EACH_OBSERVER(observe(map_, lane, on));
    noteSpread(lane);
    if (!Map::kOnlyEscapes && map_.hasBasins())
      lane.calmAt = select(lane.contraction.isCalm(), lane.steps, lane.calmAt);
  }

  HWY_INLINE void noteSpread(Lane& lane) const {
    if (!tracksWidest()) return;
    const Pack& contraction = lane.contraction.exact();
    lane.pause = select(contraction < lane.widest, mulAdd(contraction, trust_, firstPause_), lane.pause);
    lane.widest = min(lane.widest, contraction);
  }

  /// Within a sprint, for those of the paused lanes that are far from staying.
  HWY_INLINE void pauseInPlace(Lane& lane, Mask paused) const {
    const Pack contraction = lane.contraction.rough();
    if (limits_.trustsDrop || !Map::kIsCautious)
      paused = paused & (negMulAdd(lane.widest, trust_, contraction) <= limits_.dropLimit);
    TETRAZOOM_EACH_OBSERVER(pause(map_, lane, paused));
    lane.contraction.pauseHere(paused);
  }

  /// Whether the orbit has contracted so far that it stays for good, or as far as the user asks.
  HWY_INLINE Mask stays(Lane& lane, const Mask& present, const Mask& isOver) const {
    if (!map_.hasBasins()) return hasTrap() ? isTrapped(lane) : noLane();
    const Pack& contraction = lane.contraction.exact();
    const Pack needed = contractionToStay(lane.steps, limits_);
    if (const Mask paused = present & (contraction > lane.pause); any(paused)) {
      TETRAZOOM_EACH_OBSERVER(pause(map_, lane, paused));
      // A dome that is complete needs no more records.
      const Mask wantsRecords =
          firstPause_ > 0 ? noLane() : contraction <= (limits_.trustsDrop ? kInfinity : limits_.dropLimit);
      lane.pause = select(paused, max(lane.pause, select(wantsRecords, contraction, needed)), lane.pause);
      if (Map::kOnlyEscapes) return paused;
    }
    Mask isCertain = contraction > needed;
    if constexpr (Map::kIsCautious) isCertain = map_.certainty(lane.map) > needed;
    if (!limits_.trustsDrop) return hasTrap() ? isCertain | isTrapped(lane) : isCertain;
    return (contraction - lane.widest > limits_.dropLimit) | (isOver & isCertain);
  }

  /// The outcome of each lane. Each rule overrides those before it.
  HWY_INLINE Pack judge(Lane& lane, const Mask& present, const Pack& stepsBefore) const {
    const Mask passes = map_.passes(lane.map, lane.steps, lane.threshold, present);
    const Mask isOver = Pack(iterations_) <= lane.steps;
    Pack outcome = orSearch(lane, present, stepsBefore, kRunning);
    if constexpr (Map::kDetours) outcome = select(map_.needsDetour(lane.map), kDetour, outcome);
    if (any(present & isOver)) {
      const bool isCut = iterations_ < launch_.patch.iterations;
      outcome = select(isOver, outcomeCode(isCut ? Outcome::Glitched : Outcome::Undecided), outcome);
      if (hasLastSearch(launch_) && !isCut)
        outcome = select(equal(lane.steps, iterations_) & maySearch(lane), kSearching, outcome);
    }
    outcome = select(stays(lane, present, isOver), outcomeCode(Outcome::Settled), outcome);
    if constexpr (kHasDust) outcome = select(this->isDust(lane), outcomeCode(Outcome::Dust), outcome);
    Pack passed = outcomeCode(Outcome::Escaped);
    if (limits_.mirror < 0) passed = select(map_.level(lane.map) > 0, passed, outcomeCode(Outcome::Fell));
    outcome = select(passes, passed, outcome);
    if constexpr (Map::kDetours) {
      // A detour may overshoot the limit.
      const Mask isBeyond = (lane.steps > iterations_) & !equal(outcome, outcomeCode(Outcome::Glitched));
      outcome =
          select(isBeyond,
                 outcomeCode(iterations_ < launch_.patch.iterations ? Outcome::Glitched : Outcome::Undecided),
                 outcome);
    }
    if constexpr (Map::kOnlyEscapes) {
      const Mask isTold = passes | equal(outcome, outcomeCode(Outcome::Dust));
      outcome = select(isTold, outcome, outcomeCode(Outcome::Glitched));
    }
    const Pack objection = map_.objection(lane.map, lane.steps);
    outcome = select(equal(objection, kRunning), outcome, objection);
    if constexpr (kHasCycle) {
      if (this->CycleChannels::isWanted)
        outcome = select(equal(outcome, outcomeCode(Outcome::Settled)) & equal(lane.period, 0), kMeasuring,
                         outcome);
    }
    return outcome;
  }

  /// Mostly an orbit just runs on, and a sprint finds out soon enough if it cannot.
  HWY_INLINE Pack afterDetour(Lane& lane, const Mask& on, const Pack& stepsBefore) const {
    if constexpr (Map::kEndsInDetours) return judge(lane, on, stepsBefore);
    Mask goesOn = map_.needsDetour(lane.map) & (lane.steps < iterations_);
    if (map_.hasBasins()) goesOn = goesOn & (lane.contraction.exact() <= lane.pause);
    if constexpr (kHasDust) goesOn = goesOn & !this->isDust(lane);
    return orSearch(lane, on & (lane.steps < iterations_), stepsBefore, select(goesOn, kDetour, kRunning));
  }

  /// `outcome`, or for the lanes that are due one a search.
  HWY_INLINE Pack orSearch(const Lane& lane, const Mask& on, const Pack& stepsBefore,
                           const Pack& outcome) const {
    const Mask isDue = on & isDueForSearch(stepsBefore, lane.steps, firstSearch_);
    return any(isDue) ? select(isDue & maySearch(lane), kSearching, outcome) : outcome;
  }

  /// On a parameter plane, only an orbit that was calm of late may be heading for a cycle.
  [[nodiscard]] HWY_INLINE Mask maySearch(const Lane& lane) const {
    if (Map::kOnlyEscapes) return noLane();
    if (launch_.rule->plane == Plane::Dynamic) return map_.canSearch(lane.map, lane.steps);
    return map_.canSearch(lane.map, lane.steps) & (lane.steps * (1 - 2 / kLeastPeriodsRun) < lane.calmAt);
  }

  const Launch& launch_;
  Limits limits_;
  Map map_;
  Real iterations_, firstSearch_, threshold_, trust_, firstPause_;
  bool sweeps_;
};

#undef TETRAZOOM_EACH_OBSERVER

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
