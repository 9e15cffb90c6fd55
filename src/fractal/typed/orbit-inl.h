// The escape test of a typed formula. Its bursts are plain steps in doubles, and a lane whose next step
// needs more is set aside for careful ones.
#if defined(TETRAZOOM_TYPED_ORBIT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_ORBIT_INL_H
#undef TETRAZOOM_TYPED_ORBIT_INL_H
#else
#define TETRAZOOM_TYPED_ORBIT_INL_H
#endif

#include "fractal/typed/careful-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class TypedOrbit {
 public:
  static constexpr size_t kBurst = 8;
  static constexpr bool kJoinsLate = true;
  using Lane = TypedLane;

  /// What lasts for a run. The lane loop copies an orbit, and all copies share this.
  struct Workspace {
    HWY_NOINLINE explicit Workspace(const TypedLaunch& launch)
        : trail(launch), slots(launch.programs.plain.program), careful(launch, trail) {
      const Program& program = launch.programs.plain.program;
      for (const Handover& handover : program.handovers(Stage::Shared))
        slots[handover.slot] = plainOf(launch.programs.constants.value()[handover.slot], handover.isExact);
      slots[kSpacing] = {
          flushed(launch.patch.step.exponent() < -400 ? Complex() : launch.patch.step.narrow()), 0};
      for (const Instruction& instruction : program.code(Stage::Step)) {
        for (const int slot : {instruction.a, instruction.b}) keep(program, slot);
      }
      const LaneProgram& lanes = launch.programs.plain;
      for (const int slot : {lanes.step.value, lanes.step.rateX, lanes.step.rateY, lanes.spread, lanes.bend})
        keep(program, slot);
    }

    TypedTrail trail;
    Slots<PlainPack> slots;
    CarefulSteps careful;
    /// The slots of Stage::Point that steps read, which go with their orbit.
    std::vector<Handover> hoisted;

   private:
    void keep(const Program& program, int slot) {
      const std::span<const Handover> all = program.handovers(Stage::Point);
      const auto found = std::ranges::find(all, slot, &Handover::slot);
      if (found != all.end() && slot != kSpacing && std::ranges::count(hoisted, slot, &Handover::slot) == 0)
        hoisted.push_back(*found);
    }
  };

  TypedOrbit(const TypedLaunch& launch, Workspace& workspace)
      : launch_(launch),
        program_(launch.programs.plain),
        work_(workspace),
        trail_(workspace.trail),
        slots_(workspace.slots.data()),
        isHolomorphic_(launch.programs.isHolomorphic),
        greatestSize_(std::exp(2 * launch.highestPlainLevel())),
        sizeWeight_(kPlainRange / greatestSize_),
        lossy_(launch.tolerance() * launch.tolerance()),
        lost_(launch.lostTolerance() * launch.lostTolerance()),
        harmless_(launch.harmlessError() * launch.harmlessError()) {}

  template <class Visit>
  HWY_INLINE void results(Lane& lane, Visit& visit) const {
    visit(lane.point, lane.steps, lane.outcome, lane.level, lane.previous, lane.direction);
    if (trail_.isRelief) visit(lane.exponentIm, lane.logRate, lane.dust, lane.trail.linger, lane.trail.dome);
    if (trail_.isLit)
      visit(lane.ascent, lane.basin.weight, lane.basin.height, lane.basin.slope, lane.trail.contraction);
  }

  template <class Visit>
  HWY_INLINE void state(Lane& lane, Visit& visit) const {
    visit(lane.point, lane.steps, lane.threshold, lane.position, lane.source, lane.place, lane.value,
          lane.twos, lane.rateX, lane.rateTwos, lane.error, lane.contraction, lane.record);
    if (!isHolomorphic_) visit(lane.rateY, lane.probe);
    TrailOf<Pack>& trail = lane.trail;
    if (trail_.isRelief)
      visit(trail.contraction, trail.drop, trail.linger, trail.dome, trail.deepest, lane.dust);
    if (trail_.isLit) visit(lane.basin.weight, lane.basin.height, lane.basin.slope);
    for (const Handover& handover : work_.hoisted) {
      visit(slots_[handover.slot].value);
      if (handover.isTracked) visit(slots_[handover.slot].error);
    }
  }

  static constexpr size_t memory() { return 0; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns /*memory*/) const {
    const PlainPack center = plainOf(launch_.point, false);
    const ComplexPack point = mulAdd(position, slots_[kSpacing].value, center.value);
    const Pack size = squaredSize(point);
    slots_[kPoint] = {point, plain::unlessTiny(size, size + center.error)};
    execute(program_.program.code(Stage::Point), slots_);

    const PlainPack& first = slots_[program_.start.value];
    lane.position = position;
    lane.value = first.value;
    lane.rateX = slots_[program_.start.rateX].value;
    lane.rateY = slots_[program_.start.rateY].value;
    lane.probe = Complex(0.8, 0.6);
    lane.place = lane.twos = lane.rateTwos = 0;
    lane.threshold = launch_.rule.logBailout;
    TypedTrail::start(lane);

    Mask isPlain = (squaredSize(first.value) < greatestSize_) &
                   (first.error + squaredRate(lane.rateX, lane.rateY, isHolomorphic_) < kPlainRange);
    if (launch_.startsBeside) isPlain = isPlain & !isPlain;
    lane.steps = select(isPlain, 0, Lane::kUnstarted);
    lane.source = select(isPlain, Lane::kPlain, launch_.startsBeside ? 0 : Lane::kAlone);
    lane.error = select(isPlain, first.error * (kRoundoff * kRoundoff), WidePack::kTwosOfZero);
  }

  HWY_INLINE void open(Lane& lane) const {
    trail_.open(lane);
    lane.outcome = select(equal(lane.source, Lane::kPlain), kRunning, kReturning);
    copy(lane.value, slots_[kZ].value);
    copy(lane.rateX, slots_[kRateX].value);
    if (isHolomorphic_) return;
    copy(lane.rateY, slots_[kRateY].value);
    copy(lane.probe, slots_[kProbe].value);
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    return equal(lane.outcome, kRunning) & trail_.goesOn(lane);
  }

  HWY_INLINE void step(Lane& lane, const Mask& on, Columns /*memory*/, size_t /*clock*/) const {
    execute(program_.program.fusedStep(), slots_);

    // Decide whether doubles have done.
    const PlainPack& next = slots_[program_.step.value];
    const Pack growth = squaredSize(slots_[program_.spread].value);
    const Sight sight = sightOf(growth);
    const Pack rate =
        squaredRate(slots_[program_.step.rateX].value, slots_[program_.step.rateY].value, isHolomorphic_);
    Mask moves = on;
    TETRAZOOM_EACH_VECTOR {
      const auto times = [](Vector x, double factor) HWY_ATTR { return x * hn::Set(Reals(), factor); };
      const Vector size =
          hn::MulAdd(next.value.re.v[k], next.value.re.v[k], next.value.im.v[k] * next.value.im.v[k]);
      const Vector rounding = times(next.error.v[k], kRoundoff * kRoundoff);
      const Vector error = hn::MulAdd(lane.error.v[k], growth.v[k], rounding);
      const Vector greatest = hn::MulAdd(size, hn::Set(Reals(), sizeWeight_), next.error.v[k] + growth.v[k]) +
                              (rate.v[k] + error);
      const Vector harmless = hn::Set(Reals(), harmless_);
      auto fits = hn::And(size > hn::Set(Reals(), 1 / kPlainRange), greatest < hn::Set(Reals(), kPlainRange));
      // It must not be blurred, nor lose so much in this step that a source would serve it better.
      fits = hn::And(fits, error <= hn::Max(times(rate.v[k], lost_), hn::MulAdd(size, harmless, harmless)));
      if (launch_.guide != nullptr)
        fits = hn::And(fits, rounding <= hn::Max(times(rate.v[k], lossy_), times(error, 0.97)));
      moves.v[k] = hn::And(on.v[k], fits);
      lane.error.v[k] = hn::IfThenElse(moves.v[k], error, lane.error.v[k]);
      lane.outcome.v[k] =
          hn::IfThenElse(hn::AndNot(moves.v[k], on.v[k]), hn::Set(Reals(), kReturning), lane.outcome.v[k]);
    }

    // Take the step.
    if (!isHolomorphic_) {
      update(kProbe, lane.probe, moves, unitOf(slots_[program_.spread].value));
      update(kRateY, lane.rateY, moves, slots_[program_.step.rateY].value);
    }
    update(kZ, lane.value, moves, next.value);
    update(kRateX, lane.rateX, moves, slots_[program_.step.rateX].value);
    trail_.observe(lane, moves, sight);
    lane.steps = select(moves, lane.steps + 1, lane.steps);
  }

  HWY_INLINE void close(Lane& lane, const Mask& present) const {
    const Mask ends = present & equal(lane.outcome, kRunning) & !trail_.goesOn(lane);
    if (!any(ends)) return;
    lane.outcome = select(ends, trail_.outcomeOf(lane), lane.outcome);
    lane.level = roughLog(squaredSize(lane.value)) * 0.5;
    lane.previous = lane.exponentIm = 0;
    lane.direction = lane.value;
    lane.logRate = roughLog(squaredRate(lane.rateX, lane.rateY, isHolomorphic_)) * 0.5;
    lane.ascent = ascentOf(lane.value, lane, isHolomorphic_);
  }

  /// In a sweep, an orbit that set a record below the top bailout goes on to its next record.
  HWY_INLINE Mask resume(Lane& lane, const Mask& ended) const {
    const double top = launch_.rule.logBailoutTop;
    if (top == launch_.rule.logBailout) return ended & !ended;
    const Mask record = ended & equal(lane.outcome, outcomeCode(Outcome::Escaped)) & (lane.level <= top);
    lane.threshold = select(record, lane.level, lane.threshold);
    return record;
  }

  HWY_INLINE void takeDetour(Lane& lane, const Mask& present) const { work_.careful.run(lane, present); }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    const Pack level = max(lane.level, -1e30);
    store(lane.outcome, samples[Samples::kOutcome] + at);
    store(lane.steps, samples[Samples::kSteps] + at);
    store(0, samples[Samples::kPeriod] + at);
    store(trail_.hasSlopes ? evenedLevel(lane) : level, samples[Samples::kLevel] + at);
    if (!trail_.isRelief)
      return store(trail_.hasSlopes ? arg(lane.direction) * (0.5 / kPi) : level,
                   samples[Samples::kPhase] + at);

    const Pack size = sqrt(mulAdd(level, level, lane.exponentIm * lane.exponentIm));
    store(size, samples[Samples::kPhase] + at);
    store(max(lane.previous, -1e30), samples[Samples::kPrevious] + at);
    store(dustOf(lane), samples[Samples::kDust] + at);
    store(lane.trail.linger, samples[Samples::kLinger] + at);
    store(trail_.isLit ? lane.basin.meanHeight() : trail_.domeOf(lane), samples[Samples::kDome] + at);
    if (!trail_.isLit) return;
    storeSlope(select(equal(lane.outcome, outcomeCode(Outcome::Settled)), lane.basin.slope, lane.ascent),
               samples, at);
    store(lane.exponentIm / max(size, kTiny), samples[Samples::kSine] + at);
    const Pack halo = lane.logRate + lane.trail.contraction - launch_.patch.step.logSize();
    store(trail_.isDynamic ? Pack(0) : clamp(halo, -1e3, 1e3), samples[Samples::kHalo] + at);
  }

 private:
  static HWY_INLINE PlainPack plainOf(const Wide& number, bool isExact) {
    if (!number.isZero() && std::abs(number.exponent()) > 300) return {Complex(), kInfinity};
    return {number.narrow(), isExact ? 0 : squaredSize(number.narrow())};
  }

  /// An assignment would go in halves of vectors, which are slow to read back whole.
  static HWY_INLINE void copy(const ComplexPack& from, ComplexPack& to) {
    TETRAZOOM_EACH_VECTOR {
      to.re.v[k] = from.re.v[k];
      to.im.v[k] = from.im.v[k];
    }
  }

  /// The program goes on in every lane, so that its next step need not wait for `moves`.
  HWY_INLINE void update(Input input, ComplexPack& own, const Mask& moves, const ComplexPack& next) const {
    own = select(moves, next, own);
    copy(next, slots_[input].value);
  }

  [[nodiscard]] HWY_INLINE Sight sightOf(const Pack& growth) const {
    Sight sight;
    sight.logSlope = roughLog(growth) * 0.5;
    if (!trail_.isRelief) return sight;
    sight.size = squaredSize(slots_[kZ].value);
    sight.relativeRate =
        squaredRate(slots_[kRateX].value, slots_[kRateY].value, isHolomorphic_) / (sight.size + 1);
    sight.fall = slots_[program_.fall].value;
    sight.bend = slots_[program_.bend].value;
    // What a plain exp leaves out of a deep fall.
    sight.logSlope = sight.logSlope + min(sight.fall.re + kPlainLevel, 0);
    return sight;
  }

  /// The level that an orbit would have reached if its last step had had the formula's degree. Colours that
  /// take the step's fraction from it then have no seams, whatever the growth was.
  [[nodiscard]] HWY_INLINE Pack evenedLevel(const Lane& lane) const {
    const OrbitRule& rule = launch_.rule;
    const Mask escaped = equal(lane.outcome, outcomeCode(Outcome::Escaped));
    if (rule.logBailoutTop > rule.logBailout || !any(escaped)) return max(lane.level, -1e30);
    const Pack excess = log(lane.level * (1 / rule.logBailout));
    const Pack shortfall = -log(max(lane.previous * (1 / rule.logBailout), 0.01));
    const Pack part = clamp(excess / max(excess + shortfall, 1e-9), 0, 1);
    return select(escaped, max(exp(part * std::log(rule.formula->degree)), 1) * rule.logBailout,
                  max(lane.level, -1e30));
  }

  [[nodiscard]] HWY_INLINE Pack dustOf(const Lane& lane) const {
    if (!trail_.hasSlopes) return select(lane.dust < 1e30, lane.dust, 1e30);
    // From the distance estimate, as for z² + c.
    const Pack level = clamp(lane.level, 0, 1e6);
    const Pack dust = exp(min(lane.logRate - max(lane.level, 0), 34) * 2) / mulAdd(level, level * 6, 6);
    return select(equal(lane.outcome, outcomeCode(Outcome::Dust)), 1e30, dust);
  }

  const TypedLaunch& launch_;
  const LaneProgram& program_;
  Workspace& work_;
  const TypedTrail trail_;
  PlainPack* slots_;
  bool isHolomorphic_;
  double greatestSize_, sizeWeight_, lossy_, lost_, harmless_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
