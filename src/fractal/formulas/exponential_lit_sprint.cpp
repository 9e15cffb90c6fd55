// Lit relief of tetration's parameter plane in floats, which is most of what a zoom computes.
//
// It gives what ExponentialOrbit does, with half the variables. A basin's surface changes only where the
// contraction sets a record, so an orbit stops there, and its surface is kept outside the lanes.

#define TETRAZOOM_SPRINT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/exponential_lit_sprint.cpp"
#include <hwy/foreach_target.h>

#include "fractal/basin_table-inl.h"
#include "fractal/basins-inl.h"
#include "fractal/formulas/exponential_kernels.h"
#include "fractal/formulas/exponential_map-inl.h"
#include "fractal/spread-inl.h"
#include "fractal/sprint-inl.h"
#include "fractal/trail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <bool kReturns>
class TetrationSprint {
 public:
  static constexpr size_t kStride = 2;

  struct Lane {
    Pack point, steps, calmAt, outcome;
    ComplexPack value, derivative;
    /// The contraction before this value, the least so far, and that above which the lane stops.
    Pack earlier, widest, record;
    Pack dust;
    /// With kReturns it follows from the position.
    Parameter parameter;
    // With kReturns:
    ComplexPack position;
    Pack leastRate;
    // Within a sprint:
    Pack contraction, lastStep;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.outcome, lane.value, lane.derivative, lane.earlier, lane.dust);
    if constexpr (!kReturns) visit(lane.parameter.gain, lane.parameter.nudgeRate);
  }

  template <class Visit>
  static HWY_INLINE void state(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.calmAt, lane.value, lane.derivative, lane.earlier, lane.widest,
          lane.record, lane.dust);
    if constexpr (kReturns) {
      visit(lane.position, lane.leastRate);
    } else {
      visit(lane.parameter.value, lane.parameter.gain, lane.parameter.nudgeRate);
    }
  }

  TetrationSprint(const Launch& launch, size_t points)
      : launch_(launch),
        returns_(launch),
        spread_(launch, 0),
        basins_(points),
        iterations_(static_cast<float>(launch.patch.iterations)),
        firstSearch_(static_cast<float>(launch.firstSearch)),
        threshold_(static_cast<float>(launch.center.threshold)),
        nearLevel_(static_cast<float>(returns_.nearLevel())),
        dustLimit_(static_cast<float>(launch.patch.dustLimit * launch.patch.dustLimit)),
        gain_(static_cast<float>(launch.dynamics().gain(launch.parameter))),
        logNudge_(static_cast<float>(launch.nudgeRate.logSize())),
        parameter_(launch.parameter),
        nudgeRate_(flushed(launch.nudgeRate.narrow())) {}

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, size_t first) const {
    const Center& center = launch_.center;
    const ScaledValue value = spread_.at(position);
    const double widest = center.trail.contraction - center.trail.drop;
    const double record = std::max(center.trail.deepest + widest, 0.0);
    lane.value = value.value;
    lane.derivative = value.derivative;
    lane.calmAt = lane.steps = center.steps;
    lane.widest = widest;
    lane.record = record;
    lane.dust = std::min(center.dust, 1e30);
    lane.position = position;
    lane.leastRate = 1;
    lane.parameter = kReturns ? evenParameter(position) : Map::parameterAt<true>(launch_, position);
    lane.earlier = center.trail.contraction;
    basins_.reset(first, static_cast<float>(record), static_cast<float>(widest));
    if (launch_.observes(center.steps)) return observe(lane);
    // The first value, 0, is no part of the trail.
    lane.earlier = lane.earlier + lane.parameter.gain;
  }

  HWY_INLINE void open(Lane& lane) const {
    restore(lane);
    lane.lastStep = min(max(floorToPowerOfTwo(lane.steps) * 2, firstSearch_), iterations_);
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    const Mask on = (lane.value.re <= threshold_) & (lane.steps < lane.lastStep) &
                    (lane.contraction <= lane.record) & (lane.dust <= dustLimit_);
    return kReturns ? on & (Pack(nearLevel_) <= lane.value.re) : on;
  }

  HWY_INLINE void step(Lane& lane, const Mask& on) const {
    const ComplexPack next = Map::advance(lane.value, lane.parameter.value);
    const ComplexPack derivative =
        Map::derivative(lane.value, next, lane.derivative, lane.parameter.nudgeRate);
    lane.derivative = select(on, derivative, lane.derivative);
    lane.value = select(on, next, lane.value);
    lane.earlier = select(on, lane.contraction, lane.earlier);
    lane.steps = lane.steps + select(on, 1, 0);
    observe(lane);
  }

  /// Each rule overrides those before it.
  HWY_INLINE void close(Lane& lane, const Mask& present) const {
    restore(lane);
    if (const Mask isRecord = present & (lane.contraction > lane.record); any(isRecord))
      addRecord(lane, isRecord);

    const Mask isDue = isDueForSearch(lane.steps - 1, lane.steps, lane.calmAt, firstSearch_);
    Pack outcome = select(isDue, kSearching, kRunning);
    if constexpr (kReturns) outcome = select(lane.value.re < nearLevel_, kReturning, outcome);
    if (const Mask isOver = Pack(iterations_) <= lane.steps; any(isOver)) {
      const Mask isLastDue = isDueForLastSearch(lane.steps, lane.calmAt, iterations_, firstSearch_);
      outcome = select(isLastDue, kSearching, select(isOver, outcomeCode(Outcome::Undecided), outcome));
    }
    const Mask stays = lane.contraction > contractionToStay(lane.steps, launch_.limits);
    outcome = select(stays, outcomeCode(Outcome::Settled), outcome);
    outcome = select(lane.dust <= dustLimit_, outcome, outcomeCode(Outcome::Dust));
    outcome = select(lane.value.re <= threshold_, outcome, outcomeCode(Outcome::Escaped));
    if constexpr (kReturns) {
      outcome = select(lane.steps > iterations_, outcomeCode(Outcome::Undecided), outcome);
      outcome =
          select(returns_.isBlurred(lane.leastRate, rateOf(lane)), outcomeCode(Outcome::Blurred), outcome);
    }
    lane.outcome = outcome;
  }

  /// Says which lanes are now due for a search.
  HWY_INLINE Mask takeReturn(Lane& lane) const requires kReturns {
    restore(lane);
    const ScaledValue fall{lane.value, lane.derivative, 0};
    const Arrival arrival =
        returns_.from(Map::departure(fall, lane.parameter.value, Complex(nudgeRate_)), lane.position);
    // A search that was due at the fall has waited for the return.
    const Pack stepsBefore = lane.steps - 1;
    lane.value = arrival.end.value;
    lane.derivative = arrival.end.derivative;
    lane.steps = lane.steps + arrival.steps;
    lane.earlier = lane.contraction - arrival.growth;
    lane.record = select(lane.earlier < lane.widest, 0, lane.record);
    lane.widest = min(lane.widest, lane.earlier);
    observe(lane);
    return isDueForSearch(stepsBefore, lane.steps, lane.calmAt, firstSearch_);
  }

  HWY_INLINE void search(Lane& lane, const Mask& present) const {
    restore(lane);
    const Cycle cycle =
        CycleSearch<Map, kReturns>::run(launch_, kReturns ? lane.position : Complex(), lane.parameter.value,
                                        min(lane.steps, iterations_), present);
    lane.steps = select(equal(lane.steps, iterations_) & !cycle.attracts, lane.steps + 1, lane.steps);
    // The search takes the patch's rate of the nudge for every point.
    const Complex rate(nudgeRate_);
    const ComplexPack own = kReturns ? ComplexPack(Complex(1)) : lane.parameter.nudgeRate * reciprocal(rate);
    BasinTable::Entry found{BasinSurface::none(), kEndless, lane.widest};
    found.basin.replace(cycle.attracts, cycle.pull, {cycle.value.re + cycle.pull, cycle.value.im},
                        (cycle.derivative + rate) * own);
    basins_.set(cycle.attracts, lane.point, found);
    lane.earlier = select(cycle.attracts, kEndless, lane.earlier);
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    const Pack squared = squaredSize(lane.value);
    const Pack size = sqrt(squared);
    store(lane.outcome, samples[Samples::kOutcome] + at);
    store(min(lane.steps, iterations_), samples[Samples::kSteps] + at);
    store(lane.value.re, samples[Samples::kLevel] + at);
    store(size, samples[Samples::kPhase] + at);
    store(lane.value.im / max(size, kTiny), samples[Samples::kSine] + at);
    store(mulAdd(roughLog(squared), 0.5, -(kReturns ? Pack(gain_) : lane.parameter.gain)),
          samples[Samples::kPrevious] + at);
    store(select(lane.dust < 1e30, lane.dust, 1e30), samples[Samples::kDust] + at);

    const BasinSurface basin = basins_.basinAt(lane.point);
    const Mask stays = equal(lane.outcome, outcomeCode(Outcome::Settled));
    storeSlope(select(stays, basin.slope, {lane.derivative.re, -lane.derivative.im}), samples, at);
    store(basin.meanHeight(), samples[Samples::kDome] + at);
    const Pack logNudge = kReturns ? Pack(logNudge_) : roughLog(squaredSize(lane.parameter.nudgeRate)) * 0.5;
    const Pack logRate = roughLog(abs(lane.derivative.re) + abs(lane.derivative.im));
    store(logRate + lane.earlier - logNudge, samples[Samples::kHalo] + at);
  }

 private:
  using Map = ExponentialMap;

  /// On a patch that is small enough for returns, the parameter changes evenly.
  [[nodiscard]] HWY_INLINE Parameter evenParameter(const ComplexPack& position) const {
    const ComplexPack nudge = position * nudgeRate_;
    return {mulAdd(nudge, parameter_, parameter_), nudge.re + gain_, nudgeRate_};
  }

  /// What follows from the state.
  HWY_INLINE void restore(Lane& lane) const {
    if constexpr (kReturns) lane.parameter = evenParameter(lane.position);
    lane.contraction = lane.earlier - (lane.value.re + lane.parameter.gain);
  }

  static HWY_INLINE Pack rateOf(const Lane& lane) {
    return squaredSize(lane.derivative) /
           mulAdd(lane.value.re, lane.value.re, mulAdd(lane.value.im, lane.value.im, 1));
  }

  /// Takes in the present value. Doing so again changes nothing, so stopped lanes need no mask.
  HWY_INLINE void observe(Lane& lane) const {
    lane.contraction = lane.earlier - (lane.value.re + lane.parameter.gain);
    // addRecord() works out how much of the record a wider spread has left.
    lane.record = select(lane.contraction < lane.widest, 0, lane.record);
    lane.widest = min(lane.widest, lane.contraction);
    lane.calmAt = select(lane.contraction > -kCalmGrowth, lane.steps, lane.calmAt);
    const Pack rate = rateOf(lane);
    lane.dust = max(lane.dust, rate);
    if constexpr (kReturns) lane.leastRate = min(rate, lane.leastRate);
  }

  HWY_INLINE void addRecord(Lane& lane, const Mask& isRecord) const {
    BasinTable::Entry entry = basins_.at(lane.point);
    const Pack kept = clamp(mulAdd(lane.widest - entry.widest, 1 / kClearingRise, 1), 0, 1);
    const Pack before = max(mulAdd(entry.record - entry.widest, kept, lane.widest), 0);
    entry.basin.forget(entry.record, before);
    const Pack record = max(before, lane.contraction);
    entry.basin.raise(before, record, {lane.value.re + (record - before), lane.value.im},
                      lane.derivative + lane.parameter.nudgeRate);
    basins_.set(isRecord, lane.point, {entry.basin, record, lane.widest});
    lane.record = select(isRecord, record, lane.record);
  }

  const Launch& launch_;
  Returns returns_;
  Spread spread_;
  BasinTable basins_;
  float iterations_, firstSearch_, threshold_, nearLevel_, dustLimit_, gain_, logNudge_;
  std::complex<float> parameter_, nudgeRate_;
};

template <bool kReturns>
void sprintWith(const Launch& launch, const Points& points, Samples& samples) {
  const TetrationSprint<kReturns> orbit(launch, points.count);
  SprintLoop(orbit, samples).run(points, *launch.cancel);
}

void runTetrationSprint(const Launch& launch, const Points& points, Samples& samples) {
  (launch.returns ? sprintWith<true> : sprintWith<false>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(runTetrationSprint);

bool suitsTetrationSprint(const Launch& launch) {
  const OrbitRule& rule = *launch.rule;
  // The level before the end is worked out from the last value, which must fit a float.
  constexpr double kHighestBailout = HWY_NAMESPACE::ExpConstants<float>::kHighestPower;
  return rule.plane == Plane::Parameter && !rule.marksFalls && !launch.limits.trustsDrop &&
         rule.logBailoutTop <= std::min(rule.logBailout, kHighestBailout);
}

void runTetrationSprint(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runTetrationSprint)(launch, points, samples);
}

}  // namespace tetrazoom
#endif
