// The escape test of the maps in exponential.cpp, for lanes of either precision.
#if defined(TETRAZOOM_EXPONENTIAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_EXPONENTIAL_INL_H
#undef TETRAZOOM_EXPONENTIAL_INL_H
#else
#define TETRAZOOM_EXPONENTIAL_INL_H
#endif

#include "fractal/escape-inl.h"
#include "fractal/formulas/exponential_map-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <Extras kExtras, bool kReturns>
class ExponentialOrbit {
 public:
  static constexpr size_t kBurst = 4;
  static constexpr bool kJoinsLate = true;
  static constexpr bool kRelief = kExtras != Extras::None, kLit = kExtras == Extras::Light;

  struct Lane {
    Pack point, steps, calmAt, threshold, outcome;
    ComplexPack value;
    /// Without kRelief, only its contraction.
    TrailOf<Pack> trail;
    /// With kReturns it follows from the position.
    Parameter parameter;
    // With kRelief or kReturns:
    ComplexPack derivative;
    // With kRelief:
    Pack previous, dust;
    // With kLit:
    BasinSurface basin;
    Pack earlierContraction;
    // With kReturns:
    ComplexPack position;
    Pack leastRate;
    // Within a burst:
    Pack stepsBefore, contractionToStop;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.outcome, lane.value);
    if constexpr (kRelief) visit(lane.trail.linger, lane.previous, lane.dust);
    if constexpr (kRelief && !kLit) visit(lane.trail.dome);
    if constexpr (kLit)
      visit(lane.derivative, lane.basin.weight, lane.basin.height, lane.basin.slope, lane.earlierContraction);
    if constexpr (kLit && !kReturns) visit(lane.parameter.nudgeRate);
  }

  template <class Visit>
  static HWY_INLINE void state(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.calmAt, lane.threshold, lane.value, lane.trail.contraction);
    if constexpr (kRelief || kReturns) visit(lane.derivative);
    if constexpr (kRelief) {
      visit(lane.trail.drop, lane.trail.linger, lane.trail.deepest, lane.previous, lane.dust);
    }
    if constexpr (kLit) {
      visit(lane.basin.weight, lane.basin.height, lane.basin.slope, lane.earlierContraction);
    } else if constexpr (kRelief) {
      visit(lane.trail.dome);
    }
    if constexpr (kReturns) {
      visit(lane.position, lane.leastRate);
    } else {
      visit(lane.parameter.value, lane.parameter.gain);
      if constexpr (kRelief) visit(lane.parameter.nudgeRate);
    }
  }

  explicit ExponentialOrbit(const Launch& launch)
      : launch_(launch),
        limits_(launch.limits),
        returns_(launch),
        spread_(launch, 0),
        iterations_(launch.patch.iterations),
        firstSearch_(launch.firstSearch),
        dustLimit_(launch.patch.dustLimit * launch.patch.dustLimit),
        top_(launch.rule->logBailoutTop),
        sweeps_(top_ > launch.rule->logBailout),
        isDynamic_(launch.rule->plane == Plane::Dynamic),
        parameter_(launch.parameter),
        nudgeRate_(flushed(launch.nudgeRate.narrow())),
        gain_(launch.dynamics().gain(launch.parameter)) {}

  static constexpr size_t memory() { return 0; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns /*memory*/) const {
    const Center& center = launch_.center;
    const ScaledValue first = spread_.at(position);
    lane.value = first.value;
    lane.derivative = first.derivative;
    lane.calmAt = lane.steps = center.steps;
    lane.threshold = center.threshold;
    const Trail& trail = center.trail;
    lane.trail = {trail.contraction, trail.drop, trail.linger, trail.dome, trail.deepest};
    lane.previous = std::max(center.previous, -1e18);
    // The level of z₀ is no part of the approach, which knows only the centre's.
    if (kRelief && isDynamic_ && center.steps == 1)
      lane.previous = mulAdd(log(squaredSize(lane.value)), 0.5, -gain_);
    lane.dust = std::min(center.dust, 1e30);
    lane.position = position;
    lane.basin = BasinSurface::none();
    lane.earlierContraction = trail.contraction;
    lane.leastRate = 1;
    lane.parameter = kReturns ? evenParameter(position) : Map::parameterAt<kRelief>(launch_, position);
    if (launch_.observes(center.steps)) observe(lane, equal(0, 0));
  }

  HWY_INLINE void open(Lane& lane) const {
    if constexpr (kReturns) lane.parameter = evenParameter(lane.position);
    if constexpr (kLit) lane.trail.dome = 0;
    lane.stepsBefore = lane.steps;
    lane.contractionToStop = limits_.trustsDrop ? Pack(-kInfinity) : contractionToStay(lane.steps, limits_);
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    Mask on = (height(lane) <= lane.threshold) & (lane.steps < iterations_) & !settled(lane);
    if constexpr (kRelief) on = on & (lane.dust <= dustLimit_);
    if constexpr (kReturns) on = on & (Pack(returns_.nearLevel()) <= lane.value.re);
    return on;
  }

  HWY_INLINE void step(Lane& lane, const Mask& on, Columns /*memory*/, size_t /*clock*/) const {
    const ComplexPack next = Map::advance(lane.value, lane.parameter.value);
    if constexpr (kRelief || kReturns) {
      const ComplexPack derivative =
          Map::derivative(lane.value, next, lane.derivative, lane.parameter.nudgeRate);
      lane.derivative = select(on, derivative, lane.derivative);
    }
    if constexpr (kRelief) lane.previous = select(on, lane.value.re, lane.previous);
    lane.value = select(on, next, lane.value);
    lane.steps = select(on, lane.steps + 1, lane.steps);
    observe(lane, on);
  }

  /// Each rule overrides those before it.
  HWY_INLINE void close(Lane& lane, const Mask& /*present*/) const {
    Pack outcome = kRunning;
    if constexpr (kReturns) outcome = select(lane.value.re < returns_.nearLevel(), kReturning, outcome);
    outcome =
        select(isDueForSearch(lane.stepsBefore, lane.steps, lane.calmAt, firstSearch_), kSearching, outcome);
    const Mask isOver = Pack(iterations_) <= lane.steps;
    outcome = select(isOver, outcomeCode(Outcome::Undecided), outcome);
    if constexpr (kRelief)
      outcome =
          select(isDueForLastSearch(lane.steps, lane.calmAt, iterations_, firstSearch_), kSearching, outcome);
    Mask stays = settled(lane);
    if (limits_.trustsDrop)
      stays = stays | (isOver & (lane.trail.contraction > contractionToStay(lane.steps, limits_)));
    outcome = select(stays, outcomeCode(Outcome::Settled), outcome);
    if constexpr (kRelief) outcome = select(lane.dust <= dustLimit_, outcome, outcomeCode(Outcome::Dust));
    const Pack passed = select(lane.value.re > 0, outcomeCode(Outcome::Escaped), outcomeCode(Outcome::Fell));
    outcome = select(height(lane) <= lane.threshold, outcome, passed);
    if constexpr (kReturns) {
      outcome = select(lane.steps > iterations_, outcomeCode(Outcome::Undecided), outcome);
      const Pack rate = squaredSize(lane.derivative) / (squaredSize(lane.value) + 1);
      outcome = select(returns_.isBlurred(lane.leastRate, rate), outcomeCode(Outcome::Blurred), outcome);
    }
    lane.outcome = outcome;
  }

  /// In a sweep, an orbit that set a record below the top bailout goes on to its next record.
  HWY_INLINE Mask resume(Lane& lane, const Mask& ended) const {
    if (!sweeps_) return ended & !ended;
    const Mask passed =
        equal(lane.outcome, outcomeCode(Outcome::Escaped)) | equal(lane.outcome, outcomeCode(Outcome::Fell));
    const Mask record = ended & passed & (height(lane) <= top_);
    lane.threshold = select(record, height(lane), lane.threshold);
    return record;
  }

  HWY_INLINE Mask takeReturn(Lane& lane) const requires kReturns {
    lane.parameter = evenParameter(lane.position);
    if constexpr (kLit) lane.trail.dome = 0;
    const ScaledValue fall{lane.value, lane.derivative, 0};
    const Arrival arrival =
        returns_.from(Map::departure(fall, lane.parameter.value, nudgeRate_), lane.position);

    const Pack stepsBefore = lane.steps;
    lane.value = arrival.end.value;
    lane.derivative = arrival.end.derivative;
    lane.steps = lane.steps + arrival.steps;
    lane.trail = afterGrowth(lane.trail, arrival.steps - 1, arrival.growth, limits_);
    if constexpr (kRelief) lane.previous = mulAdd(roughLog(squaredSize(lane.value)), 0.5, -gain_);
    observe(lane, equal(0, 0));
    return isDueForSearch(stepsBefore, lane.steps, lane.calmAt, firstSearch_);
  }

  HWY_INLINE void search(Lane& lane, const Mask& present) const {
    const ComplexPack position = kReturns ? lane.position : Complex();
    const ComplexPack p = kReturns ? evenParameter(position).value : lane.parameter.value;
    const Cycle cycle =
        CycleSearch<Map, kReturns>::run(launch_, position, p, min(lane.steps, iterations_), present);
    lane.steps = select(equal(lane.steps, iterations_) & !cycle.attracts, lane.steps + 1, lane.steps);
    if constexpr (kLit) {
      // The search takes the patch's rate of the nudge for every point.
      const ComplexPack own =
          kReturns ? ComplexPack(Complex(1)) : lane.parameter.nudgeRate * reciprocal(nudgeRate_);
      lane.basin.replace(cycle.attracts, cycle.pull, {cycle.value.re + cycle.pull, cycle.value.im},
                         (cycle.derivative + nudgeRate_) * own);
    }
    TrailOf<Pack>& trail = lane.trail;
    trail.contraction = select(cycle.attracts, kEndless, trail.contraction);
    if constexpr (kRelief) {
      trail.drop = select(cycle.attracts, kEndless, trail.drop);
      const Mask isEstimated = cycle.attracts & (Pack(firstSearch_) <= lane.steps);
      trail.linger =
          select(isEstimated, trail.linger + lingerToCome(cycle, trail.deepest, limits_), trail.linger);
    }
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    store(lane.outcome, samples[Samples::kOutcome] + at);
    store(min(lane.steps, iterations_), samples[Samples::kSteps] + at);
    store(0, samples[Samples::kPeriod] + at);
    // Both shrink alike to fit a float, since shading needs their ratio.
    const Pack size = sqrt(squaredSize(lane.value));
    const Pack shrink = kFloatLanes ? Pack(1) : Pack(1e30) / max(size, 1e30);
    store(lane.value.re * shrink, samples[Samples::kLevel] + at);
    store(size * shrink, samples[Samples::kPhase] + at);
    if constexpr (kRelief) {
      store(max(lane.previous, -1e30), samples[Samples::kPrevious] + at);
      store(select(lane.dust < 1e30, lane.dust, 1e30), samples[Samples::kDust] + at);
      store(lane.trail.linger, samples[Samples::kLinger] + at);
      if constexpr (!kLit) store(lane.trail.dome, samples[Samples::kDome] + at);
    }
    if constexpr (kLit) finishSurface(lane, size, samples, at);
  }

 private:
  using Map = ExponentialMap;

  /// On a patch that is small enough for returns, the parameter changes evenly.
  [[nodiscard]] HWY_INLINE Parameter evenParameter(const ComplexPack& position) const {
    const ComplexPack nudge = position * nudgeRate_;
    return {mulAdd(nudge, parameter_, parameter_), nudge.re + gain_, nudgeRate_};
  }

  [[nodiscard]] HWY_INLINE Pack height(const Lane& lane) const {
    if constexpr (kRelief && !kReturns)
      return max(lane.value.re, (kLit ? lane.value.re - limits_.fallLevel : lane.value.re) * limits_.mirror);
    return lane.value.re;
  }

  [[nodiscard]] HWY_INLINE Mask settled(const Lane& lane) const {
    const Mask contracted = lane.trail.contraction > lane.contractionToStop;
    if constexpr (kRelief) return contracted & (lane.trail.drop > limits_.dropLimit);
    return contracted;
  }

  HWY_INLINE void observeSurface(Lane& lane, const TrailOf<Pack>& next, const Mask& on) const {
    lane.earlierContraction = select(on, lane.trail.contraction, lane.earlierContraction);
    if (limits_.mirror < 0) return;
    if (isDynamic_) return lane.basin.climb(on, lane.derivative);
    const Pack before = recordOf(lane.trail, limits_);
    const Pack record =
        select(on & !equal(next.deepest, lane.trail.deepest), recordOf(next, limits_), before);
    if (!any(!equal(record, before))) return;
    lane.basin.add(before, record, {lane.value.re + (record - before), lane.value.im},
                   lane.derivative + lane.parameter.nudgeRate);
  }

  HWY_INLINE void finishSurface(const Lane& lane, const Pack& size, Samples& samples, size_t at) const {
    const Mask stays = equal(lane.outcome, outcomeCode(Outcome::Settled));
    storeSlope(select(stays, lane.basin.slope, {lane.derivative.re, -lane.derivative.im}), samples, at);
    store(lane.basin.meanHeight(), samples[Samples::kDome] + at);
    store(lane.value.im / max(size, kTiny), samples[Samples::kSine] + at);
    const Pack logNudge =
        kReturns ? Pack(launch_.nudgeRate.logSize()) : log(squaredSize(lane.parameter.nudgeRate)) * 0.5;
    const Pack logRate = log(min(abs(lane.derivative.re) + abs(lane.derivative.im), 1 / kTiny));
    store(launch_.nudgeRate.isZero() ? Pack(0) : logRate + lane.earlierContraction - logNudge,
          samples[Samples::kHalo] + at);
  }

  HWY_INLINE void observe(Lane& lane, const Mask& on) const {
    const Pack logSlope = lane.value.re + lane.parameter.gain;
    const Pack inverse = Pack(1) / (squaredSize(lane.value) + 1);
    const Pack rate = squaredSize(lane.derivative) * inverse;
    TrailOf<Pack>& trail = lane.trail;
    if constexpr (kRelief) {
      const TrailOf<Pack> next = afterValue(trail, lane.value.re, logSlope, inverse, limits_);
      if constexpr (kLit) observeSurface(lane, next, on);
      trail = {select(on, next.contraction, trail.contraction), select(on, next.drop, trail.drop),
               select(on, next.linger, trail.linger), select(on, next.dome, trail.dome),
               select(on, next.deepest, trail.deepest)};
      lane.dust = max(lane.dust, rate);
    } else {
      trail.contraction = select(on, trail.contraction - logSlope, trail.contraction);
    }
    lane.calmAt = select(trail.contraction > -kCalmGrowth, lane.steps, lane.calmAt);
    if constexpr (kReturns) lane.leastRate = min(rate, lane.leastRate);
  }

  const Launch& launch_;
  Limits limits_;
  Returns returns_;
  Spread spread_;
  double iterations_, firstSearch_, dustLimit_, top_;
  bool sweeps_, isDynamic_;
  Complex parameter_, nudgeRate_;
  double gain_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
