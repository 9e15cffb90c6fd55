// The steps that doubles cannot take: an escape, a value out of their range, and any step whose rounding
// would merge neighbouring orbits. They run in wide numbers, alone or as offsets beside a reference.
#if defined(TETRAZOOM_TYPED_CAREFUL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_CAREFUL_INL_H
#undef TETRAZOOM_TYPED_CAREFUL_INL_H
#else
#define TETRAZOOM_TYPED_CAREFUL_INL_H
#endif

#include <utility>

#include "fractal/typed/escort-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Slots that stay put, and are aligned for vectors.
template <class Number>
class Slots {
 public:
  explicit Slots(const Program& program)
      : storage_(hwy::AllocateAligned<double>(program.slots() * kDoubles)) {
    std::fill_n(storage_.get(), program.slots() * kDoubles, 0.0);
  }
  [[nodiscard]] Number* data() const { return reinterpret_cast<Number*>(storage_.get()); }
  Number& operator[](int slot) const { return data()[slot]; }

 private:
  static constexpr size_t kDoubles = sizeof(Number) / sizeof(double);
  hwy::AlignedFreeUniquePtr<double[]> storage_;
};

/// About ln of the size of the sum of two independent errors.
HWY_INLINE Pack logOfBoth(const Pack& a, const Pack& b) {
  const Pack lesser = scaleOf(floor(mulAdd(abs(a - b), -2 / kLn2, 0.5)), 0);
  return mulAdd(lesser, negMulAdd(lesser, 0.1534, 0.5), max(a, b));
}

class CarefulSteps {
 public:
  CarefulSteps(const TypedLaunch& launch, const TypedTrail& trail)
      : launch_(launch),
        trail_(trail),
        isHolomorphic_(launch.programs.isHolomorphic),
        logTolerance_(std::log(launch.tolerance())),
        alone_(launch.programs.plain, &launch.programs.constants.value(), launch),
        beside_(launch.programs.beside, launch.guide == nullptr ? nullptr : &launch.guide->constants(),
                launch),
        escort_(launch) {}

  /// Takes at least one step. Each outcome is then an end, kRunning for plain steps, or kReturning.
  HWY_NOINLINE void run(TypedLane& lane, const Mask& present) {
    const Mask wasPlain = equal(lane.source, TypedLane::kPlain);
    lane.error = select(wasPlain, roughLog(lane.error) * 0.5, lane.error);
    lane.source = select(wasPlain, TypedLane::kAlone, lane.source);
    lane.level = lane.previous = lane.exponentIm = lane.logRate = 0;
    lane.direction = lane.ascent = Complex();
    alone_.hasPoint = beside_.hasPoint = false;
    trail_.open(lane);
    // In a sweep, an orbit may have set a record with its last step.
    Mask on = present & trail_.goesOn(lane);
    lane.outcome = select(on, kReturning, trail_.outcomeOf(lane));
    // A pack that has thinned out waits for more.
    for (const size_t least = std::max<size_t>((countOf(on) + 1) / 2, 1); countOf(on) >= least;) {
      advance(lane, on);
      on = on & equal(lane.outcome, kReturning);
      if (++rounds_ % 1024 == 0) launch_.cancel->check();
    }
  }

 private:
  struct Machine {
    /// Without constants it is never used.
    Machine(const LaneProgram& laneProgram, const Evaluator<Wide>* constants, const TypedLaunch& launch)
        : lanes(laneProgram), slots(constants == nullptr ? Program() : laneProgram.program) {
      if (constants == nullptr) return;
      for (const Handover& handover : lanes.program.handovers(Stage::Shared))
        slots[handover.slot] = broadcast((*constants)[handover.slot], handover.isExact);
      slots[kSpacing] = broadcast(launch.patch.step, false);
    }
    const LaneProgram& lanes;
    Slots<WidePack> slots;
    /// It has run Stage::Point for this pack.
    bool hasPoint = false;
  };

  /// What a step would make of the lanes.
  struct Attempt {
    /// `kept` is the value, or beside a reference the offset.
    WidePack before, value, kept, rateX, rateY, spread;
    ComplexPack fall, bend, exponent;
    Pack logRounding, logRate, logSlope;
    /// As Guide::sourceFor() takes it.
    Pack deepestFall;
  };

  static HWY_INLINE size_t countOf(const Mask& mask) {
    size_t count = 0;
    TETRAZOOM_EACH_VECTOR count += hn::CountTrue(Reals(), mask.v[k]);
    return count;
  }

  HWY_NOINLINE void prepare(Machine& machine, const TypedLane& lane) const {
    if (std::exchange(machine.hasPoint, true)) return;
    const bool isBeside = &machine == &beside_;
    const WidePack fromCenter = widened(lane.position, 0) * machine.slots[kSpacing];
    machine.slots[isBeside ? kNudge : kPoint] =
        sumOf(broadcast(isBeside ? launch_.patch.center : launch_.point, false), fromCenter);
    execute(machine.lanes.program.code(Stage::Point), machine.slots.data());
  }

  HWY_NOINLINE void advance(TypedLane& lane, const Mask& on) {
    const Mask started = on & (Pack(0) <= lane.steps);
    if (any(started & (Pack(0) <= lane.source))) leap(lane, started);
    Attempt next;
    attempt(lane, on, next);
    if (launch_.guide != nullptr) {
      // As for a plain step: it would move the orbit too far, and further than all earlier ones have.
      const Mask isLossy = started & (next.logRounding > next.logRate + logTolerance_) &
                           (next.logRounding > lane.error + next.logSlope + 1.5);
      if (any(isLossy) && any(escort_.seekSources(lane, isLossy, next.before, next.deepestFall)))
        attempt(lane, on, next);
    }
    commit(lane, on, next);
  }

  [[nodiscard]] HWY_INLINE Pack logRateOf(const TypedLane& lane) const {
    return mulAdd(lane.rateTwos, kLn2, roughLog(squaredRate(lane.rateX, lane.rateY, isHolomorphic_)) * 0.5);
  }

  HWY_NOINLINE void takeRates(TypedLane& lane, const Mask& on, const WidePack& rateX, const WidePack& rateY,
                              const WidePack& spread) const {
    const Pack twos = isHolomorphic_ ? rateX.twos : max(rateX.twos, rateY.twos);
    lane.rateX = select(on, scaled(rateX.value, scaleOf(rateX.twos - twos, 0)), lane.rateX);
    lane.rateTwos = select(on, twos, lane.rateTwos);
    if (isHolomorphic_) return;
    lane.rateY = select(on, scaled(rateY.value, scaleOf(rateY.twos - twos, 0)), lane.rateY);
    lane.probe = select(on, unitOf(spread.value), lane.probe);
  }

  HWY_NOINLINE void leap(TypedLane& lane, const Mask& started) {
    prepare(beside_, lane);
    const WidePack& nudge = beside_.slots[kNudge];
    const WidePack& spacing = beside_.slots[kSpacing];
    const Pack logNudge = roughLogSize(nudge);
    const bool isPushed = !trail_.isDynamic;
    LeapPack found;
    for (Mask on = started;; on = found.leaps) {
      // A leap errs by a part of the whole offset, which spans this many points.
      const WidePack offset{lane.value, lane.twos, 0};
      const Pack logOffset = roughLogSize(offset);
      const Pack logSpan =
          max(logOffset - logRateOf(lane), isPushed ? logNudge - launch_.patch.step.logSize() : Pack(0));
      if (!escort_.findLeaps(lane, on, logOffset, logNudge, min(Pack(logTolerance_) - logSpan, -6), found))
        return;

      const auto carried = [&](const WidePack& ofZ, const WidePack& ofPoint) HWY_ATTR {
        return isPushed ? sumOf(found.slope(ofZ), found.push(ofPoint)) : found.slope(ofZ);
      };
      const WidePack next = carried(offset, nudge);
      const WidePack rateX = carried({lane.rateX, lane.rateTwos, 0}, spacing);
      const WidePack rateY = isHolomorphic_ ? rateX
                                            : carried({lane.rateY, lane.rateTwos, 0},
                                                      broadcast(launch_.patch.step * Complex(0, 1), false));
      const WidePack spread = isHolomorphic_ ? found.slope.plain : found.slope({lane.probe, 0, 0});
      const Pack growth = roughLogSize(spread);
      takeRates(lane, found.leaps, rateX, rateY, spread);
      lane.value = select(found.leaps, next.value, lane.value);
      lane.twos = select(found.leaps, next.twos, lane.twos);
      lane.error = select(found.leaps, logOfBoth(lane.error + growth, max(roughLogError(next), found.noise)),
                          lane.error);
      trail_.observeLeap(lane, found.leaps, found.length, growth);
      lane.steps = lane.steps + found.length;
      lane.place = lane.place + found.length;
    }
  }

  HWY_NOINLINE void attempt(const TypedLane& lane, const Mask& on, Attempt& next) {
    const Mask isBeside = on & (Pack(0) <= lane.source);
    const Mask starts = lane.steps < 0;
    Pack noise = WidePack::kTwosOfZero;
    bool isFirst = true;
    for (Machine* machine : {&alone_, &beside_}) {
      const Mask lanes = machine == &beside_ ? isBeside : on & !isBeside;
      if (!any(lanes)) continue;
      prepare(*machine, lane);
      if (const Mask steps = lanes & !starts; any(steps)) {
        if (machine == &beside_)
          noise = select(steps, escort_.loadRows(lane, steps, machine->slots.data()), noise);
        step(*machine, lane);
        gather(*machine, machine->lanes.step, steps, std::exchange(isFirst, false), next);
      }
      if (any(lanes & starts))
        gather(*machine, machine->lanes.start, lanes & starts, std::exchange(isFirst, false), next);
    }
    next.logRounding = max(roughLogError(next.kept), noise);
    next.logRate =
        isHolomorphic_ ? roughLogSize(next.rateX) : max(roughLogSize(next.rateX), roughLogSize(next.rateY));
    next.logSlope = select(starts, 0, roughLogSize(next.spread));
    next.spread.value = select(starts, Complex(0.8, 0.6), next.spread.value);
  }

  HWY_NOINLINE void step(Machine& machine, const TypedLane& lane) const {
    const Slots<WidePack>& slots = machine.slots;
    slots[&machine == &beside_ ? kOffset : kZ] = widened(lane.value, lane.twos);
    slots[kRateX] = widened(lane.rateX, lane.rateTwos);
    if (!isHolomorphic_) {
      slots[kRateY] = widened(lane.rateY, lane.rateTwos);
      slots[kProbe] = widened(lane.probe, 0);
    }
    execute(machine.lanes.program.code(Stage::Step), slots.data());
  }

  /// Takes the results for `lanes`; with `isFirst`, for all.
  HWY_NOINLINE void gather(const Machine& machine, const LaneProgram::Result& result, const Mask& lanes,
                           bool isFirst, Attempt& next) const {
    const LaneProgram& program = machine.lanes;
    const Slots<WidePack>& slots = machine.slots;
    const std::pair<WidePack*, int> wide[] = {{&next.before, program.before}, {&next.value, result.value},
                                              {&next.kept, result.offset},    {&next.rateX, result.rateX},
                                              {&next.rateY, result.rateY},    {&next.spread, program.spread}};
    for (const auto& [target, slot] : wide)
      *target = isFirst ? slots[slot] : select(lanes, slots[slot], *target);

    ComplexPack exponent = Complex(-kInfinity);
    Pack depth = 3, deepestFall = -1;
    for (const auto [slot, isTwoSided, low, high] : program.exponents) {
      const ComplexPack w = asExponent(slots[slot]);
      const Pack fall = select(w.re < 0, low, high);
      const Mask isDeeper = (Pack(0) <= fall) & (abs(w.re) > depth);
      depth = select(isDeeper, abs(w.re), depth);
      deepestFall = select(isDeeper, fall, deepestFall);
      const ComplexPack growing = isTwoSided ? scaled(w, select(w.re < 0, -1, 1)) : w;
      exponent = select(growing.re > exponent.re, growing, exponent);
    }
    next.deepestFall = isFirst ? deepestFall : select(lanes, deepestFall, next.deepestFall);
    const std::pair<ComplexPack*, ComplexPack> plain[] = {{&next.fall, asExponent(slots[program.fall])},
                                                          {&next.bend, narrowed(slots[program.bend], 100)},
                                                          {&next.exponent, exponent}};
    for (const auto& [target, value] : plain) *target = isFirst ? value : select(lanes, value, *target);
  }

  HWY_NOINLINE void commit(TypedLane& lane, const Mask& on, const Attempt& next) {
    const Mask started = on & (Pack(0) <= lane.steps);
    const Pack previous = select(started, roughLogSize(next.before), WidePack::kTwosOfZero);
    Sight sight{next.logSlope, 0, 0, next.fall, next.bend};
    if (trail_.isRelief) {
      sight.size = squaredSize(narrowed(next.before, 200));
      sight.relativeRate = exp((logRateOf(lane) - max(previous, roughLog(sight.size + 1) * 0.5)) * 2);
    }
    trail_.observe(lane, started, sight);

    takeRates(lane, on, next.rateX, next.rateY, next.spread);
    lane.value = select(on, next.kept.value, lane.value);
    lane.twos = select(on, next.kept.twos, lane.twos);
    lane.error = select(on, logOfBoth(lane.error + next.logSlope, next.logRounding), lane.error);
    lane.place = select(started, lane.place + 1, lane.place);
    lane.steps = select(on, lane.steps + 1, lane.steps);

    const Pack level = mulAdd(next.value.twos, kLn2, log(squaredSize(next.value.value)) * 0.5);
    lane.level = select(on, level, lane.level);
    lane.previous = select(on, previous, lane.previous);
    lane.logRate = select(on, next.logRate, lane.logRate);
    lane.direction = select(on, next.value.value, lane.direction);
    lane.ascent = select(on, ascentOf(next.value.value, lane, isHolomorphic_), lane.ascent);
    // An escape that no exp has brought about gets a dome of even height.
    lane.exponentIm = select(on, select(started & (next.exponent.re > level * 0.5), next.exponent.im, level),
                             lane.exponentIm);
    judge(lane, on, next);
  }

  /// Sets the outcome. Each rule overrides those before it.
  HWY_INLINE void judge(TypedLane& lane, const Mask& on, const Attempt& next) {
    trail_.open(lane);
    Pack outcome = select(trail_.goesOn(lane), kReturning, trail_.outcomeOf(lane));
    const Mask restsAtZero =
        (lane.steps > 0) & (max(next.before.twos, next.value.twos) <= WidePack::kTwosOfZero);
    outcome = select(restsAtZero, outcomeCode(Outcome::Settled), outcome);

    // A value that equals the bailout has not passed it, whatever rounding says.
    Mask escapes = lane.level > mulAdd(lane.threshold, 1 + 0x1p-50, 0x1p-50);
    const Pack relativeError = lane.error - max(lane.level, 0);
    const Mask isLost = lane.error > next.logRate + std::log(launch_.lostTolerance());
    if (const Mask isBeside = on & (Pack(0) <= lane.source); any(isBeside))
      follow(lane, isBeside, next, escapes, outcome);
    outcome = select(escapes, outcomeCode(Outcome::Escaped), outcome);

    const Pack margin = roughLog(abs(lane.level - lane.threshold) * 1e-3);
    const Pack harmless = select(escapes, margin, min(margin, std::log(launch_.harmlessError())));
    // A huge value that is mostly this step's rounding may be a small one, unless only its phase is lost.
    const Mask cancels = escapes & (next.logRounding > lane.level - 3) & (abs(next.exponent.im) < 1e11);
    outcome = select(((isLost & (relativeError > harmless)) | cancels) & (lane.level < 1e12),
                     outcomeCode(Outcome::Blurred), outcome);
    lane.level = select(on & escapes, max(lane.level, lane.threshold), lane.level);
    lane.outcome = select(on, outcome, lane.outcome);
    handBack(lane, on & equal(outcome, kReturning) & (lane.source < 0));
  }

  /// For lanes that have stepped beside a reference: they stay, change to another, or go on alone.
  HWY_NOINLINE void follow(TypedLane& lane, const Mask& on, const Attempt& next, Mask& escapes,
                           Pack& outcome) {
    // Doubles then serve until the orbit has contracted by e to this power.
    constexpr double kSpareGrowth = 7;
    const Pack logOffset = roughLogSize(next.kept);
    const Pack plainError = max(lane.level, 0) + std::log(2 * kRoundoff);
    const Mask isApart = next.logRate + logTolerance_ > plainError + kSpareGrowth;
    const Mask isFar = logOffset > max(lane.level - 3, -7);
    const Mask parts = launch_.guide->isPrivate() ? on & !on : on & (isApart | isFar);

    const Escort::Findings findings = escort_.arrive(lane, on, on & !parts);
    const Mask isDecided = (!equal(findings.side, 0)) & equal(lane.threshold, launch_.rule.logBailout);
    escapes = (isDecided & (findings.side > 0)) | (escapes & !isDecided);
    // It has fallen nearer to a chaotic singular orbit than any number of digits would follow.
    if (trail_.isDynamic)
      outcome = select(findings.isSpent & (lane.source > 0) & (logOffset < lane.error),
                       outcomeCode(Outcome::Undecided), outcome);

    const Mask leaves = parts | findings.ends;
    lane.source = select(leaves, TypedLane::kAlone, lane.source);
    lane.value = select(leaves, next.value.value, lane.value);
    lane.twos = select(leaves, next.value.twos, lane.twos);
    lane.error = select(leaves, logOfBoth(lane.error, roughLogError(next.value)), lane.error);
  }

  /// Makes plain lanes of those in `on` that doubles can hold.
  HWY_INLINE void handBack(TypedLane& lane, const Mask& on) const {
    if (!any(on)) return;
    // Of a rate this large only the direction matters, and how it compares with the error.
    const Pack excess = floor((lane.logRate - max(lane.level, 0) - 70) * (1 / kLn2));
    const Pack cut = select(on & (excess > 100), excess, 0);
    lane.rateTwos = lane.rateTwos - cut;
    lane.error = negMulAdd(cut, kLn2, lane.error);

    const Mask fits = on & (lane.level < launch_.highestPlainLevel()) & (lane.level > -kPlainLevel) &
                      (max(lane.rateTwos * kLn2, lane.error) < 140);
    const Pack rateScale = select(fits, scaleOf(lane.rateTwos, 400), 1);
    lane.value = scaled(lane.value, select(fits, scaleOf(lane.twos, 400), 1));
    lane.rateX = scaled(lane.rateX, rateScale);
    lane.rateY = scaled(lane.rateY, rateScale);
    lane.twos = select(fits, 0, lane.twos);
    lane.rateTwos = select(fits, 0, lane.rateTwos);
    lane.error = select(fits, exp(lane.error * 2), lane.error);
    lane.source = select(fits, TypedLane::kPlain, lane.source);
    lane.outcome = select(fits, kRunning, lane.outcome);
  }

  const TypedLaunch& launch_;
  const TypedTrail& trail_;
  bool isHolomorphic_;
  double logTolerance_;
  Machine alone_, beside_;
  Escort escort_;
  size_t rounds_ = 0;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
