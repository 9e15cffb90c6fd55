// The escape test of z ← z^kDegree + c.
#if defined(TETRAZOOM_POWER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_POWER_INL_H
#undef TETRAZOOM_POWER_INL_H
#else
#define TETRAZOOM_POWER_INL_H
#endif

#include "fractal/escape-inl.h"
#include "fractal/formulas/power_map-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A step takes no logarithm: within a burst the lanes compare sizes, and multiply slopes.
template <int kDegree, Extras kExtras, bool kReturns>
class PowerOrbit {
 public:
  static constexpr size_t kBurst = 16;
  static constexpr bool kJoinsLate = true;
  static constexpr bool kRelief = kExtras != Extras::None, kLit = kExtras == Extras::Light;

  struct Lane {
    Pack point, steps, calmAt, threshold, outcome;
    ComplexPack position, value;
    /// Of the last value to pass a threshold. Above the highest level it goes on without the value.
    Pack level;
    /// As of the start of the burst.
    Pack contraction;
    // With kRelief or kReturns:
    ComplexPack derivative;
    // With kRelief:
    Pack linger, deepest;
    // With kLit. The record is the greatest contraction so far.
    BasinSurface basin;
    Pack record;
    // With kReturns. Value and derivative are over 2^twos, which is 0 unless the lane is returning.
    Pack twos, leastRate;
    // Within a burst. `size` is |z|², and `growth` the product of the squared slopes.
    ComplexPack parameter;
    Pack stepsBefore, size, greatestSize, leastSize;
    Pack growth, leastGrowth, growthToStop, growthToLinger, contractionToStop;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.outcome, lane.value, lane.level);
    if constexpr (kRelief) visit(lane.derivative, lane.linger);
    if constexpr (kLit) visit(lane.basin.weight, lane.basin.height, lane.basin.slope, lane.contraction);
    if constexpr (kReturns) visit(lane.twos);
  }

  template <class Visit>
  static HWY_INLINE void state(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.calmAt, lane.threshold, lane.position, lane.value, lane.level,
          lane.contraction);
    if constexpr (kRelief || kReturns) visit(lane.derivative);
    if constexpr (kRelief) visit(lane.linger, lane.deepest);
    if constexpr (kLit) visit(lane.basin.weight, lane.basin.height, lane.basin.slope, lane.record);
    if constexpr (kReturns) visit(lane.twos, lane.leastRate);
  }

  explicit PowerOrbit(const Launch& launch)
      : launch_(launch),
        limits_(launch.limits),
        returns_(launch),
        spread_(launch, scaleOf(launch)),
        iterations_(launch.patch.iterations),
        firstSearch_(launch.firstSearch),
        highestLevel_(launch.dynamics().traits.highestLevel),
        top_(launch.rule->logBailoutTop),
        sweeps_(top_ > launch.rule->logBailout),
        isDynamic_(launch.rule->plane == Plane::Dynamic),
        hasBasins_(limits_.contractionLimit < kInfinity || limits_.trustsDrop),
        greatestSize_(std::exp(2 * std::min(top_, highestLevel_)) * kJustAbove),
        dustyRate_(std::pow(kKoebeMargin * launch.patch.dustLimit, 2)),
        parameter_(launch.parameter),
        nudgeRate_(flushed(launch.nudgeRate.narrow())) {}

  static constexpr size_t memory() { return 0; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns /*memory*/) const {
    const Center& center = launch_.center;
    const ScaledValue first = spread_.at(position);
    lane.position = position;
    lane.value = first.value;
    lane.derivative = first.derivative;
    lane.twos = first.twos;
    lane.leastRate = 1;
    lane.calmAt = lane.steps = center.steps;
    lane.threshold = center.threshold;
    lane.level = 0;
    lane.contraction = center.trail.contraction;
    lane.linger = center.trail.linger;
    lane.deepest = center.trail.deepest;
    lane.basin = BasinSurface::none();
    lane.record = std::max(center.trail.deepest, 0.0);
    if (!launch_.observes(center.steps)) return;
    addGrowth(lane, 1, Map::logSlope(first));
    if constexpr (kLit) observeSurface(lane, lane.contraction, first.value, first.derivative);
  }

  HWY_INLINE void open(Lane& lane) const {
    lane.parameter = mulAdd(lane.position, nudgeRate_, parameter_);
    lane.size = squaredSize(lane.value);
    lane.greatestSize = sweeps_ ? exp(min(lane.threshold, highestLevel_) * 2) * kJustAbove : greatestSize_;
    if constexpr (kReturns) {
      lane.leastSize = select(lane.twos < 0, kInfinity, returns_.nearSize());
      lane.greatestSize = select(lane.twos < 0, kInfinity, lane.greatestSize);
    }
    lane.contractionToStop =
        limits_.trustsDrop ? Pack(limits_.dropLimit) : contractionToStay(lane.steps, limits_);
    lane.stepsBefore = lane.steps;
    lane.leastGrowth = lane.growth = 1;
    lane.growthToStop = exp((lane.contraction - lane.contractionToStop) * 2);
    if constexpr (kRelief) lane.growthToLinger = exp((lane.contraction + kClearingRise) * 2);
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    Mask on =
        (lane.size <= lane.greatestSize) & (lane.growthToStop <= lane.growth) & (lane.steps < iterations_);
    if constexpr (kReturns) on = on & (lane.leastSize <= lane.size);
    if (!kRelief && limits_.trapSquaredRadius > 0) on = on & !isTrapped(lane);
    return on;
  }

  HWY_INLINE void step(Lane& lane, const Mask& on, Columns /*memory*/, size_t /*clock*/) const {
    const ComplexPack next = Map::advance(lane.value, lane.parameter);
    if constexpr (kRelief || kReturns) {
      const ComplexPack derivative = Map::derivative(lane.value, next, lane.derivative, nudgeRate_);
      lane.derivative = select(on, derivative, lane.derivative);
      if constexpr (kReturns)
        lane.leastRate = select(on, min(squaredSize(derivative), lane.leastRate), lane.leastRate);
    }
    lane.value = select(on, next, lane.value);
    lane.size = squaredSize(lane.value);
    lane.steps = select(on, lane.steps + 1, lane.steps);
    if (!hasBasins_) return;
    lane.growth = select(on, lane.growth * Map::squaredFactor(lane.value), lane.growth);
    lane.leastGrowth = min(lane.leastGrowth, lane.growth);
    if constexpr (kRelief) linger(lane, on);
    if (kLit && isDynamic_) lane.basin.climb(on, lane.derivative * reciprocal(lane.value));
  }

  /// Each rule overrides those before it.
  HWY_INLINE void close(Lane& lane, const Mask& present) const {
    const Pack deepest = negMulAdd(exponentOf(lane.leastGrowth), kLn2 / 2, lane.contraction);
    lane.calmAt = select(deepest > -kCalmGrowth, lane.steps, lane.calmAt);
    lane.contraction = negMulAdd(log(min(lane.growth, 1e300)), 0.5, lane.contraction);
    const Mask isLarge = present & !(lane.size <= lane.greatestSize);
    if (any(isLarge)) climb(lane, isLarge);

    Pack outcome = kRunning;
    if constexpr (kReturns) outcome = select(lane.size < lane.leastSize, kReturning, outcome);
    outcome =
        select(isDueForSearch(lane.stepsBefore, lane.steps, lane.calmAt, firstSearch_), kSearching, outcome);
    const Mask isOver = Pack(iterations_) <= lane.steps;
    outcome = select(isOver, outcomeCode(Outcome::Undecided), outcome);
    if constexpr (kRelief)
      outcome =
          select(isDueForLastSearch(lane.steps, lane.calmAt, iterations_, firstSearch_), kSearching, outcome);
    // The margin covers the rounding between a growth and its logarithm.
    Mask stays = lane.contraction > lane.contractionToStop - 1e-9;
    if (limits_.trustsDrop)
      stays = stays | (isOver & (lane.contraction > contractionToStay(lane.steps, limits_)));
    if (!kRelief && limits_.trapSquaredRadius > 0) stays = stays | isTrapped(lane);
    outcome = select(stays, outcomeCode(Outcome::Settled), outcome);
    if constexpr (kRelief) {
      const Mask dusty = (squaredSize(lane.derivative) > dustyRate_) & (lane.size < 16);
      outcome = select(dusty, outcomeCode(Outcome::Dust), outcome);
    }
    outcome = select(isLarge & (lane.level > lane.threshold), outcomeCode(Outcome::Escaped), outcome);
    if constexpr (kReturns) {
      outcome = select(lane.steps > iterations_, outcomeCode(Outcome::Undecided), outcome);
      const Pack rate = squaredSize(lane.derivative) / (lane.size + 1);
      outcome = select(returns_.isBlurred(lane.leastRate, rate), outcomeCode(Outcome::Blurred), outcome);
    }
    lane.outcome = outcome;
  }

  /// In a sweep, an orbit that set a record below the top bailout goes on to its next record.
  HWY_INLINE Mask resume(Lane& lane, const Mask& ended) const {
    if (!sweeps_) return ended & !ended;
    const Mask record = ended & equal(lane.outcome, outcomeCode(Outcome::Escaped)) & (lane.level <= top_);
    lane.threshold = select(record, lane.level, lane.threshold);
    return record;
  }

  HWY_INLINE Mask takeReturn(Lane& lane) const requires kReturns {
    const ScaledValue pass{lane.value, lane.derivative, lane.twos};
    const Arrival arrival = returns_.from(Map::departure(pass, parameter_, nudgeRate_), lane.position);
    lane.leastRate = min(squaredSize(arrival.end.derivative), lane.leastRate);
    addGrowth(lane, arrival.steps - 1, arrival.growth);
    addGrowth(lane, 1, Map::logSlope(arrival.end));
    if constexpr (kLit) observeSurface(lane, lane.contraction, arrival.end.value, arrival.end.derivative);

    const Pack stepsBefore = lane.steps;
    const ScaledValue end = Map::landed(arrival.end, returns_);
    lane.value = end.value;
    lane.derivative = end.derivative;
    lane.twos = end.twos;
    lane.steps = lane.steps + arrival.steps;
    lane.calmAt = select(lane.contraction > -kCalmGrowth, lane.steps, lane.calmAt);
    return isDueForSearch(stepsBefore, lane.steps, lane.calmAt, firstSearch_);
  }

  HWY_INLINE void search(Lane& lane, const Mask& present) const {
    const ComplexPack c = mulAdd(lane.position, nudgeRate_, parameter_);
    const Cycle cycle =
        CycleSearch<Map, kReturns>::run(launch_, lane.position, c, min(lane.steps, iterations_), present);
    lane.steps = select(equal(lane.steps, iterations_) & !cycle.attracts, lane.steps + 1, lane.steps);
    lane.contraction = select(cycle.attracts, kEndless, lane.contraction);
    if constexpr (kLit)
      lane.basin.replace(cycle.attracts, cycle.pull, Complex(), cycle.derivative * reciprocal(cycle.value));
    if constexpr (kRelief) {
      const Mask isEstimated = cycle.attracts & (Pack(firstSearch_) <= lane.steps);
      lane.linger =
          select(isEstimated, lane.linger + lingerToCome(cycle, lane.deepest, limits_), lane.linger);
      // An orbit that settles by itself does so where its cycle is narrowest, and shows no dust there.
      lane.derivative = select(cycle.attracts, Complex(), lane.derivative);
    }
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    const Mask escaped = equal(lane.outcome, outcomeCode(Outcome::Escaped));
    const Pack scale = kReturns ? powerOfTwo(lane.twos) : 1;
    const ComplexPack z = scaled(lane.value, scale);
    const Pack level = log(squaredSize(z)) * 0.5;
    store(lane.outcome, samples[Samples::kOutcome] + at);
    store(min(lane.steps, iterations_), samples[Samples::kSteps] + at);
    store(0, samples[Samples::kPeriod] + at);
    store(select(escaped, lane.level, level), samples[Samples::kLevel] + at);
    if constexpr (kRelief) {
      // From the distance estimate. The 6 thins filaments.
      const Pack rate = squaredSize(scaled(lane.derivative, scale)) / (squaredSize(z) + 1);
      const Pack dust = rate / mulAdd(level, level * 6, 6);
      const Mask isClear = (dust < 1e30) & !equal(lane.outcome, outcomeCode(Outcome::Dust));
      store(select(isClear, dust, 1e30), samples[Samples::kDust] + at);
      store(lane.linger, samples[Samples::kLinger] + at);
      if constexpr (kLit) finishSurface(lane, samples, at);
    } else {
      store(arg(select(escaped, lane.value, z - limits_.trap)) * (0.5 / kPi), samples[Samples::kPhase] + at);
    }
  }

 private:
  using Map = PowerMap<kDegree>;
  /// A value that equals the bailout has not passed it, whatever rounding says.
  static constexpr double kJustAbove = 1 + 0x1p-50;

  /// The power of two over which tiny values start.
  static int64_t scaleOf(const Launch& launch) {
    const Wide largest = launch.center.value.size() + launch.spread.bound();
    return kReturns && !largest.isZero() && largest.exponent() < -64 ? largest.exponent() : 0;
  }

  [[nodiscard]] HWY_INLINE Mask isTrapped(const Lane& lane) const {
    const ComplexPack z = kReturns ? scaled(lane.value, powerOfTwo(lane.twos)) : lane.value;
    return squaredSize(z - limits_.trap) < limits_.trapSquaredRadius;
  }

  [[nodiscard]] HWY_INLINE TrailOf<Pack> trailAfter(const Lane& lane, const Pack& steps,
                                                    const Pack& growth) const {
    return afterGrowth<Pack>({lane.contraction, lane.contraction, lane.linger, 0, lane.deepest}, steps,
                             growth, limits_);
  }

  HWY_INLINE void addGrowth(Lane& lane, const Pack& steps, const Pack& growth) const {
    const TrailOf<Pack> trail = trailAfter(lane, steps, growth);
    lane.contraction = trail.contraction;
    lane.linger = trail.linger;
    lane.deepest = trail.deepest;
  }

  HWY_INLINE void observeSurface(Lane& lane, const Pack& contraction, const ComplexPack& z,
                                 const ComplexPack& derivative) const {
    if (isDynamic_) return lane.basin.climb(equal(0, 0), derivative * reciprocal(z));
    if (!any(contraction > lane.record)) return;
    const Pack record = max(lane.record, contraction);
    lane.basin.add(lane.record, record, Complex(), derivative * reciprocal(z));
    lane.record = record;
  }

  HWY_INLINE void finishSurface(const Lane& lane, Samples& samples, size_t at) const {
    const Mask stays = equal(lane.outcome, outcomeCode(Outcome::Settled));
    storeSlope(select(stays, lane.basin.slope, ascentOf(lane.value, lane.derivative)), samples, at);
    store(lane.basin.meanHeight(), samples[Samples::kDome] + at);
    store(0, samples[Samples::kSine] + at);
    const Pack twos = kReturns ? lane.twos : 0;
    const Pack logRate = mulAdd(twos, kLn2, log(min(squaredSize(lane.derivative), 1e300)) * 0.5);
    const Pack earlier = min(lane.contraction, 1e6) + Map::logSlope({lane.value, lane.derivative, twos});
    store(launch_.nudgeRate.isZero() ? Pack(0) : logRate + earlier - launch_.nudgeRate.logSize(),
          samples[Samples::kHalo] + at);
  }

  /// The trail's step. An orbit that has spread starts it afresh, and most have.
  HWY_INLINE void linger(Lane& lane, const Mask& on) const {
    const Mask lingers = on & (lane.growth < lane.growthToLinger);
    Pack linger = select(on, 1, lane.linger);
    Pack deepest = select(on, 0, lane.deepest);
    if (any(lingers)) {
      const TrailOf<Pack> trail = trailAfter(lane, 1, roughLog(lane.growth) * 0.5);
      linger = select(lingers, trail.linger, linger);
      deepest = select(lingers, trail.deepest, deepest);
      if (kLit && !isDynamic_)
        observeSurface(lane, select(lingers, trail.contraction, 0), lane.value, lane.derivative);
    }
    lane.linger = linger;
    lane.deepest = deepest;
  }

  /// Sets the level of the lanes that are large. Above the highest level, a step only multiplies it.
  HWY_INLINE void climb(Lane& lane, const Mask& isLarge) const {
    const Pack passed = min(lane.threshold, highestLevel_) * kJustAbove;
    lane.level =
        select(isLarge & (lane.level <= highestLevel_), max(log(lane.size) * 0.5, passed), lane.level);
    for (;;) {
      const Mask climbs = isLarge & (lane.level <= lane.threshold) & (lane.steps < iterations_);
      if (!any(climbs)) return;
      lane.level = select(climbs, lane.level * kDegree, lane.level);
      lane.steps = select(climbs, lane.steps + 1, lane.steps);
    }
  }

  const Launch& launch_;
  Limits limits_;
  Returns returns_;
  Spread spread_;
  double iterations_, firstSearch_, highestLevel_, top_;
  bool sweeps_, isDynamic_;
  /// Without them, as in most Julia sets, the trail shows nowhere.
  bool hasBasins_;
  double greatestSize_, dustyRate_;
  Complex parameter_, nudgeRate_;
};

template <int kDegree>
struct Power {
  template <Extras kExtras, bool kReturns>
  using Orbit = PowerOrbit<kDegree, kExtras, kReturns>;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
