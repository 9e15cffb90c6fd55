// An orbit of a typed formula within the lanes, and what each step tells of it.
#if defined(TETRAZOOM_STATE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_STATE_INL_H
#undef TETRAZOOM_STATE_INL_H
#else
#define TETRAZOOM_STATE_INL_H
#endif

#include "fractal/formula.h"
#include "fractal/orbit/map-inl.h"
#include "fractal/typed/settling.h"
#include "fractal/typed/typed_launch.h"
#include "language/wide_machine-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct TypedState {
  /// In place of a source: a plain step has ended it; it takes plain steps; doubles have refused its next
  /// one; it takes careful ones alone.
  static constexpr double kFinished = -4, kPlain = -3, kRefused = -2, kAlone = -1;
  /// The place of a lane whose start needs care.
  static constexpr double kUnstarted = -1;

  ComplexPack position;
  /// Whose reference it follows, and its place there.
  Pack source, place;
  /// z, or beside a reference the offset. Both `twos` are 0 in a plain lane.
  ComplexPack value, rateX, rateY, probe;
  Pack twos, rateTwos;
  /// What rounding has added to z: squared in a plain lane, and else its logarithm.
  Pack error;
  /// The contraction with each step's gain limited, and its record; see settling.h.
  Pack certainty, mostCertainty;
  Pack logHaloUnit;
  /// The rates have the scale of z's, and the probe is one vector with z's.
  struct Memory {
    ComplexPack value, rateX, rateY, probe;
    Pack twos;
  } memory;
  /// See finish-inl.h.
  struct Finish {
    /// Of the last step: the test's margin, and the squared move over the greatest that would be an arrival.
    Pack margin, remoteness;
    /// The sum of its squared rates.
    Pack fineness;
    /// At its end: the part of the last step that it needed, and the gradient of its smooth count of steps,
    /// reversed.
    Pack part;
    ComplexPack ascent;
    Pack attractor;
  } finish;

  // Of its last step, as an OrbitMap gives them:
  Pack logSlope, squaredRate, squaredSize;
  ComplexPack slope;
  Fall fall;
  Traced traced;
  ComplexPack tracedZ;

  // Of its end. The exponent is the last w whose e^w is about z.
  Pack level, previous, exponentIm, logRate;
  ComplexPack direction, ascent;
  Pack escapes, objection;
};

/// From here on, steps are careful ones.
inline double highestPlainLevel(const OrbitRule& rule) {
  return std::min(rule.logBailout - 0.01, kFloatLanes ? 24.0 : 138.0);
}

/// The squared size of a derivative by the patch; with `rateY`, the mean over both directions.
HWY_INLINE Pack squaredRateOf(const ComplexPack& rateX, const ComplexPack& rateY, bool isHolomorphic) {
  return isHolomorphic ? squaredSize(rateX) : (squaredSize(rateX) + squaredSize(rateY)) * 0.5;
}

/// The direction in which ln|z| rises.
HWY_INLINE ComplexPack ascentOf(const ComplexPack& z, const ComplexPack& rateX, const ComplexPack& rateY,
                                bool isHolomorphic) {
  const ComplexPack alongX = ascentOf(z, rateX);
  return isHolomorphic ? alongX : ComplexPack(alongX.re, ascentOf(z, rateY).re);
}

/// The probe of z and that of the memory, as a vector of length 1. One that has vanished starts afresh.
HWY_INLINE std::array<ComplexPack, 2> jointUnitOf(const ComplexPack& ofZ, const ComplexPack& ofMemory) {
  const Pack squared = squaredSize(ofZ) + squaredSize(ofMemory), scale = Pack(1) / sqrt(max(squared, kTiny));
  return {select(squared > kTiny, scaled(ofZ, scale), Complex(0.8)),
          select(squared > kTiny, scaled(ofMemory, scale), Complex(0, 0.6))};
}

/// Takes what plain and careful steps find into the state.
class StepRecorder {
 public:
  explicit StepRecorder(const TypedLaunch& launch)
      : isRelief(launch.rule.detail == Detail::Relief),
        isTraced(launch.patch.summing != nullptr),
        programs_(launch.programs),
        floor_(launch.limits.contractionFloor),
        leastFirstSlope_(leastFirstLogSlope(launch.rule, launch.programs.hasExponent)) {}

  /// `steps` are those before it.
  HWY_INLINE void takeSlope(TypedState& state, const Mask& on, const Pack& steps,
                            const Pack& logSlope) const {
    const Pack counted = select((steps > 0) | (logSlope > leastFirstSlope_), logSlope, 0);
    state.logSlope = select(on, counted, state.logSlope);
    takeGrowth(state, on, counted);
  }

  HWY_INLINE void takeGrowth(TypedState& state, const Mask& on, const Pack& growth) const {
    const Pack after = min(state.certainty - growth, state.mostCertainty + kMostGain);
    state.certainty = select(on, max(after, floor_), state.certainty);
    state.mostCertainty = max(state.mostCertainty, state.certainty);
  }

  /// `rate` is that of z before the step, and `shape(k)` gives each of LaneProgram::Shape.
  template <class Shape>
  HWY_INLINE void takeShape(TypedState& state, const Mask& on, Pack rate, const Shape& shape) const {
    if (programs_.hasExponent && programs_.isHolomorphic)
      rate = max(
          squaredSize(shape(LaneProgram::kExponentRate)) / (squaredSize(shape(LaneProgram::kExponent)) + 1),
          rate * 0.25);
    state.squaredRate = select(on, rate, state.squaredRate);
    if (!isTraced) return;
    state.traced = {shape(LaneProgram::kTraced), shape(LaneProgram::kTracedRate)};
    state.tracedZ = shape(LaneProgram::kTracedZ);
  }

  template <class Shape>
  HWY_INLINE void takeFall(TypedState& state, const Mask& on, const Shape& shape) const {
    const Fall fall = fallOf(state.logSlope, shape);
    state.fall.rate = select(on, fall.rate, state.fall.rate);
    if (programs_.hasExponent) state.fall.exponent = select(on, fall.exponent, state.fall.exponent);
    if (programs_.hidesFalls) state.fall.hidden = select(on, fall.hidden, state.fall.hidden);
  }

  template <class Shape>
  [[nodiscard]] HWY_INLINE Fall fallOf(const Pack& logSlope, const Shape& shape) const {
    Fall fall{shape(LaneProgram::kExponent), 0, shape(LaneProgram::kBend)};
    if (!programs_.hidesFalls) return fall;
    fall.hidden =
        negMulAdd(roughLog(squaredSize(shape(LaneProgram::kFallFactor))), 0.5, logSlope - fall.exponent.re);
    const Pack share = max(fall.hidden, 0) / (abs(fall.hidden) + 1);
    fall.rate = fall.rate + scaled(shape(LaneProgram::kFallBend) - fall.rate, share);
    return fall;
  }

  const bool isRelief, isTraced;
  /// Slopes are exact only on the way round a cycle, so that asking for it changes no other channel.
  bool measuresCycles = false;

 private:
  const Programs& programs_;
  double floor_, leastFirstSlope_;
};

/// A program on plain numbers, with its constants in place.
struct PlainMachine {
  HWY_NOINLINE PlainMachine(const LaneProgram& laneProgram, const Evaluator<Wide>& constants,
                            const TypedLaunch& launch)
      : lanes(laneProgram),
        slots(laneProgram.program),
        center_(launch.point),
        isStretched_(!launch.patch.stretch.isNone()) {
    for (const Handover& handover : lanes.program.handovers(Stage::Shared))
      slots[handover.slot] = plainOf(constants[handover.slot], handover.isExact);
    const auto spacingOf = [&](Complex way) HWY_ATTR {
      return PlainPack{
          flushed(launch.patch.step.exponent() < -400 ? Complex() : launch.patch.offsetOf(way).narrow()), 0};
    };
    slots[kSpacing] = spacingOf(1);
    slots[kSpacingUp] = spacingOf({0, 1});
  }

  /// Runs Stage::Point.
  HWY_INLINE void goTo(const ComplexPack& position) const {
    const PlainPack center = plainOf(center_, false);
    const ComplexPack point = isStretched_ ? scaled(slots[kSpacing].value, position.re) +
                                                 scaled(slots[kSpacingUp].value, position.im) + center.value
                                           : mulAdd(position, slots[kSpacing].value, center.value);
    const Pack size = squaredSize(point);
    slots[kPoint] = {point, plain::unlessTiny(size, size + center.error)};
    execute(lanes.program.code(Stage::Point), slots.data());
  }
  HWY_INLINE void step() const { execute(lanes.program.fusedStep(), slots.data()); }
  /// One of LaneProgram::Shape, after a step.
  HWY_INLINE const ComplexPack& operator()(int shape) const { return slots[lanes.shape[shape]].value; }

  const LaneProgram& lanes;
  Slots<PlainPack> slots;

 private:
  static HWY_INLINE PlainPack plainOf(const Wide& number, bool isExact) {
    if (!number.isZero() && std::abs(number.exponent()) > (kFloatLanes ? 40 : 300))
      return {Complex(), kInfinity};
    return {number.narrow(), isExact ? 0 : squaredSize(number.narrow())};
  }

  Wide center_;
  bool isStretched_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
