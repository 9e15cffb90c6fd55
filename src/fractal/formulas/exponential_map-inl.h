// The maps in exponential.cpp as an OrbitMap, in either precision. The value is v = Log z.
#if defined(TETRAZOOM_EXPONENTIAL_MAP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_EXPONENTIAL_MAP_INL_H
#undef TETRAZOOM_EXPONENTIAL_MAP_INL_H
#else
#define TETRAZOOM_EXPONENTIAL_MAP_INL_H
#endif

#include "fractal/depth/series-inl.h"
#include "fractal/formulas/exponential_step-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Without kRelief it keeps a derivative only if rebasing needs one. With kIsPlainPetals it serves only a
/// parameter plane whose bailout its exp can hold.
template <bool kRelief, bool kRebases, bool kIsPlainPetals = false>
class ExponentialMap : public UsualMap {
 public:
  using Contraction = SummedContraction;
  using Step = ExponentialStep;
  using Walker = SingularWalker<Step, kRebases>;
  static constexpr size_t kStride = 2, kLongestSprint = kFloatLanes ? 64 : 16;
  static constexpr bool kDetours = kRebases, kHasRate = kRelief || kRebases, kMayHaveTrap = false;
  static constexpr bool kPausesInSprint = !kFloatLanes;

  struct State {
    ComplexPack value, derivative;
    /// With kRebases it follows from the position.
    Parameter parameter;
    // With kRebases:
    ComplexPack position;
    Pack leastRate;
    /// Only where the value does not tell it.
    Pack previousLevel;
    /// The levels between which it steps.
    Pack lowest, highest;
  };

  explicit ExponentialMap(const Launch& launch)
      : launch_(launch),
        rebaser_(launch),
        series_(launch, 0),
        parameter_(launch.parameter),
        deltaCRate_(flushed(launch.deltaCRate.narrow())),
        gain_(static_cast<Real>(launch.dynamics().gain(launch.parameter))),
        logDeltaCRate_(static_cast<Real>(launch.deltaCRate.logSize())),
        floor_(static_cast<Real>(launch.limits.contractionFloor)),
        endsAtFalls_(launch.limits.mirror < 0),
        forgetsLevel_(endsAtFalls_ || launch.rule->logBailoutTop > ExpConstants<Real>::kHighestPower) {}

  template <class Visit>
  HWY_INLINE void visitState(State& state, Visit& visit) const {
    visit(state.value);
    if constexpr (kHasRate) visit(state.derivative);
    if (keepsPrevious()) visit(state.previousLevel);
    if constexpr (kRebases) {
      visit(state.position, state.leastRate);
    } else {
      visit(state.parameter.value, state.parameter.gain);
      if constexpr (kRelief) visit(state.parameter.deltaCRate);
    }
  }
  template <class Visit>
  HWY_INLINE void visitEnd(State& state, Visit& visit) const {
    visit(state.value);
    if constexpr (kRelief) visit(state.derivative);
    if constexpr (kRelief && !kRebases) visit(state.parameter.gain, state.parameter.deltaCRate);
    if (keepsPrevious()) visit(state.previousLevel);
  }

  HWY_INLINE void start(State& state, const ComplexPack& position) const {
    const ScaledValue first = series_.at(position);
    state.value = first.value;
    state.derivative = first.derivative;
    state.position = position;
    state.parameter = kRebases ? evenParameter(position) : Step::parameterAt<kRelief>(launch_, position);
    state.leastRate =
        kRebases && launch_.observes(launch_.center.steps) ? min(squaredRate(state), 1) : Pack(1);
    if (!keepsPrevious()) return;
    // The level of z₀ is no part of the series approximation, which knows only the centre's.
    const bool isFirst = launch_.rule->plane == Plane::Dynamic && launch_.center.steps == 1;
    state.previousLevel = isFirst ? levelBefore(state) : Pack(std::max(launch_.center.previous, -1e18));
  }

  HWY_INLINE void open(State& state, const Pack& threshold) const {
    if constexpr (kRebases) state.parameter = evenParameter(state.position);
    state.highest = threshold;
    state.lowest = kRebases ? rebaser_.nearLevel() : -kInfinity;
    if (endsAtFalls()) state.lowest = mulAdd(threshold, 1 / launch_.limits.mirror, launch_.limits.fallLevel);
  }

  [[nodiscard]] HWY_INLINE Mask canStep(const State& state) const {
    const Mask isBelow = state.value.re <= state.highest;
    return kRebases || endsAtFalls() ? isBelow & (state.lowest <= state.value.re) : isBelow;
  }

  HWY_INLINE Mask step(State& state, const Mask& on, const Pack& /*steps*/) const {
    const ComplexPack next = Step::advance(state.value, state.parameter.value);
    if constexpr (kHasRate) {
      const ComplexPack derivative =
          Step::derivative(state.value, next, state.derivative, state.parameter.deltaCRate);
      state.derivative = select(on, derivative, state.derivative);
    }
    if (keepsPrevious()) state.previousLevel = select(on, state.value.re, state.previousLevel);
    state.value = select(on, next, state.value);
    if constexpr (kRebases) state.leastRate = min(squaredRate(state), state.leastRate);
    return on;
  }

  [[nodiscard]] HWY_INLINE Mask needsDetour(const State& state) const {
    return kRebases ? state.value.re < rebaser_.nearLevel() : noLane();
  }

  template <class Skip>
  HWY_INLINE Mask detour(State& state, const Mask& on, const Pack& /*steps*/, const Pack& /*threshold*/,
                         const Skip& skip, const Pack* mostRate) const {
    const ScaledValue departure =
        Step::departure({state.value, state.derivative, 0}, state.parameter.value, deltaCRate_);
    const Arrival arrival = rebaser_.from(departure, state.position, mostRate);
    skip(on, arrival.steps - 1, arrival.growth,
         departure.value * arrival.turn * ComplexPack(arrival.end.value.re, -arrival.end.value.im));
    state.value = select(on, arrival.end.value, state.value);
    state.derivative = select(on, arrival.end.derivative, state.derivative);
    state.leastRate = min(squaredRate(state), state.leastRate);
    if (keepsPrevious()) state.previousLevel = select(on, levelBefore(state), state.previousLevel);
    return on;
  }

  [[nodiscard]] HWY_INLINE Walker walker(const State& state) const {
    return {rebaser_, kRebases ? state.position : Complex(), state.parameter.value,
            kHasRate ? state.parameter.deltaCRate : Complex()};
  }
  static HWY_INLINE void place(State& state, const ScaledValue& at) {
    state.value = at.value;
    state.derivative = at.derivative;
  }

  [[nodiscard]] HWY_INLINE bool hasFloor() const { return !kIsPlainPetals && floor_ > -kInfinity; }
  [[nodiscard]] HWY_INLINE Real floor() const { return floor_; }
  [[nodiscard]] HWY_INLINE Pack logSlope(const State& state) const {
    return state.value.re + state.parameter.gain;
  }
  /// The slope of the step to v is v itself.
  static HWY_INLINE const ComplexPack& slopeDirection(const State& state) { return state.value; }

  HWY_INLINE Mask passes(const State& state, Pack& /*steps*/, const Pack& threshold,
                         const Mask& /*present*/) const {
    const Mask escapes = !(state.value.re <= threshold);
    return endsAtFalls() ? escapes | (state.value.re < state.lowest) : escapes;
  }
  [[nodiscard]] HWY_INLINE Pack objection(const State& state, const Pack& /*steps*/) const {
    if constexpr (!kRebases) return kRunning;
    return select(rebaser_.isGlitched(state.leastRate, squaredRate(state)), outcomeCode(Outcome::Glitched),
                  kRunning);
  }

  [[nodiscard]] HWY_INLINE Pack exactLogSlope(const State& state) const { return logSlope(state); }
  static HWY_INLINE const Pack& level(const State& state) { return state.value.re; }
  static HWY_INLINE Pack lastLevel(const State& state, const Mask& /*escaped*/) {
    return logarithm(state).re;
  }
  static HWY_INLINE Pack angle(const State& state) {
    const Pack turns = state.value.im * (0.5 / kPi);
    return turns + HWY_NAMESPACE::floor(Pack(0.5) - turns);
  }
  static HWY_INLINE const ComplexPack& value(const State& state) { return state.value; }
  static HWY_INLINE ComplexPack z(const State& state) { return exp(state.value); }

  static constexpr bool hasSlopes() { return false; }
  static constexpr bool hasFalls() { return true; }
  static HWY_INLINE Fall fall(const State& state) {
    return Step::fall({state.value, state.derivative, 0}, state.parameter.deltaCRate);
  }
  static HWY_INLINE Pack squaredRate(const State& state) {
    const ComplexPack& v = state.value;
    return squaredSize(state.derivative) / mulAdd(v.re, v.re, mulAdd(v.im, v.im, 1));
  }
  static HWY_INLINE Pack lastSquaredRate(const State& state) { return squaredRate(state); }
  static HWY_INLINE Mask isNearSet(const State& /*state*/) { return everyLane(); }
  static HWY_INLINE Traced traced(const State& state) { return {state.value, state.derivative}; }
  static HWY_INLINE ComplexPack tracedZ(const State& state) {
    return state.value * reciprocal(state.parameter.value);
  }
  /// It shrinks to fit a float, since shading needs only the ratio of its parts.
  static HWY_INLINE ComplexPack logarithm(const State& state) {
    if (kFloatLanes) return state.value;
    return scaled(state.value, Pack(1e30) / max(abs(state.value.re) + abs(state.value.im), 1e30));
  }
  static HWY_INLINE ComplexPack ascent(const State& state) {
    return {state.derivative.re, -state.derivative.im};
  }
  [[nodiscard]] HWY_INLINE Pack previousLevel(const State& state) const {
    return keepsPrevious() ? state.previousLevel : levelBefore(state);
  }
  [[nodiscard]] HWY_INLINE Pack logRateOverDeltaC(const State& state) const {
    const Pack logDeltaCRate =
        kRebases ? Pack(logDeltaCRate_) : roughLog(squaredSize(state.parameter.deltaCRate)) * 0.5;
    return roughLog(abs(state.derivative.re) + abs(state.derivative.im)) - logDeltaCRate;
  }

 private:
  /// On a patch that is small enough to rebase, the parameter changes evenly.
  [[nodiscard]] HWY_INLINE Parameter evenParameter(const ComplexPack& position) const {
    const ComplexPack deltaC = position * deltaCRate_;
    return {mulAdd(deltaC, parameter_, parameter_), deltaC.re + gain_, deltaCRate_};
  }
  /// To within its change over a patch that is small enough to rebase.
  [[nodiscard]] HWY_INLINE Pack gainOf(const State& state) const {
    return kRebases ? Pack(gain_) : state.parameter.gain;
  }
  [[nodiscard]] HWY_INLINE Pack levelBefore(const State& state) const {
    return mulAdd(roughLog(squaredSize(state.value)), 0.5, -gainOf(state));
  }
  [[nodiscard]] HWY_INLINE bool endsAtFalls() const {
    return kRelief && !kRebases && !kIsPlainPetals && endsAtFalls_;
  }
  [[nodiscard]] HWY_INLINE bool keepsPrevious() const { return kRelief && !kIsPlainPetals && forgetsLevel_; }

  const Launch& launch_;
  Rebaser rebaser_;
  PackSeries series_;
  std::complex<Real> parameter_, deltaCRate_;
  Real gain_, logDeltaCRate_, floor_;
  bool endsAtFalls_;
  /// exp holds its argument to a range, so a value may not tell the level before it.
  bool forgetsLevel_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
