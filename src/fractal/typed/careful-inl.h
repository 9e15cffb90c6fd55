// The steps that doubles cannot take: an escape, a value out of their range, and any step whose rounding
// would merge neighbouring orbits. They run in wide numbers, alone or as offsets beside a reference.
#if defined(TETRAZOOM_TYPED_CAREFUL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_CAREFUL_INL_H
#undef TETRAZOOM_TYPED_CAREFUL_INL_H
#else
#define TETRAZOOM_TYPED_CAREFUL_INL_H
#endif

#include <utility>

#include "fractal/typed/finish-inl.h"
#include "fractal/typed/reference_reader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// About ln of the size of the sum of two independent errors.
HWY_INLINE Pack logOfBoth(const Pack& a, const Pack& b) {
  const Pack lesser = scaleOf(floor(mulAdd(abs(a - b), -2 / kLn2, 0.5)), 0);
  return mulAdd(lesser, negMulAdd(lesser, 0.1534, 0.5), max(a, b));
}

class CarefulSteps {
 public:
  CarefulSteps(const TypedLaunch& launch, const StepRecorder& recorder, const Finisher& finisher)
      : launch_(launch),
        recorder_(recorder),
        finisher_(finisher),
        isHolomorphic_(launch.programs.isHolomorphic),
        logTolerance_(std::log(launch.tolerance())),
        shapes_(recorder.isRelief ? (recorder.isTraced ? LaneProgram::kShapes : LaneProgram::kTraced) : 0),
        alone_(launch.programs.plain, &launch.programs.constants.value(), launch),
        beside_(launch.programs.beside,
                launch.references == nullptr ? nullptr : &launch.references->constants(), launch),
        reader_(launch) {}

  /// For a new pack of lanes.
  HWY_INLINE void begin(TypedState& lane) {
    lane.level = lane.previous = lane.exponentIm = lane.logRate = 0;
    lane.direction = lane.ascent = Complex();
    alone_.hasPoint = beside_.hasPoint = false;
  }

  /// Starts the lanes in `on`, or takes them through any BLAs and one step; returns those that stepped.
  /// `skip` hears of each BLA, and adds to `steps`. With `mostRate`, none takes the squared rate beyond that.
  template <class Skip>
  HWY_INLINE Mask advance(TypedState& lane, const Mask& on, const Pack& steps, const Pack& threshold,
                          const Skip& skip, const Pack* mostRate) {
    if (const Mask isRefused = on & equal(lane.source, TypedState::kRefused); any(isRefused)) {
      lane.error = select(isRefused, roughLog(lane.error) * 0.5, lane.error);
      lane.source = select(isRefused, TypedState::kAlone, lane.source);
    }
    const Mask started = on & (Pack(0) <= lane.place);
    Skips skips;
    for (Mask skipping = started & (Pack(0) <= lane.source);
         kHasReferences && any(skipping) && takeBla(lane, skipping, steps, mostRate, skips);
         skipping = skips.lanes)
      skip(skips.lanes, skips.steps, skips.growth, skips.turn);
    stepOnce(lane, on, started, steps, threshold);
    if (++rounds_ % 1024 == 0) launch_.cancel->check();
    return started;
  }

 private:
  static constexpr bool kHasReferences = !kFloatLanes;

  struct Machine {
    /// Without constants it is never used.
    Machine(const LaneProgram& laneProgram, const Evaluator<Wide>* constants, const TypedLaunch& launch)
        : lanes(laneProgram), slots(constants == nullptr ? Program() : laneProgram.program) {
      if (constants == nullptr) return;
      for (const Handover& handover : lanes.program.handovers(Stage::Shared))
        slots[handover.slot] = broadcast((*constants)[handover.slot], handover.isExact);
      slots[kSpacing] = broadcast(launch.patch.offsetOf(1), false);
      slots[kSpacingUp] = broadcast(launch.patch.offsetOf({0, 1}), false);
    }
    const LaneProgram& lanes;
    Slots<WidePack> slots;
    /// It has run Stage::Point for this pack.
    bool hasPoint = false;
  };

  /// What a step would make of the lanes.
  struct Attempt {
    /// `kept` is the value, or beside a reference the offset.
    WidePack before, value, kept, rateX, rateY, slope;
    std::array<ComplexPack, LaneProgram::kShapes> shape;
    ComplexPack exponent;
    WidePack memory, memoryRateX, memoryRateY, memoryProbe;
    WidePack passes, margin, marginRate;
    Pack logRounding, logRate, logSlope;
    /// As TypedReferences::sourceFor() takes it.
    Pack deepestFall;
  };

  struct Skips {
    Mask lanes;
    Pack steps, growth;
    ComplexPack turn;
  };

  HWY_NOINLINE void prepare(Machine& machine, const TypedState& lane) const {
    if (std::exchange(machine.hasPoint, true)) return;
    const bool isBeside = &machine == &beside_;
    const auto along = [&](const ComplexPack& steps, Input spacing)
                           HWY_ATTR { return widened(steps, 0) * machine.slots[spacing]; };
    const WidePack fromCenter =
        launch_.patch.stretch.isNone()
            ? along(lane.position, kSpacing)
            : sumOf(along({lane.position.re, 0}, kSpacing), along({lane.position.im, 0}, kSpacingUp));
    machine.slots[isBeside ? kDeltaC : kPoint] =
        sumOf(broadcast(isBeside ? launch_.patch.center : launch_.point, false), fromCenter);
    execute(machine.lanes.program.code(Stage::Point), machine.slots.data());
  }

  HWY_NOINLINE void stepOnce(TypedState& lane, const Mask& on, const Mask& started, const Pack& steps,
                             const Pack& threshold) {
    Attempt next;
    attempt(lane, on, next);
    if (kHasReferences && launch_.references != nullptr) {
      // As for a plain step: it would move the orbit too far, and further than all earlier ones have.
      const Mask isLossy = started & (next.logRounding > next.logRate + logTolerance_) &
                           (next.logRounding > lane.error + next.logSlope + 1.5);
      if (any(isLossy) && any(reader_.seekSources(lane, isLossy, next.before, next.deepestFall)))
        attempt(lane, on, next);
    }
    const bool mayFinish = finisher_.isWanted() && !recorder_.measuresCycles;
    // commit() replaces the rates that this reads.
    const std::optional<Finisher::Step> last = mayFinish ? std::optional(stepOf(lane, next)) : std::nullopt;
    commit(lane, on, started, steps, next);
    const Mask finishes = last ? finisher_.take(lane, started, *last) : noLane();
    examine(lane, on, started, finishes, threshold, next);
  }

  [[nodiscard]] HWY_NOINLINE Finisher::Step stepOf(const TypedState& lane, const Attempt& next) const {
    const WidePack moveRateX = sumOf(next.rateX, {lane.rateX, lane.rateTwos, 0}, -1);
    const WidePack moveRateY =
        isHolomorphic_ ? moveRateX : sumOf(next.rateY, {lane.rateY, lane.rateTwos, 0}, -1);
    const Pack twos = max(moveRateX.twos, moveRateY.twos);
    return {next.passes.value.re,
            narrowed(next.margin).re,
            narrowed(next.marginRate, 100),
            narrowed(next.value),
            narrowed(sumOf(next.value, next.before, -1)),
            atScale(moveRateX, twos),
            atScale(moveRateY, twos),
            exp(min(next.logSlope, 1) * 2),
            hasMemory()
                ? squaredSize(narrowed(sumOf(next.memory, {lane.memory.value, lane.memory.twos, 0}, -1), 200))
                : 0};
  }

  /// Its mantissa for `twos` that are at least its own.
  static HWY_INLINE ComplexPack atScale(const WidePack& a, const Pack& twos) {
    return scaled(a.value, scaleOf(a.twos - twos, 0));
  }

  [[nodiscard]] HWY_INLINE bool hasMemory() const { return !kFloatLanes && launch_.programs.hasMemory; }

  /// In place of takeRates(). A start leaves the probe as it is.
  HWY_NOINLINE static void takeWithMemory(TypedState& lane, const Mask& on, const Mask& started,
                                          const Attempt& next) {
    const Pack twos =
        max(max(next.rateX.twos, next.rateY.twos), max(next.memoryRateX.twos, next.memoryRateY.twos));
    const Pack probeTwos = max(next.slope.twos, next.memoryProbe.twos);
    const auto [ofZ, ofMemory] =
        jointUnitOf(atScale(next.slope, probeTwos), atScale(next.memoryProbe, probeTwos));
    TypedState::Memory& memory = lane.memory;
    memory = {select(on, next.memory.value, memory.value),
              select(on, atScale(next.memoryRateX, twos), memory.rateX),
              select(on, atScale(next.memoryRateY, twos), memory.rateY),
              select(started, ofMemory, memory.probe), select(on, next.memory.twos, memory.twos)};
    lane.rateX = select(on, atScale(next.rateX, twos), lane.rateX);
    lane.rateY = select(on, atScale(next.rateY, twos), lane.rateY);
    lane.rateTwos = select(on, twos, lane.rateTwos);
    lane.probe = select(started, ofZ, lane.probe);
  }

  [[nodiscard]] HWY_INLINE Pack logRateOf(const TypedState& lane) const {
    return mulAdd(lane.rateTwos, kLn2, roughLog(squaredRateOf(lane.rateX, lane.rateY, isHolomorphic_)) * 0.5);
  }

  HWY_NOINLINE void takeRates(TypedState& lane, const Mask& on, const WidePack& rateX, const WidePack& rateY,
                              const WidePack& spread) const {
    const Pack twos = isHolomorphic_ ? rateX.twos : max(rateX.twos, rateY.twos);
    lane.rateX = select(on, atScale(rateX, twos), lane.rateX);
    lane.rateTwos = select(on, twos, lane.rateTwos);
    if (isHolomorphic_) return;
    lane.rateY = select(on, atScale(rateY, twos), lane.rateY);
    lane.probe = select(on, unitOf(spread.value), lane.probe);
  }

  /// One BLA for each lane in `on` that has one. Returns whether any has.
  HWY_NOINLINE bool takeBla(TypedState& lane, const Mask& on, const Pack& steps, const Pack* mostRate,
                            Skips& taken) {
    prepare(beside_, lane);
    const WidePack& deltaC = beside_.slots[kDeltaC];
    const WidePack& spacing = beside_.slots[kSpacing];
    const Pack logDeltaC = roughLogSize(deltaC);
    const bool isPushed =
        launch_.rule.plane == Plane::Parameter || launch_.programs.single.step.uses(setOf(kPoint));
    // A BLA errs by a part of the whole offset, which spans this many points.
    const WidePack offset{lane.value, lane.twos, 0};
    const Pack logOffset = roughLogSize(offset);
    const Pack logSpan =
        max(logOffset - logRateOf(lane), isPushed ? logDeltaC - launch_.patch.step.logSize() : Pack(0));
    Pack tolerance = min(Pack(logTolerance_) - logSpan, -6);
    if (mostRate != nullptr) tolerance = min(tolerance, mulAdd(roughLog(*mostRate), 0.5, logSpan));
    BlaPack found;
    if (!reader_.findBlas(lane, on, logOffset, logDeltaC, tolerance, steps, found)) return false;

    const auto carried = [&](const WidePack& ofZ, const WidePack& ofPoint) HWY_ATTR {
      return isPushed ? sumOf(found.slope(ofZ), found.push(ofPoint)) : found.slope(ofZ);
    };
    const WidePack next = carried(offset, deltaC);
    const WidePack rateX = carried({lane.rateX, lane.rateTwos, 0}, spacing);
    const WidePack rateY =
        isHolomorphic_ ? rateX : carried({lane.rateY, lane.rateTwos, 0}, beside_.slots[kSpacingUp]);
    const WidePack spread = isHolomorphic_ ? found.slope.plain : found.slope({lane.probe, 0, 0});
    taken = {found.skips, found.length, logSizeOf(spread), spread.value};
    takeRates(lane, found.skips, rateX, rateY, spread);
    lane.value = select(found.skips, next.value, lane.value);
    lane.twos = select(found.skips, next.twos, lane.twos);
    lane.error = select(
        found.skips, logOfBoth(lane.error + taken.growth, max(roughLogError(next), found.noise)), lane.error);
    lane.place = lane.place + found.length;
    recorder_.takeGrowth(lane, found.skips, taken.growth);
    return true;
  }

  [[nodiscard]] HWY_INLINE Pack logSizeOf(const WidePack& slope) const {
    return recorder_.measuresCycles ? mulAdd(slope.twos, kLn2, log(squaredSize(slope.value)) * 0.5)
                                    : roughLogSize(slope);
  }

  HWY_NOINLINE void attempt(const TypedState& lane, const Mask& on, Attempt& next) {
    const Mask isBeside = on & (Pack(0) <= lane.source);
    const Mask starts = lane.place < 0;
    Pack noise = WidePack::kTwosOfZero;
    bool isFirst = true;
    for (Machine* machine : {&alone_, &beside_}) {
      const Mask lanes = machine == &beside_ ? isBeside : on & !isBeside;
      if (!any(lanes)) continue;
      prepare(*machine, lane);
      if (const Mask steps = lanes & !starts; any(steps)) {
        if (kHasReferences && machine == &beside_)
          noise = select(steps, reader_.loadRows(lane, steps, machine->slots.data()), noise);
        step(*machine, lane);
        gather(*machine, machine->lanes.step, steps, std::exchange(isFirst, false), next);
      }
      if (any(lanes & starts))
        gather(*machine, machine->lanes.start, lanes & starts, std::exchange(isFirst, false), next);
    }
    next.logRounding = max(roughLogError(next.kept), noise);
    next.logRate =
        isHolomorphic_ ? roughLogSize(next.rateX) : max(roughLogSize(next.rateX), roughLogSize(next.rateY));
    next.logSlope = logSizeOf(next.slope);
    if (hasMemory()) next.logSlope = logOfBoth(next.logSlope, logSizeOf(next.memoryProbe));
    next.logSlope = select(starts, 0, next.logSlope);
    next.slope.value = select(starts, Complex(0.8, 0.6), next.slope.value);
  }

  HWY_NOINLINE void step(Machine& machine, const TypedState& lane) const {
    const Slots<WidePack>& slots = machine.slots;
    slots[&machine == &beside_ ? kOffset : kZ] = widened(lane.value, lane.twos);
    slots[kRateX] = widened(lane.rateX, lane.rateTwos);
    if (!isHolomorphic_) {
      slots[kRateY] = widened(lane.rateY, lane.rateTwos);
      slots[kProbe] = widened(lane.probe, 0);
    }
    if (hasMemory()) {
      slots[kMemory] = widened(lane.memory.value, lane.memory.twos);
      slots[kMemoryRateX] = widened(lane.memory.rateX, lane.rateTwos);
      slots[kMemoryRateY] = widened(lane.memory.rateY, lane.rateTwos);
      slots[kMemoryProbe] = widened(lane.memory.probe, 0);
    }
    execute(machine.lanes.program.code(Stage::Step), slots.data());
  }

  /// Takes the results for `lanes`; with `isFirst`, for all.
  HWY_NOINLINE void gather(const Machine& machine, const LaneProgram::Result& result, const Mask& lanes,
                           bool isFirst, Attempt& next) const {
    const LaneProgram& program = machine.lanes;
    const Slots<WidePack>& slots = machine.slots;
    const auto take = [&](std::initializer_list<std::pair<WidePack*, int>> parts) HWY_ATTR {
      for (const auto& [target, slot] : parts)
        *target = isFirst ? slots[slot] : select(lanes, slots[slot], *target);
    };
    take({{&next.before, program.before},
          {&next.value, result.value},
          {&next.kept, result.offset},
          {&next.rateX, result.rateX},
          {&next.rateY, result.rateY},
          {&next.slope, program.slope}});
    if (hasMemory())
      take({{&next.memory, result.memory[0]},
            {&next.memoryRateX, result.memory[1]},
            {&next.memoryRateY, result.memory[2]},
            {&next.memoryProbe, program.memoryProbe}});
    if (finisher_.isWanted())
      take({{&next.passes, program.passes},
            {&next.margin, program.margin},
            {&next.marginRate, program.marginRate}});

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
    next.exponent = isFirst ? exponent : select(lanes, exponent, next.exponent);
    for (size_t k = 0; k < shapes_; ++k) {
      const WidePack& term = slots[program.shape[k]];
      const ComplexPack value = k == LaneProgram::kExponent ? asExponent(term) : narrowed(term, 100);
      next.shape[k] = isFirst ? value : select(lanes, value, next.shape[k]);
    }
  }

  HWY_NOINLINE void commit(TypedState& lane, const Mask& on, const Mask& started, const Pack& steps,
                           const Attempt& next) {
    const Pack previous = select(started, roughLogSize(next.before), WidePack::kTwosOfZero);
    recorder_.takeSlope(lane, started, steps, next.logSlope);
    lane.slope = next.slope.value;
    if (recorder_.isRelief) {
      const Pack size = squaredSize(narrowed(next.before, 200));
      lane.squaredSize = select(started, size, lane.squaredSize);
      const Pack rate = exp((logRateOf(lane) - max(previous, roughLog(size + 1) * 0.5)) * 2);
      const auto shapeOf = [&](int shape) HWY_ATTR -> const ComplexPack& { return next.shape[shape]; };
      recorder_.takeShape(lane, started, rate, shapeOf);
      recorder_.takeFall(lane, started, shapeOf);
    }

    hasMemory() ? takeWithMemory(lane, on, started, next)
                : takeRates(lane, on, next.rateX, next.rateY, next.slope);
    lane.value = select(on, next.kept.value, lane.value);
    lane.twos = select(on, next.kept.twos, lane.twos);
    lane.error = select(on, logOfBoth(lane.error + next.logSlope, next.logRounding), lane.error);
    lane.place = select(on, lane.place + 1, lane.place);

    const Pack level = mulAdd(next.value.twos, kLn2, log(squaredSize(next.value.value)) * 0.5);
    lane.level = select(on, level, lane.level);
    lane.previous = select(on, previous, lane.previous);
    lane.logRate = select(on, next.logRate, lane.logRate);
    lane.direction = select(on, next.value.value, lane.direction);
    lane.ascent = select(on, ascentOf(next.value.value, lane.rateX, lane.rateY, isHolomorphic_), lane.ascent);
    // An escape that no exp has brought about gets a dome of even height.
    lane.exponentIm = select(on, select(started & (next.exponent.re > level * 0.5), next.exponent.im, level),
                             lane.exponentIm);
  }

  /// Finds whether the lanes escape, and whether their numbers can be believed.
  HWY_NOINLINE void examine(TypedState& lane, const Mask& on, const Mask& started, const Mask& finishes,
                            const Pack& threshold, const Attempt& next) {
    const Mask restsAtZero =
        hasMemory() ? noLane() : started & (max(next.before.twos, next.value.twos) <= WidePack::kTwosOfZero);
    Pack objection = select(restsAtZero, outcomeCode(Outcome::Settled), kRunning);
    // A value that equals the bailout has not passed it, whatever rounding says.
    Mask escapes = lane.level > mulAdd(threshold, 1 + 0x1p-50, 0x1p-50);
    const Pack relativeError = lane.error - max(lane.level, 0);
    const Mask isLost = lane.error > next.logRate + std::log(launch_.lostTolerance());
    if (const Mask isBeside = kHasReferences ? on & (Pack(0) <= lane.source) : noLane(); any(isBeside))
      follow(lane, isBeside, threshold, next, escapes, objection);
    objection = select(escapes | finishes, kRunning, objection);

    const Pack margin = roughLog(abs(lane.level - threshold) * 1e-3);
    const Pack harmless = select(escapes, margin, min(margin, std::log(launch_.harmlessError())));
    // A huge value that is mostly this step's rounding may be a small one, unless only its phase is lost.
    const Mask cancels =
        escapes & (next.logRounding > lane.level - 3) & (abs(next.exponent.im) < (kFloatLanes ? 200 : 1e11));
    if (!hasMemory())
      objection = select(
          ((isLost & (relativeError > harmless)) | cancels) & (lane.level < (kFloatLanes ? 1e3 : 1e12)),
          outcomeCode(Outcome::Glitched), objection);
    // What exp has left out of a great exponent.
    const Pack unheld =
        kFloatLanes ? lane.level * max(next.exponent.re * (1 / kHighestWidePower), 1) : lane.level;
    lane.level = select(on & escapes, max(unheld, threshold), lane.level);
    lane.escapes = select(on, select(escapes, 1, 0), lane.escapes);
    lane.objection = select(on, objection, lane.objection);
    if (any(finishes)) finisher_.apply(lane, finishes);
    handBack(lane, on & (!(escapes | finishes)) & equal(objection, kRunning) & (lane.source < 0));
  }

  /// For lanes that have stepped beside a reference: they stay, change to another, or go on alone.
  HWY_NOINLINE void follow(TypedState& lane, const Mask& on, const Pack& threshold, const Attempt& next,
                           Mask& escapes, Pack& objection) {
    // Doubles then serve until the orbit has contracted by e to this power.
    constexpr double kSpareGrowth = 7;
    const Pack logOffset = roughLogSize(next.kept);
    const Pack plainError = max(lane.level, 0) + std::log(2 * kRoundoff);
    const Mask isApart = next.logRate + logTolerance_ > plainError + kSpareGrowth;
    const Mask isFar = logOffset > max(lane.level - 3, -7);
    const Mask parts = launch_.references->isPrivate() ? noLane() : on & (isApart | isFar);

    const ReferenceReader::Findings findings = reader_.arrive(lane, on, on & !parts);
    const Mask isDecided = (!equal(findings.side, 0)) & equal(threshold, launch_.rule.logBailout);
    escapes = (isDecided & (findings.side > 0)) | (escapes & !isDecided);
    // It has fallen nearer to a chaotic singular orbit than any number of digits would follow.
    if (launch_.rule.plane == Plane::Dynamic)
      objection = select(findings.isSpent & (lane.source > 0) & (logOffset < lane.error),
                         outcomeCode(Outcome::Undecided), objection);

    const Mask leaves = parts | findings.ends;
    lane.source = select(leaves, TypedState::kAlone, lane.source);
    lane.value = select(leaves, next.value.value, lane.value);
    lane.twos = select(leaves, next.value.twos, lane.twos);
    lane.error = select(leaves, logOfBoth(lane.error, roughLogError(next.value)), lane.error);
  }

  /// Makes plain lanes of those in `on` that doubles can hold.
  HWY_INLINE void handBack(TypedState& lane, const Mask& on) const {
    if (!any(on)) return;
    // Of a rate this large only the direction matters, and how it compares with the error.
    const Pack excess = floor((lane.logRate - max(lane.level, 0) - 70) * (1 / kLn2));
    const Pack cut = select(on & (excess > 100), excess, 0);
    lane.rateTwos = lane.rateTwos - cut;
    lane.error = negMulAdd(cut, kLn2, lane.error);

    Mask fits = on & (lane.level < highestPlainLevel(launch_.rule)) & (lane.level > -kPlainLevel) &
                (max(lane.rateTwos * kLn2, lane.error) < (kFloatLanes ? 30 : 140));
    if (hasMemory()) fits = fits & (lane.memory.twos * kLn2 < kPlainLevel);
    const Pack rateScale = select(fits, scaleOf(lane.rateTwos, kSafeTwos), 1);
    if (hasMemory()) {
      TypedState::Memory& memory = lane.memory;
      memory = {scaled(memory.value, select(fits, scaleOf(memory.twos, kSafeTwos), 1)),
                scaled(memory.rateX, rateScale), scaled(memory.rateY, rateScale), memory.probe,
                select(fits, 0, memory.twos)};
    }
    lane.value = scaled(lane.value, select(fits, scaleOf(lane.twos, kSafeTwos), 1));
    lane.rateX = scaled(lane.rateX, rateScale);
    lane.rateY = scaled(lane.rateY, rateScale);
    lane.twos = select(fits, 0, lane.twos);
    lane.rateTwos = select(fits, 0, lane.rateTwos);
    lane.error = select(fits, exp(lane.error * 2), lane.error);
    lane.source = select(fits, TypedState::kPlain, lane.source);
  }

  const TypedLaunch& launch_;
  const StepRecorder& recorder_;
  const Finisher& finisher_;
  bool isHolomorphic_;
  double logTolerance_;
  /// How many of LaneProgram::Shape are needed.
  size_t shapes_;
  Machine alone_, beside_;
  ReferenceReader reader_;
  size_t rounds_ = 0;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
