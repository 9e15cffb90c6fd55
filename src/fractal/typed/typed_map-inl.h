// A typed formula as an OrbitMap. It sprints by plain steps, and a lane whose next step needs more
// takes careful ones as a detour.
#if defined(TETRAZOOM_TYPED_MAP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_MAP_INL_H
#undef TETRAZOOM_TYPED_MAP_INL_H
#else
#define TETRAZOOM_TYPED_MAP_INL_H
#endif

#include "fractal/depth/series-inl.h"
#include "fractal/typed/careful-inl.h"
#include "fractal/typed/walker-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <bool kRelief>
class TypedMap : public UsualMap {
 public:
  using State = TypedState;
  using Contraction = SummedContraction;
  using Walker = TypedWalker;
  static constexpr size_t kStride = 1, kLongestSprint = 12;
  static constexpr bool kDetours = true, kHasRate = kRelief, kMayHaveTrap = false, kIsCautious = true,
                        kEndsInDetours = true;
  static constexpr double kMostSteps = kFloatLanes ? 4096 : kInfinity;

  HWY_NOINLINE explicit TypedMap(const Launch& launch)
      : launch_(*launch.typed),
        programs_(launch_.programs),
        recorder_(launch_),
        machine_(programs_.plain, programs_.constants.value(), launch_),
        finisher_(launch_),
        careful_(launch_, recorder_, finisher_),
        slots_(machine_.slots.data()),
        series_(launch.isSpread ? std::optional(PackSeries(launch, 0)) : std::nullopt),
        isHolomorphic_(programs_.isHolomorphic),
        hasSlopes_(launch.rule->formula->terrain == Terrain::Slopes),
        isFallRare_(readsFallsOnlyAtRecords(launch)),
        keepsFall_(launch.rule->channels.has(Channel::Dome) && !isFallRare_),
        hasHalo_(launch.rule->channels.has(Channel::Halo) && launch.rule->plane == Plane::Parameter),
        greatestSize_(std::exp(2 * highestPlainLevel(launch_.rule))),
        sizeWeight_(kPlainRange / greatestSize_),
        lossy_(launch_.tolerance() * launch_.tolerance()),
        lost_(launch_.lostTolerance() * launch_.lostTolerance()),
        harmless_(launch_.harmlessError() * launch_.harmlessError()) {
    const LaneProgram& lanes = programs_.plain;
    for (const Instruction& instruction : lanes.program.code(Stage::Step)) {
      for (const int slot : {instruction.a, instruction.b, instruction.c}) hoist(slot);
    }
    for (const int slot : {lanes.step.value, lanes.step.rateX, lanes.step.rateY, lanes.slope, lanes.passes,
                           lanes.margin, lanes.marginRate})
      hoist(slot);
    for (const int slot : lanes.step.memory) hoist(slot);
    for (const int slot : lanes.shape) hoist(slot);
  }

  template <class Visit>
  HWY_INLINE void visitState(State& state, Visit& visit) const {
    visit(state.position, state.source, state.place, state.value, state.twos, state.rateX, state.rateTwos,
          state.error, state.certainty, state.mostCertainty, state.logSlope);
    if (!isHolomorphic_) visit(state.rateY, state.probe);
    if (hasMemory())
      visit(state.memory.value, state.memory.rateX, state.memory.rateY, state.memory.probe,
            state.memory.twos);
    finisher_.visitState(state.finish, visit);
    if (kRelief && hasHalo_) visit(state.logHaloUnit);
    if (kRelief && keepsFall_) {
      visit(state.fall.rate);
      if (programs_.hasExponent) visit(state.fall.exponent, state.fall.hidden);
    }
    for (const Handover& handover : hoisted_) {
      visit(slots_[handover.slot].value);
      if (handover.isTracked) visit(slots_[handover.slot].error);
    }
  }
  template <class Visit>
  HWY_INLINE void visitEnd(State& state, Visit& visit) const {
    visit(state.level, state.previous, state.direction);
    if constexpr (kRelief) visit(state.exponentIm, state.logRate, state.ascent);
    if (kRelief && hasHalo_) visit(state.logHaloUnit, state.logSlope);
    if (finisher_.arrives) visit(state.finish.attractor, state.finish.part);
  }

  HWY_INLINE void start(State& state, const ComplexPack& position) const {
    machine_.goTo(position);
    const LaneProgram& lanes = programs_.plain;
    PlainPack first = slots_[lanes.start.value];
    state.position = position;
    state.rateX = slots_[lanes.start.rateX].value;
    if (series_) {
      const ScaledValue shared = series_->at(position);
      first = {shared.value, squaredSize(shared.value)};
      state.rateX = shared.derivative;
    }
    state.value = first.value;
    state.rateY = slots_[lanes.start.rateY].value;
    state.probe = Complex(0.8, 0.6);
    state.twos = state.rateTwos = state.logSlope = 0;
    state.certainty = launch_.certainty;
    state.mostCertainty = launch_.mostCertainty;
    state.fall = {Complex(), 0, Complex()};
    if (kRelief && hasHalo_)
      state.logHaloUnit =
          mulAdd(roughLog(squaredSize(slots_[lanes.haloUnit].value)), 0.5, launch_.patch.step.logSize());

    Mask isPlain = (squaredSize(first.value) < greatestSize_) &
                   (first.error + squaredRateOf(state.rateX, state.rateY, isHolomorphic_) < kPlainRange);
    if (finisher_.isWanted()) Finisher::start(state.finish);
    if (hasMemory()) {
      const auto [value, rateX, rateY] = lanes.start.memory;
      state.memory = {slots_[value].value, slots_[rateX].value, slots_[rateY].value, Complex(0, 0.6), 0};
      state.probe = Complex(0.8);
      isPlain = isPlain & (greatestOfMemory(lanes.start) < kPlainRange);
    }
    if (launch_.startsBeside) isPlain = noLane();
    state.place = select(isPlain, 0, State::kUnstarted);
    state.source = select(isPlain, State::kPlain, launch_.startsBeside ? 0 : State::kAlone);
    state.error = select(isPlain, first.error * (kRoundoff * kRoundoff), WidePack::kTwosOfZero);
  }

  static HWY_INLINE const ComplexPack& startingRate(const State& state) { return state.rateX; }

  HWY_INLINE void open(State& state, const Pack& /*threshold*/) const {
    state.escapes = 0;
    state.objection = kRunning;
    if constexpr (kRelief) {
      state.squaredRate = state.squaredSize = 0;
      if (!keepsFall_) state.fall.rate = Complex();
      if (!keepsFall_ || !programs_.hasExponent) state.fall = {Complex(), 0, state.fall.rate};
    }
    hasStepped_ = false;
    loadInputs(state);
  }

  static HWY_INLINE Mask canStep(const State& state) { return equal(state.source, State::kPlain); }

  HWY_INLINE Mask step(State& state, const Mask& on, const Pack& steps) const {
    const LaneProgram& lanes = programs_.plain;
    if (std::exchange(hasStepped_, true)) passOnResults(state);
    execute(isFallRare_ ? lanes.program.usualStep() : lanes.program.fusedStep(), slots_);
    Pack growth = squaredSize(slots_[lanes.slope].value);
    if (hasMemory()) growth = growth + squaredSize(slots_[lanes.memoryProbe].value);
    // A memory or a test that is out of range spoils it, and so refuses the step.
    if (hasMemory())
      growth = select(greatestOfMemory(lanes.step) < kPlainRange, growth,
                      std::numeric_limits<double>::quiet_NaN());
    const Mask moves = plainStepHasDone(
        state, on, !kFloatLanes && finisher_.hasTest ? growth + slots_[lanes.passes].error : growth);

    Pack logSlope = (recorder_.measuresCycles ? log(growth) : roughLog(growth)) * 0.5;
    // What a plain exp leaves out of a deep fall.
    if (kRelief && !programs_.falls.empty())
      logSlope = logSlope + min(machine_(LaneProgram::kExponent).re + kPlainLevel, 0);
    recorder_.takeSlope(state, moves, steps, logSlope);
    if (recorder_.measuresCycles) state.slope = slots_[lanes.slope].value;
    if constexpr (kRelief) {
      const Pack size = squaredSize(slots_[kZ].value);
      state.squaredSize = select(moves, size, state.squaredSize);
      recorder_.takeShape(
          state, moves,
          squaredRateOf(slots_[kRateX].value, slots_[kRateY].value, isHolomorphic_) / (size + 1), machine_);
      if (!isFallRare_) recorder_.takeFall(state, moves, machine_);
    }

    if (finisher_.isWanted() && !recorder_.measuresCycles) {
      if (finisher_.hasTest && any(moves & (slots_[lanes.passes].value.re > 0)))
        execute(lanes.program.lastStep(), slots_);
      state.source = select(finisher_.take(state, moves, lastStep(growth)), State::kFinished, state.source);
    }
    if (hasMemory()) {
      takeMemory(state, moves);
    } else if (!isHolomorphic_) {
      state.probe = select(moves, unitOf(slots_[lanes.slope].value), state.probe);
    }
    if (!isHolomorphic_) state.rateY = select(moves, slots_[lanes.step.rateY].value, state.rateY);
    state.value = select(moves, slots_[lanes.step.value].value, state.value);
    state.rateX = select(moves, slots_[lanes.step.rateX].value, state.rateX);
    return moves;
  }

  static HWY_INLINE Mask needsDetour(const State& state) { return !canStep(state); }
  HWY_INLINE void beginDetours(State& state) const { careful_.begin(state); }
  HWY_INLINE void setMeasuring(bool isMeasuring) const { recorder_.measuresCycles = isMeasuring; }
  template <class Skip>
  HWY_INLINE Mask detour(State& state, const Mask& on, const Pack& steps, const Pack& threshold,
                         const Skip& skip, const Pack* mostRate) const {
    return careful_.advance(state, on, steps, threshold, skip, mostRate);
  }

  /// An early search is only for an orbit that seems to creep to a fixed point.
  static HWY_INLINE Mask canSearch(const State& state, const Pack& steps) {
    return canStep(state) & ((steps > kLowLimit) | (abs(state.logSlope) < 0.2));
  }
  [[nodiscard]] HWY_NOINLINE Walker walker(const State& state) const {
    if (!searchMachine_) searchMachine_.emplace(programs_.search, programs_.searchConstants.value(), launch_);
    return {*searchMachine_, recorder_, state, greatestSize_, launch_.rule.formula->typed->reachesAnyCycle};
  }
  static HWY_INLINE void place(State& state, const ScaledValue& at) {
    state.value = state.direction = at.value;
    state.rateX = at.derivative;
    state.error = 0;
  }

  static constexpr bool observesStart() { return false; }
  [[nodiscard]] HWY_INLINE bool hasFloor() const { return floor() > -kInfinity; }
  [[nodiscard]] HWY_INLINE double floor() const { return launch_.limits.contractionFloor; }
  static HWY_INLINE const Pack& logSlope(const State& state) { return state.logSlope; }
  /// Beside a critical point, a plain step's slope below this is only rounding, and would hide the period.
  [[nodiscard]] HWY_INLINE Pack exactLogSlope(const State& state) const {
    constexpr double kLeastLogSlope = -30;
    return programs_.hasExponent
               ? state.logSlope
               : select(state.source < 0, max(state.logSlope, kLeastLogSlope), state.logSlope);
  }
  static HWY_INLINE const ComplexPack& slopeDirection(const State& state) { return state.slope; }
  static HWY_INLINE const Pack& certainty(const State& state) { return state.certainty; }
  static HWY_INLINE void makeCertain(State& state, const Mask& lanes) {
    state.certainty = select(lanes, kEndless, state.certainty);
  }

  /// Careful steps have these already. The lanes that end here are plain.
  HWY_INLINE void close(State& state) const {
    state.level = roughLog(squaredSize(state.value)) * 0.5;
    state.previous = state.exponentIm = 0;
    state.direction = state.value;
    if constexpr (kRelief) {
      state.logRate = roughLog(squaredRateOf(state.rateX, state.rateY, isHolomorphic_)) * 0.5;
      state.ascent = ascentOf(state.value, state.rateX, state.rateY, isHolomorphic_);
    }
    if (finisher_.isWanted()) finisher_.apply(state, equal(state.source, State::kFinished));
  }
  static HWY_INLINE Mask passes(const State& state, Pack& /*steps*/, const Pack& /*threshold*/,
                                const Mask& /*present*/) {
    return state.escapes > 0;
  }
  static HWY_INLINE const Pack& objection(const State& state, const Pack& /*steps*/) {
    return state.objection;
  }

  static HWY_INLINE const Pack& level(const State& state) { return state.level; }
  /// On slopes, the level that an orbit would have reached if its last step had had the formula's degree.
  /// Colours that take the step's fraction from it then have no seams, whatever the growth was.
  [[nodiscard]] HWY_INLINE Pack lastLevel(const State& state, const Mask& escaped) const {
    const OrbitRule& rule = launch_.rule;
    const Pack level = max(state.level, -1e30);
    if (!hasSlopes_ || rule.channels.has(Channel::Level) || rule.logBailoutTop > rule.logBailout ||
        !any(escaped))
      return level;
    const Pack excess = log(level * (1 / rule.logBailout));
    const Pack shortfall = -log(max(state.previous * (1 / rule.logBailout), 0.01));
    const Pack part = clamp(excess / max(excess + shortfall, 1e-9), 0, 1);
    return select(escaped, max(exp(part * std::log(rule.formula->degree)), 1) * rule.logBailout, level);
  }
  static HWY_INLINE Pack angle(const State& state) { return arg(state.direction) * (0.5 / kPi); }
  /// After a step. A careful one has left z in its direction and level.
  static HWY_INLINE ComplexPack z(const State& state) {
    return select(canStep(state), state.value, scaled(unitOf(state.direction), exp(state.level)));
  }
  static HWY_INLINE ComplexPack value(const State& state) { return z(state); }

  [[nodiscard]] HWY_INLINE bool hasSlopes() const { return hasSlopes_; }
  [[nodiscard]] HWY_INLINE bool hasFalls() const { return programs_.hasExponent; }
  [[nodiscard]] HWY_INLINE Fall fall(const State& state) const {
    if (!isFallRare_ || !hasStepped_) return state.fall;
    execute(programs_.plain.program.rareStep(), slots_);
    return recorder_.fallOf(state.logSlope, machine_);
  }
  static HWY_INLINE Pack squaredRate(const State& state) { return state.squaredRate; }
  [[nodiscard]] HWY_INLINE Pack lastSquaredRate(const State& state) const {
    const Pack rate = exp(min(state.logRate - max(state.level, 0), 130) * 2);
    return hasSlopes_ ? rate : rate / (squaredSize(logarithm(state)) + 1);
  }
  static HWY_INLINE Mask isNearSet(const State& state) { return state.squaredSize < 16; }
  static HWY_INLINE Traced traced(const State& state) { return state.traced; }
  static HWY_INLINE const ComplexPack& tracedZ(const State& state) { return state.tracedZ; }
  static HWY_INLINE ComplexPack logarithm(const State& state) {
    return {max(state.level, -1e30), state.exponentIm};
  }
  static HWY_INLINE ComplexPack ascent(const State& state) { return state.ascent; }
  static HWY_INLINE Pack attractor(const State& state) { return state.finish.attractor; }
  static HWY_INLINE Pack lastStepPart(const State& state) { return state.finish.part; }
  static HWY_INLINE Pack previousLevel(const State& state) { return state.previous; }
  /// Of the value before the last, to match the contraction before the last step.
  static HWY_INLINE Pack logRateOverDeltaC(const State& state) {
    return state.logRate - state.logSlope - state.logHaloUnit;
  }

 private:
  /// Most orbits never set one, and falls take up to half of a step's time.
  static bool readsFallsOnlyAtRecords(const Launch& launch) {
    const Channels& channels = launch.rule->channels;
    return channels.has(Channel::Dome) && !launch.limits.trustsDrop && !channels.has(Channel::Linger) &&
           !channels.has(Channel::Period) && !channels.has(Channel::Distance);
  }

  /// A slot of Stage::Point that steps read goes with its orbit.
  void hoist(int slot) {
    const std::span<const Handover> all = programs_.plain.program.handovers(Stage::Point);
    const auto found = std::ranges::find(all, slot, &Handover::slot);
    if (found != all.end() && slot != kSpacing && slot != kSpacingUp &&
        std::ranges::count(hoisted_, slot, &Handover::slot) == 0)
      hoisted_.push_back(*found);
  }

  /// The lanes in `on` for which it has. The others are marked as refused.
  HWY_INLINE Mask plainStepHasDone(State& state, const Mask& on, const Pack& growth) const {
    const LaneProgram& lanes = programs_.plain;
    const PlainPack& next = slots_[lanes.step.value];
    const Pack rate =
        squaredRateOf(slots_[lanes.step.rateX].value, slots_[lanes.step.rateY].value, isHolomorphic_);
    Mask moves = on;
    TETRAZOOM_EACH_VECTOR {
      const auto all = [](double x) HWY_ATTR { return hn::Set(Reals(), static_cast<Real>(x)); };
      const auto times = [&](Vector x, double factor) HWY_ATTR { return x * all(factor); };
      const Vector size =
          hn::MulAdd(next.value.re.v[k], next.value.re.v[k], next.value.im.v[k] * next.value.im.v[k]);
      const Vector rounding = times(next.error.v[k], kRoundoff * kRoundoff);
      const Vector error = hn::MulAdd(state.error.v[k], growth.v[k], rounding);
      const Vector greatest =
          hn::MulAdd(size, all(sizeWeight_), next.error.v[k] + growth.v[k]) + (rate.v[k] + error);
      const Vector harmless = all(harmless_);
      auto fits = hn::And(size > all(1 / kPlainRange), greatest < all(kPlainRange));
      // It must not be glitched, nor lose so much in this step that a source would serve it better.
      fits = hn::And(fits, error <= hn::Max(times(rate.v[k], lost_), hn::MulAdd(size, harmless, harmless)));
      if (!kFloatLanes && launch_.references != nullptr)
        fits = hn::And(fits, rounding <= hn::Max(times(rate.v[k], lossy_), times(error, 0.97)));
      moves.v[k] = hn::And(on.v[k], fits);
      state.error.v[k] = hn::IfThenElse(moves.v[k], error, state.error.v[k]);
      state.source.v[k] =
          hn::IfThenElse(hn::AndNot(moves.v[k], on.v[k]), all(State::kRefused), state.source.v[k]);
    }
    return moves;
  }

  /// An assignment would go in halves of vectors, which are slow to read back whole.
  static HWY_INLINE void copy(const ComplexPack& from, ComplexPack& to) {
    TETRAZOOM_EACH_VECTOR {
      to.re.v[k] = from.re.v[k];
      to.im.v[k] = from.im.v[k];
    }
  }

  /// The program goes on in every lane, so that its next step need not wait to learn which have moved.
  HWY_INLINE void passOnResults(const State& state) const {
    const LaneProgram& lanes = programs_.plain;
    // With a memory, a result may be the slot of an input.
    if (hasMemory()) return loadInputs(state);
    if (!isHolomorphic_) {
      copy(unitOf(slots_[lanes.slope].value), slots_[kProbe].value);
      copy(slots_[lanes.step.rateY].value, slots_[kRateY].value);
    }
    copy(slots_[lanes.step.value].value, slots_[kZ].value);
    copy(slots_[lanes.step.rateX].value, slots_[kRateX].value);
  }

  HWY_INLINE void loadInputs(const State& state) const {
    copy(state.value, slots_[kZ].value);
    copy(state.rateX, slots_[kRateX].value);
    if (isHolomorphic_) return;
    copy(state.rateY, slots_[kRateY].value);
    copy(state.probe, slots_[kProbe].value);
    if (!hasMemory()) return;
    copy(state.memory.value, slots_[kMemory].value);
    copy(state.memory.rateX, slots_[kMemoryRateX].value);
    copy(state.memory.rateY, slots_[kMemoryRateY].value);
    copy(state.memory.probe, slots_[kMemoryProbe].value);
  }

  [[nodiscard]] HWY_INLINE bool hasMemory() const { return !kFloatLanes && programs_.hasMemory; }

  [[nodiscard]] HWY_INLINE Pack greatestOfMemory(const LaneProgram::Result& result) const {
    const auto [value, rateX, rateY] = result.memory;
    return squaredSize(slots_[value].value) + slots_[value].error +
           squaredRateOf(slots_[rateX].value, slots_[rateY].value, false);
  }

  HWY_INLINE void takeMemory(State& state, const Mask& on) const {
    const LaneProgram& lanes = programs_.plain;
    const auto [value, rateX, rateY] = lanes.step.memory;
    const auto [ofZ, ofMemory] = jointUnitOf(slots_[lanes.slope].value, slots_[lanes.memoryProbe].value);
    State::Memory& memory = state.memory;
    memory = {select(on, slots_[value].value, memory.value), select(on, slots_[rateX].value, memory.rateX),
              select(on, slots_[rateY].value, memory.rateY), select(on, ofMemory, memory.probe), memory.twos};
    state.probe = select(on, ofZ, state.probe);
  }

  [[nodiscard]] HWY_INLINE Finisher::Step lastStep(const Pack& growth) const {
    const LaneProgram& lanes = programs_.plain;
    const auto at = [&](int slot) HWY_ATTR -> const ComplexPack& { return slots_[slot].value; };
    return {at(lanes.passes).re,
            at(lanes.margin).re,
            at(lanes.marginRate),
            at(lanes.step.value),
            at(lanes.step.value) - at(kZ),
            at(lanes.step.rateX) - at(kRateX),
            at(lanes.step.rateY) - at(kRateY),
            growth,
            hasMemory() ? squaredSize(at(lanes.step.memory[0]) - at(kMemory)) : 0};
  }

  const TypedLaunch& launch_;
  const Programs& programs_;
  mutable StepRecorder recorder_;
  PlainMachine machine_;
  mutable std::optional<PlainMachine> searchMachine_;
  Finisher finisher_;
  mutable CarefulSteps careful_;
  PlainPack* slots_;
  std::optional<PackSeries> series_;
  std::vector<Handover> hoisted_;
  bool isHolomorphic_, hasSlopes_, isFallRare_, keepsFall_, hasHalo_;
  /// The slots hold a step's results, and still its inputs.
  mutable bool hasStepped_ = false;
  double greatestSize_, sizeWeight_, lossy_, lost_, harmless_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
