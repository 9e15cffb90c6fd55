// An orbit of a typed formula within the lanes, and what it remembers of its past.
#if defined(TETRAZOOM_TYPED_LANE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_LANE_INL_H
#undef TETRAZOOM_TYPED_LANE_INL_H
#else
#define TETRAZOOM_TYPED_LANE_INL_H
#endif

#include "fractal/formula.h"
#include "fractal/lanes-inl.h"
#include "fractal/surface-inl.h"
#include "fractal/trail-inl.h"
#include "fractal/typed/settling.h"
#include "fractal/typed/typed_launch.h"
#include "language/wide_machine-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct TypedLane {
  /// In place of a source: it takes plain steps, or careful ones without a reference.
  static constexpr double kPlain = -2, kAlone = -1;
  /// The steps of a lane whose start needs care.
  static constexpr double kUnstarted = -1;

  Pack point, steps, threshold, outcome;
  ComplexPack position;
  /// Whose reference it follows, and its place there.
  Pack source, place;
  /// z, or beside a reference the offset. Both `twos` are 0 in a plain lane.
  ComplexPack value, rateX, rateY, probe;
  Pack twos, rateTwos;
  /// What rounding has added to z: squared in a plain lane, and else its logarithm.
  Pack error;
  /// With each step's gain limited; see settling.h.
  Pack contraction, record;
  // For relief:
  TrailOf<Pack> trail;
  Pack dust;
  BasinSurface basin;

  // Of its end. The exponent is the last w whose e^w is about z.
  Pack level, previous, exponentIm, logRate;
  ComplexPack direction, ascent;
  /// Within a burst.
  Pack contractionToStop;
};

/// What the trail takes from a step.
struct Sight {
  Pack logSlope;
  /// Before the step: |z|², and the squared rate over that plus 1.
  Pack size, relativeRate;
  /// See LaneProgram.
  ComplexPack fall, bend;
};

class TypedTrail {
 public:
  explicit TypedTrail(const TypedLaunch& launch)
      : isRelief(launch.rule.detail == Detail::Relief),
        isLit(isRelief && launch.rule.isLit),
        hasSlopes(launch.rule.formula->terrain == Terrain::Slopes),
        isDynamic(launch.rule.plane == Plane::Dynamic),
        limits_(launch.limits),
        falls_(!hasSlopes && !launch.programs.falls.empty()),
        iterations_(launch.patch.iterations),
        dustLimit_(launch.patch.dustLimit * launch.patch.dustLimit) {}

  static HWY_INLINE void start(TypedLane& lane) {
    lane.contraction = lane.record = lane.dust = 0;
    lane.trail = {0, 0, 0, 0, 0};
    lane.basin = BasinSurface::none();
  }

  HWY_INLINE void open(TypedLane& lane) const {
    lane.contractionToStop = contractionToStay(lane.steps, limits_);
  }

  /// Before the lane's steps go up.
  HWY_INLINE void observe(TypedLane& lane, const Mask& stepped, const Sight& sight) const {
    // The parameter plane's start is often critical, and no part of the trail.
    const Mask on = isDynamic ? stepped : stepped & (lane.steps > 0);
    const Pack recordBefore = lane.record;
    const Pack counted = contract(lane, on, sight.logSlope);
    if (isRelief) observeRelief(lane, on, sight, hasSlopes ? counted : sight.logSlope, recordBefore);
  }

  HWY_INLINE void observeLeap(TypedLane& lane, const Mask& on, const Pack& steps, const Pack& growth) const {
    const Pack counted = contract(lane, on, growth);
    if (isRelief) take(lane.trail, on, afterGrowth(lane.trail, steps, hasSlopes ? counted : growth, limits_));
  }

  [[nodiscard]] HWY_INLINE Mask goesOn(const TypedLane& lane) const {
    const Mask on = (lane.steps < iterations_) & !stays(lane);
    return isRelief ? on & (lane.dust <= dustLimit_) : on;
  }

  /// For the lanes that do not go on.
  [[nodiscard]] HWY_INLINE Pack outcomeOf(const TypedLane& lane) const {
    const Pack outcome = select(stays(lane), outcomeCode(Outcome::Settled), outcomeCode(Outcome::Undecided));
    return isRelief ? select(lane.dust <= dustLimit_, outcome, outcomeCode(Outcome::Dust)) : outcome;
  }

  /// Where there are no falls, every basin is as steep.
  [[nodiscard]] HWY_INLINE Pack domeOf(const TypedLane& lane) const {
    return falls_ ? lane.trail.dome : Pack(0.16);
  }

  const bool isRelief, isLit, hasSlopes, isDynamic;

 private:
  /// Returns the growth as it counts.
  HWY_INLINE Pack contract(TypedLane& lane, const Mask& on, const Pack& growth) const {
    const Pack before = lane.contraction;
    const Pack after = min(before - growth, lane.record + kMostGain);
    lane.contraction = select(on, max(after, limits_.contractionFloor), before);
    lane.record = max(lane.record, lane.contraction);
    return before - lane.contraction;
  }

  [[nodiscard]] HWY_INLINE Mask stays(const TypedLane& lane) const {
    const Mask contracted = lane.contraction > lane.contractionToStop;
    if (!isRelief) return contracted;
    const Mask dropped = lane.trail.drop > limits_.dropLimit;
    return limits_.trustsDrop ? dropped | (contracted & (Pack(iterations_) <= lane.steps))
                              : dropped & contracted;
  }

  static HWY_INLINE void take(TrailOf<Pack>& trail, const Mask& on, const TrailOf<Pack>& next) {
    trail = {select(on, next.contraction, trail.contraction), select(on, next.drop, trail.drop),
             select(on, next.linger, trail.linger), select(on, next.dome, trail.dome),
             select(on, next.deepest, trail.deepest)};
  }

  HWY_NOINLINE void observeRelief(TypedLane& lane, const Mask& on, const Sight& sight, const Pack& growth,
                                  const Pack& recordBefore) const {
    // On slopes, dust comes from the last step; on the way it only ends what Koebe's theorem makes sure of.
    const Pack dust = hasSlopes ? select(sight.size < 16, sight.relativeRate * 1e-4, 0)
                                : max(lane.dust, sight.relativeRate);
    lane.dust = select(on, dust, lane.dust);
    const TrailOf<Pack> next = falls_ && !isLit ? afterValue(lane.trail, sight.fall.re, growth,
                                                             Pack(1) / (squaredSize(sight.fall) + 1), limits_)
                                                : afterGrowth(lane.trail, Pack(1), growth, limits_);
    if (isLit && isDynamic) {
      lane.basin.climb(on, sight.bend);
    } else if (isLit) {
      const Pack before = hasSlopes ? recordBefore : recordOf(lane.trail, limits_);
      const Pack record =
          hasSlopes ? lane.record
                    : select(on & !equal(next.deepest, lane.trail.deepest), recordOf(next, limits_), before);
      const ComplexPack rim =
          falls_ ? ComplexPack(sight.fall.re + (record - before), sight.fall.im) : Complex();
      if (any(!equal(record, before))) lane.basin.add(before, record, rim, sight.bend);
    }
    take(lane.trail, on, next);
  }

  Limits limits_;
  bool falls_;
  double iterations_, dustLimit_;
};

/// The squared size of a derivative by the patch; with `rateY`, the mean over both directions.
HWY_INLINE Pack squaredRate(const ComplexPack& rateX, const ComplexPack& rateY, bool isHolomorphic) {
  return isHolomorphic ? squaredSize(rateX) : (squaredSize(rateX) + squaredSize(rateY)) * 0.5;
}

/// The direction in which ln|z| rises.
HWY_INLINE ComplexPack ascentOf(const ComplexPack& z, const TypedLane& lane, bool isHolomorphic) {
  const ComplexPack alongX = ascentOf(z, lane.rateX);
  return isHolomorphic ? alongX : ComplexPack(alongX.re, ascentOf(z, lane.rateY).re);
}

HWY_INLINE ComplexPack unitOf(const ComplexPack& z) {
  const Pack size = squaredSize(z);
  return select(size > kTiny, scaled(z, Pack(1) / sqrt(max(size, kTiny))), Complex(1));
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
