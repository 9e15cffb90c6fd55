// z ← z^kDegree + c as an OrbitMap. A step takes no logarithm: it compares sizes, and multiplies slopes.
#if defined(TETRAZOOM_POWER_MAP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_POWER_MAP_INL_H
#undef TETRAZOOM_POWER_MAP_INL_H
#else
#define TETRAZOOM_POWER_MAP_INL_H
#endif

#include "fractal/depth/series-inl.h"
#include "fractal/formulas/power_step-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Without kRelief it keeps a derivative only if rebasing needs one. Floats serve only orbits that escape.
template <int kDegree, bool kRelief, bool kRebases>
class PowerMap : public UsualMap {
 public:
  using Contraction = MultipliedContraction;
  using Step = PowerStep<kDegree>;
  using Walker = SingularWalker<Step, kRebases>;
  static constexpr size_t kStride = 4, kLongestSprint = kFloatLanes ? 24 : 32;
  static constexpr bool kDetours = kRebases, kHasRate = kRelief || kRebases, kMayHaveTrap = true;
  static constexpr bool kOnlyEscapes = kFloatLanes;
  static constexpr double kMostSteps = kFloatLanes ? 4096 : kInfinity;

  struct State {
    ComplexPack position, value, derivative;
    /// Of the last value to pass a threshold. Above the highest level it goes on without the value.
    Pack level;
    /// With kRebases, value and derivative are over 2^twos, which is 0 unless the lane is rebasing.
    Pack twos;
    /// The least squared derivative so far.
    Pack leastRate;
    // Within a sprint. Sizes are squared.
    ComplexPack parameter;
    Pack size, greatestSize, leastSize;
  };

  explicit PowerMap(const Launch& launch)
      : launch_(launch),
        rebaser_(launch),
        series_(launch, scaleOf(launch)),
        parameter_(launch.parameter),
        deltaCRate_(flushed(launch.deltaCRate.narrow())),
        iterations_(static_cast<Real>(launch.patch.iterations)),
        highestLevel_(
            static_cast<Real>(kFloatLanes ? std::log(kFarSize) / 2 : launch.dynamics().traits.highestLevel)),
        greatestSize_(static_cast<Real>(
            std::exp(2 * std::min<double>(launch.rule->logBailoutTop, highestLevel_)) * kJustAbove)),
        sweeps_(!kFloatLanes && launch.rule->logBailoutTop > launch.rule->logBailout),
        hasBasins_(launch.limits.contractionLimit < kInfinity || launch.limits.trustsDrop),
        isOnParameterPlane_(launch.rule->plane == Plane::Parameter) {}

  template <class Visit>
  HWY_INLINE void visitState(State& state, Visit& visit) const {
    visit(state.value);
    if (!kFloatLanes || isOnParameterPlane_) visit(state.position);
    if constexpr (kHasRate) visit(state.derivative);
    if constexpr (kRebases) visit(state.twos);
    if constexpr (kChecksRate) visit(state.leastRate);
    if (sweeps_) visit(state.level);
  }
  template <class Visit>
  HWY_INLINE void visitEnd(State& state, Visit& visit) const {
    visit(state.value, state.level);
    if constexpr (kRelief) visit(state.derivative);
    if constexpr (kRebases) visit(state.twos);
  }

  HWY_INLINE void start(State& state, const ComplexPack& position) const {
    const ScaledValue first = series_.at(position);
    place(state, first);
    state.position = position;
    state.leastRate = kFloatLanes && launch_.observes(launch_.center.steps)
                          ? min(squaredSize(first.derivative), 1)
                          : Pack(1);
    state.level = 0;
  }

  static HWY_INLINE const ComplexPack& startingRate(const State& state) requires kFloatLanes {
    return state.derivative;
  }

  HWY_INLINE void open(State& state, const Pack& threshold) const {
    state.parameter = kFloatLanes && !isOnParameterPlane_ ? ComplexPack(parameter_)
                                                          : mulAdd(state.position, deltaCRate_, parameter_);
    if (!sweeps_) state.level = 0;
    if (!kRebases) state.twos = 0;
    measure(state, threshold);
  }

  static HWY_INLINE Mask canStep(const State& state) {
    const Mask isBelow = state.size <= state.greatestSize;
    return kRebases ? isBelow & (state.leastSize <= state.size) : isBelow;
  }

  HWY_INLINE Mask step(State& state, const Mask& on, const Pack& /*steps*/) const {
    const ComplexPack next = Step::advance(state.value, state.parameter);
    if constexpr (kHasRate) {
      const ComplexPack derivative = Step::derivative(state.value, next, state.derivative, deltaCRate_);
      state.derivative = select(on, derivative, state.derivative);
      if constexpr (kChecksRate)
        state.leastRate = select(on, min(squaredSize(derivative), state.leastRate), state.leastRate);
    }
    state.value = select(on, next, state.value);
    state.size = squaredSize(state.value);
    return on;
  }

  static HWY_INLINE Mask needsDetour(const State& state) {
    return kRebases ? state.size < state.leastSize : noLane();
  }

  template <class Skip>
  HWY_INLINE Mask detour(State& state, const Mask& on, const Pack& /*steps*/, const Pack& threshold,
                         const Skip& skip, const Pack* mostRate) const {
    const Arrival arrival =
        rebaser_.from(Step::departure(scaledValue(state), parameter_, deltaCRate_), state.position, mostRate);
    skip(on, arrival.steps - 1, arrival.growth, arrival.turn);
    state.leastRate = select(on, min(squaredSize(arrival.end.derivative), state.leastRate), state.leastRate);
    place(state, select(on, Step::landed(arrival.end, rebaser_), scaledValue(state)));
    measure(state, threshold);
    return on;
  }

  [[nodiscard]] HWY_INLINE Walker walker(const State& state) const {
    return {rebaser_, state.position, state.parameter, deltaCRate_};
  }
  static HWY_INLINE void place(State& state, const ScaledValue& at) {
    state.value = at.value;
    state.derivative = at.derivative;
    state.twos = at.twos;
  }

  /// Without them, as in most Julia sets, the contraction shows nowhere.
  [[nodiscard]] HWY_INLINE bool hasBasins() const { return hasBasins_; }
  static HWY_INLINE Pack squaredSlope(const State& state) {
    return power<kDegree - 1>(state.size) * (kDegree * kDegree);
  }
  static HWY_INLINE Pack logSlope(const State& state) { return Step::logSlope(scaledValue(state)); }
  static HWY_INLINE ComplexPack slopeDirection(const State& state) {
    return power<kDegree - 1>(unitOf(state.value));
  }

  /// Sets the level of the lanes that are large. Above the highest level, a step only multiplies it.
  HWY_INLINE Mask passes(State& state, Pack& steps, const Pack& threshold, const Mask& present) const {
    const Mask isLarge = present & !(state.size <= state.greatestSize);
    if (!any(isLarge)) return isLarge;
    const Pack passed = min(threshold, highestLevel_) * kJustAbove;
    state.level =
        select(isLarge & (state.level <= highestLevel_), max(levelOf(state.size), passed), state.level);
    for (;;) {
      const Mask climbs = isLarge & (state.level <= threshold) & (steps < iterations_);
      if (!any(climbs)) return isLarge & (state.level > threshold);
      state.level = select(climbs, state.level * kDegree, state.level);
      steps = steps + select(climbs, 1, 0);
    }
  }

  [[nodiscard]] HWY_INLINE Pack objection(const State& state, const Pack& steps) const {
    if constexpr (!kChecksRate) return kRunning;
    const Pack rate = squaredSize(state.derivative);
    const Pack error = (isOnParameterPlane_ ? steps - static_cast<double>(launch_.center.steps - 1) : steps) *
                       kFloatRounding;
    const Mask isGlitched = kFloatLanes
                                ? !((error * error < state.leastRate) & (state.size < 1e30) & (rate < 1e36))
                                : rebaser_.isGlitched(state.leastRate, rate / (state.size + 1));
    return select(isGlitched, outcomeCode(Outcome::Glitched), kRunning);
  }

  [[nodiscard]] HWY_INLINE Pack exactLogSlope(const State& state) const { return logSlope(state); }
  static HWY_INLINE const Pack& level(const State& state) { return state.level; }
  static HWY_INLINE Pack lastLevel(const State& state, const Mask& escaped) {
    return select(escaped, state.level, levelOf(squaredSize(z(state))));
  }
  [[nodiscard]] HWY_INLINE Pack angle(const State& state) const {
    const Mask isLarge = state.level > 0;
    const Pack turns =
        arg(select(isLarge, state.value, z(state) - launch_.limits.trap)) * (0.5 / kPi) * climbOf(state);
    return turns + floor(Pack(0.5) - turns);
  }
  static HWY_INLINE ComplexPack value(const State& state) { return z(state); }
  static HWY_INLINE ComplexPack z(const State& state) {
    return kRebases ? scaled(state.value, powerOfTwo(state.twos)) : state.value;
  }

  static constexpr bool hasSlopes() { return true; }
  static constexpr bool hasFalls() { return false; }
  static HWY_INLINE Fall fall(const State& state) { return Step::fall(scaledValue(state), Complex()); }
  /// Near the set, its size hardly counts. A lane that is rebasing is about to have a new one.
  static HWY_INLINE Pack squaredRate(const State& state) { return squaredSize(state.derivative); }
  static HWY_INLINE Pack lastSquaredRate(const State& state) {
    const Pack climb = climbOf(state);
    const auto [value, rate] = traced(state);
    return squaredSize(rate) / (squaredSize(value) + 1) * (climb * climb);
  }
  static HWY_INLINE Mask isNearSet(const State& state) { return state.size < 16; }
  static HWY_INLINE Traced traced(const State& state) {
    return {z(state), kRebases ? scaled(state.derivative, powerOfTwo(state.twos)) : state.derivative};
  }
  static HWY_INLINE ComplexPack tracedZ(const State& state) { return z(state); }
  static HWY_INLINE ComplexPack logarithm(const State& state) { return {state.level, 0}; }
  static HWY_INLINE ComplexPack ascent(const State& state) { return ascentOf(state.value, state.derivative); }
  static HWY_INLINE Pack previousLevel(const State& state) { return state.level * (1.0 / kDegree); }
  [[nodiscard]] HWY_INLINE Pack logRateOverDeltaC(const State& state) const {
    return mulAdd(kRebases ? state.twos : 0, kLn2, levelOf(min(squaredSize(state.derivative), 1 / kTiny))) -
           launch_.deltaCRate.logSize();
  }

 private:
  static constexpr bool kChecksRate = kRebases || kFloatLanes;
  /// A value that equals the bailout has not passed it, whatever rounding says.
  static constexpr double kJustAbove = 1 + 0x1p-50;
  /// Beyond this |z|², c changes a level by under a ten-thousandth.
  static constexpr double kFarSize = kDegree == 2 ? 4096 : 256;
  /// Each step's rounding, over the part of the points' spacing by which all of them may err.
  static constexpr double kFloatRounding = 0x1p-24 / 0.25;

  /// The power of two over which tiny values start.
  static int64_t scaleOf(const Launch& launch) {
    const Wide largest = launch.center.value.size() + launch.series.bound();
    return kRebases && !largest.isZero() && largest.exponent() < -64 ? largest.exponent() : 0;
  }
  static HWY_INLINE Pack levelOf(const Pack& size) {
    return (kFloatLanes ? roughLog(size) : log(size)) * 0.5;
  }
  static HWY_INLINE ScaledValue scaledValue(const State& state) {
    return {state.value, state.derivative, kRebases ? state.twos : 0};
  }
  /// The factor by which the steps without a value have multiplied Log z.
  static HWY_INLINE Pack climbOf(const State& state) {
    return max(floor(state.level / max(levelOf(squaredSize(state.value)), 0.1) + 0.5), 1);
  }

  HWY_INLINE void measure(State& state, const Pack& threshold) const {
    state.size = squaredSize(state.value);
    state.greatestSize = sweeps_ ? exp(min(threshold, highestLevel_) * 2) * kJustAbove : greatestSize_;
    if constexpr (kRebases) {
      state.leastSize = select(state.twos < 0, kInfinity, rebaser_.nearSize());
      state.greatestSize = select(state.twos < 0, kInfinity, state.greatestSize);
    }
  }

  const Launch& launch_;
  Rebaser rebaser_;
  PackSeries series_;
  std::complex<Real> parameter_, deltaCRate_;
  Real iterations_, highestLevel_, greatestSize_;
  bool sweeps_, hasBasins_, isOnParameterPlane_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
