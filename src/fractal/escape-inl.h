// The escape test, for any map and with or without relief and perturbation. A `Map` supplies:
//
//   kLogarithmic                          as Dynamics::Traits
//   parameterAt(launch, position)         each point's parameter, gain and nudge rate
//   advance(value, parameter)             the step in doubles
//   advanceOffset(…)                      the step beside a reference orbit
//   derivative(value, next, d, push)      the step of the derivative
#if defined(TETRAZOOM_ESCAPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ESCAPE_INL_H
#undef TETRAZOOM_ESCAPE_INL_H
#else
#define TETRAZOOM_ESCAPE_INL_H
#endif

#include <cstring>

#include "fractal/lanes-inl.h"
#include "fractal/trail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// What differs from point to point on the parameter plane.
struct Parameter {
  ComplexPack value;
  Pack gain;
  ComplexPack nudgeRate;
};

/// A value, and its offset from the reference orbit.
struct Perturbed {
  ComplexPack value, offset;
};

template <class Map, bool kRelief, bool kDeep>
class EscapeOrbit {
 public:
  static constexpr size_t kBurst = Map::kLogarithmic ? 4 : 8;
  static constexpr bool kJoinsLate = true;

  struct Lane {
    Pack point, steps, threshold;
    ComplexPack value;
    Pack level;  // Stored only where it is not simply Re v.
    TrailOf<Pack> trail;
    Parameter parameter;
    // With kRelief:
    ComplexPack derivative;
    Pack previous, dust;
    // With kDeep. A negative place, −1 − place, marks a lane that waits for catchUp().
    ComplexPack offset, position;
    Pack place;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point), visit(lane.steps), visit(lane.threshold), visit(lane.value.re), visit(lane.value.im);
    visit(lane.trail.drop);
    if constexpr (!Map::kLogarithmic) visit(lane.level);
    if constexpr (kRelief)
      visit(lane.trail.linger), visit(lane.trail.dome), visit(lane.previous), visit(lane.dust);
  }

  template <class Visit>
  static HWY_INLINE void others(Lane& lane, Visit& visit) {
    visit(lane.parameter.value.re), visit(lane.parameter.value.im), visit(lane.parameter.gain);
    if constexpr (kRelief) {
      visit(lane.derivative.re), visit(lane.derivative.im), visit(lane.trail.deepest);
      visit(lane.parameter.nudgeRate.re), visit(lane.parameter.nudgeRate.im);
    }
    if constexpr (kDeep) {
      visit(lane.offset.re), visit(lane.offset.im), visit(lane.position.re), visit(lane.position.im),
          visit(lane.place);
    }
  }

  explicit EscapeOrbit(const Launch& launch)
      : launch_(launch),
        limits_(launch.limits),
        iterations_(launch.patch.iterations),
        // Only exponential maps look like dust while still iterating; z² + c shows it when it escapes.
        dustLimit_(Map::kLogarithmic ? launch.patch.dustLimit * launch.patch.dustLimit : kInfinity),
        top_(launch.rule->logBailoutTop),
        sweeps_(top_ > launch.rule->logBailout),
        nudge_(launch.center.nudge.narrow()),
        nudgeRate_(launch.nudgeRate.narrow()) {
    const bool nudgeIsLost = launch.nudgeRate.exponent() < kSmallestVectorExponent;
    if (kDeep && nudgeIsLost && (launch.reference->magnifiesLostOffsets || !Map::kLogarithmic)) {
      smallestOffset_ = std::ldexp(1, 2 * kSmallestVectorExponent);
    }
  }

  static constexpr size_t memory() { return 0; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns /*memory*/) const {
    const Walker& center = launch_.center;
    const ComplexPack t = scaled(position, 1 / launch_.patch.reach);
    ComplexPack quotient = launch_.spread[kSeriesTerms - 1], slope = Complex();
    for (size_t k = kSeriesTerms - 2; k > 0; --k) {
      if constexpr (kRelief) slope = mulAdd(slope, t, quotient);
      quotient = mulAdd(quotient, t, launch_.spread[k]);
    }
    lane.value = mulAdd(quotient, t, center.value.narrow());
    lane.level = levelOf(lane.value);
    lane.steps = center.steps;
    lane.threshold = center.threshold;
    lane.trail = {center.trail.drop, center.trail.linger, center.trail.dome, center.trail.deepest};
    lane.parameter = Map::template parameterAt<kRelief>(launch_, position);
    lane.derivative = scaled(mulAdd(slope, t, quotient), 1 / launch_.patch.reach);
    lane.previous = std::max(center.previous, -1e18);
    lane.dust = 0;
    if (launch_.observes(center.steps)) observe(lane, equal(0, 0));
    if constexpr (kDeep) {
      lane.offset = mulAdd(quotient, t, center.offset.narrow());
      lane.position = position;
      lane.place = launch_.startsWide() ? kNotStarted : center.place;
    }
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    Mask on = (height(lane) <= lane.threshold) & (lane.trail.drop <= limits_.dropLimit) &
              (lane.steps < iterations_);
    if constexpr (kRelief && Map::kLogarithmic) on = on & (lane.dust <= dustLimit_);
    if constexpr (kDeep) on = on & (Pack(0) <= lane.place);
    return on;
  }

  HWY_INLINE void step(Lane& lane, Mask on, Columns /*memory*/, size_t /*clock*/) const {
    // Past its highest level z² + c only doubles its level, and the value is left as it is.
    Mask moves = on;
    if constexpr (!Map::kLogarithmic) moves = on & (lane.level < Map::kHighestLevel);
    ComplexPack next;
    if constexpr (kDeep) {
      const Mask stalled = stepBesideReference(lane, moves, next);
      on = on & !stalled;
      moves = moves & !stalled;
    } else {
      next = Map::advance(lane.value, lane.parameter.value);
    }
    if constexpr (kRelief) {
      const ComplexPack derivative =
          Map::derivative(lane.value, next, lane.derivative, lane.parameter.nudgeRate);

      lane.derivative = select(moves, derivative, lane.derivative);
      lane.previous = select(on, level(lane), lane.previous);
    }
    lane.value = select(moves, next, lane.value);
    if constexpr (!Map::kLogarithmic)
      lane.level = select(moves, levelOf(lane.value), select(on, lane.level * 2, lane.level));
    lane.steps = select(on, lane.steps + 1, lane.steps);
    observe(lane, on);
  }

  /// In a sweep, an orbit that set a record below the top bailout goes on to its next record.
  HWY_INLINE Mask resume(Lane& lane, const Mask& ended) const {
    if (!sweeps_) return ended & !ended;
    const Mask record = ended & (lane.threshold < height(lane)) & (height(lane) <= top_);
    lane.threshold = select(record, height(lane), lane.threshold);
    return record;
  }

  HWY_INLINE Mask rescue(Lane& lane, Mask& ended, Samples& samples) const requires kDeep {
    const Mask waiting = ended & (lane.place < 0);
    if (!any(waiting)) return waiting;
    ended = ended & !waiting;
    Lane copy = lane;  // Keeps `lane` itself in registers.
    catchUpLanes(copy, waiting, samples);
    lane = copy;
    return waiting & (Pack(0) <= lane.place);
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    Pack outcome = select(lane.trail.drop > limits_.dropLimit, outcomeCode(Outcome::Settled),
                          outcomeCode(Outcome::Undecided));
    if constexpr (kRelief) outcome = select(lane.dust > dustLimit_, outcomeCode(Outcome::Dust), outcome);
    outcome =
        select(height(lane) > lane.threshold,
               select(level(lane) > 0, outcomeCode(Outcome::Escaped), outcomeCode(Outcome::Fell)), outcome);
    store(outcome, samples[Samples::kOutcome] + at);
    store(lane.steps, samples[Samples::kSteps] + at);
    store(0, samples[Samples::kPeriod] + at);
    if constexpr (Map::kLogarithmic) {
      // Both shrink alike to fit a float, since shading needs their ratio.
      Pack size = squaredSize(lane.value);
      TETRAZOOM_EACH_VECTOR size.v[k] = hn::Sqrt(size.v[k]);
      const Pack shrink = kFloatLanes ? Pack(1) : Pack(1e30) / max(size, 1e30);
      store(lane.value.re * shrink, samples[Samples::kLevel] + at);
      store(size * shrink, samples[Samples::kPhase] + at);
    } else {
      const ComplexPack around = select(lane.level > lane.threshold, lane.value, lane.value - limits_.trap);
      store(lane.level, samples[Samples::kLevel] + at);
      store(arg(around) * (0.5 / kPi), samples[Samples::kPhase] + at);
    }
    if constexpr (kRelief) {
      store(max(lane.previous, -1e30), samples[Samples::kPrevious] + at);
      store(select(lane.dust < 1e30, lane.dust, 1e30), samples[Samples::kDust] + at);
      store(lane.trail.linger, samples[Samples::kLinger] + at);
      store(lane.trail.dome, samples[Samples::kDome] + at);
    }
  }

 private:
  static constexpr double kNotStarted = -0.5;

  static HWY_INLINE Pack levelOf(const ComplexPack& value) {
    if constexpr (Map::kLogarithmic) return value.re;
    return log(squaredSize(value)) * 0.5;
  }
  static HWY_INLINE const Pack& level(const Lane& lane) {
    return Map::kLogarithmic ? lane.value.re : lane.level;
  }
  [[nodiscard]] HWY_INLINE Pack height(const Lane& lane) const {
    if constexpr (kRelief && Map::kLogarithmic) return max(level(lane), level(lane) * limits_.mirror);
    return level(lane);
  }

  HWY_INLINE void observe(Lane& lane, const Mask& on) const {
    if constexpr (kRelief) {
      const Pack inverse = Pack(1) / (squaredSize(lane.value) + 1);
      const TrailOf<Pack> trail = observed(lane.trail, level(lane), lane.parameter.gain, inverse, limits_);
      lane.trail = {select(on, trail.drop, lane.trail.drop), select(on, trail.linger, lane.trail.linger),
                    select(on, trail.dome, lane.trail.dome), trail.deepest};
      const Pack dust = squaredSize(lane.derivative) * inverse;
      if constexpr (Map::kLogarithmic) {
        lane.dust = max(lane.dust, dust);
      } else {
        // From the distance estimate, which no longer changes at the highest level. The 6 thins filaments.
        const Mask fresh = on & (lane.previous < Map::kHighestLevel);
        lane.dust = select(fresh, dust / mulAdd(lane.level, lane.level * 6, 6), lane.dust);
      }
    } else {
      lane.trail.drop = select(on, lane.trail.drop - (level(lane) + lane.parameter.gain), lane.trail.drop);
    }
    if constexpr (!Map::kLogarithmic) {
      const Mask trapped = squaredSize(lane.value - limits_.trap) < limits_.trapSquaredRadius;
      lane.trail.drop = select(trapped, kInfinity, lane.trail.drop);
    }
  }

  /// Sets `next`, moves the offset and rebases. Returns the lanes whose offset would underflow instead.
  HWY_INLINE Mask stepBesideReference(Lane& lane, const Mask& on, ComplexPack& next) const {
    const Reference& reference = *launch_.reference;
    const Pack place = select(on, lane.place + 1, 0);
    const ComplexPack target(gather(reference.real.data(), place), gather(reference.imaginary.data(), place));
    const Perturbed moved = Map::advanceOffset(
        {lane.value, lane.offset}, target, mulAdd(lane.position, nudgeRate_, nudge_), lane.parameter.value);
    next = moved.value;
    const Pack valueSize = squaredSize(moved.value), offsetSize = squaredSize(moved.offset);
    const Mask rebases =
        (valueSize < offsetSize) | equal(place, reference.singularEnd) | equal(place, reference.anchorEnd);
    const Mask stalled = on & (min(valueSize, offsetSize) < smallestOffset_);
    lane.offset = select(on & !stalled, select(rebases, moved.value, moved.offset), lane.offset);
    lane.place = select(stalled, -place, select(on, select(rebases, 0, place), lane.place));
    return stalled;
  }

  /// One lane of a pack in memory.
  struct LaneView {
    [[nodiscard]] double get(const Pack& pack) const {
      double value = 0;
      std::memcpy(&value, reinterpret_cast<const char*>(&pack) + index * sizeof value, sizeof value);
      return value;
    }
    [[nodiscard]] Complex get(const ComplexPack& pack) const { return {get(pack.re), get(pack.im)}; }
    void set(Pack& pack, double value) const {
      std::memcpy(reinterpret_cast<char*>(&pack) + index * sizeof value, &value, sizeof value);
    }
    void set(ComplexPack& pack, Complex value) const {
      set(pack.re, value.real()), set(pack.im, value.imag());
    }
    size_t index;
  };

  [[nodiscard]] Walker walkerOf(const Lane& lane, LaneView view) const {
    const Complex position = view.get(lane.position);
    if (view.get(lane.place) == kNotStarted) return walkerAt(launch_, position);
    Walker walker{.value = view.get(lane.value),
                  .offset = view.get(lane.offset),
                  .nudge = launch_.center.nudge + launch_.nudgeRate * position,
                  .place = static_cast<int>(-1 - view.get(lane.place)),
                  .steps = static_cast<int>(view.get(lane.steps)),
                  .trail = {view.get(lane.trail.drop), 0, 0, 0},
                  .threshold = view.get(lane.threshold)};
    if constexpr (kRelief) walker.derivative = view.get(lane.derivative);
    return walker;
  }

  HWY_NOINLINE void catchUpLanes(Lane& lane, const Mask& waiting, Samples& samples) const {
    const Pack flags = select(waiting, 1, 0);
    for (LaneView view{0}; view.index < kPackLanes; ++view.index) {
      if (view.get(flags) == 0) continue;
      Walker walker = walkerOf(lane, view);
      if (!catchUp(launch_, walker, static_cast<size_t>(view.get(lane.point)), samples)) continue;
      view.set(lane.value, walker.value.narrow());
      view.set(lane.offset, walker.offset.narrow());
      view.set(lane.derivative, walker.derivative.narrow());
      view.set(lane.level, launch_.dynamics().level(walker.value));
      view.set(lane.place, walker.place);
      view.set(lane.steps, walker.steps);
      view.set(lane.threshold, walker.threshold);
      view.set(lane.previous, walker.previous);
      view.set(lane.trail.drop, walker.trail.drop);
      view.set(lane.trail.linger, walker.trail.linger);
      view.set(lane.trail.dome, walker.trail.dome);
      view.set(lane.trail.deepest, walker.trail.deepest);
    }
  }

  const Launch& launch_;
  Limits limits_;
  double iterations_, dustLimit_, top_;
  bool sweeps_;
  Complex nudge_, nudgeRate_;
  double smallestOffset_ = 0;
};

template <class Map>
void runEscapeTest(const Launch& launch, const Points& points, Samples& samples) {
  const bool relief = launch.rule->detail == Detail::Relief;
  const auto plain =
      relief ? runLanes<EscapeOrbit<Map, true, false>> : runLanes<EscapeOrbit<Map, false, false>>;
  const auto deep = relief ? runLanes<EscapeOrbit<Map, true, true>> : runLanes<EscapeOrbit<Map, false, true>>;
  (launch.reference != nullptr ? deep : plain)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
