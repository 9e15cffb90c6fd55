// Moler's cycle test: each iterate is compared with the `history` before it, and the period is the
// least lag within the tolerance. For logarithmic maps, whose lanes hold v = Log z.
#if defined(TETRAZOOM_CYCLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_CYCLE_INL_H
#undef TETRAZOOM_CYCLE_INL_H
#else
#define TETRAZOOM_CYCLE_INL_H
#endif

#include "fractal/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <class Map>
class CycleOrbit {
 public:
  static constexpr size_t kBurst = 32;
  static constexpr double kLargestLevel = 709.782712893384;  // Of a double.

  /// `value` is the logarithm of the next iterate, number steps + 1.
  struct Lane {
    Pack point, steps, period;
    ComplexPack value, parameter;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point), visit(lane.steps), visit(lane.period), visit(lane.value.re);
  }
  template <class Visit>
  static HWY_INLINE void others(Lane& lane, Visit& visit) {
    visit(lane.value.im), visit(lane.parameter.re), visit(lane.parameter.im);
  }

  explicit CycleOrbit(const Launch& launch)
      : launch_(launch), history_(launch.rule->history), tolerance_(launch.rule->tolerance), iterations_(launch.patch.iterations) {}

  /// A ring of real parts, then one of imaginary parts.
  [[nodiscard]] size_t memory() const { return 2 * history_; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns /*memory*/) const {
    lane.parameter = Map::template parameterAt<false>(launch_, position).value;
    lane.value = lane.parameter;
    if (launch_.rule->plane == Plane::Dynamic) {
      lane.value = lane.parameter * mulAdd(position, launch_.patch.step.narrow(), launch_.point.narrow());
    }
    lane.steps = lane.period = 0;
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    return equal(lane.period, 0) & (lane.value.re <= kLargestLevel) & (lane.steps < iterations_);
  }

  HWY_INLINE void step(Lane& lane, const Mask& on, Columns memory, size_t clock) const {
    const ComplexPack z = exp(lane.value);
    const size_t filled = std::min(clock, history_);
    // Real parts alone rule out nearly every step, at a third of the cost.
    Pack nearest = kInfinity;
    for (size_t slot = 0; slot < filled; ++slot) nearest = min(nearest, abs(z.re - load(memory[slot])));
    if (any(on & (nearest < tolerance_))) {
      for (size_t lag = filled, slot = (clock - filled) % history_; lag > 0; --lag) {
        const ComplexPack earlier(load(memory[slot]), load(memory[history_ + slot]));
        const Mask matches = on & (squaredSize(z - earlier) < tolerance_ * tolerance_);
        lane.period = select(matches, static_cast<double>(lag), lane.period);
        if (++slot == history_) slot = 0;
      }
    }
    store(z.re, memory[clock % history_]);
    store(z.im, memory[history_ + clock % history_]);
    lane.value = select(on, lane.parameter * z, lane.value);
    lane.steps = select(on, lane.steps + 1, lane.steps);
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    const Mask cycles = lane.period > 0;
    const Mask overflows = (!cycles) & (lane.steps < iterations_);
    store(select(cycles, outcomeCode(Outcome::Settled), select(overflows, outcomeCode(Outcome::Escaped), 0)),
          samples[Samples::kOutcome] + at);
    store(select(overflows, lane.steps + 1, lane.steps), samples[Samples::kSteps] + at);
    store(lane.period, samples[Samples::kPeriod] + at);
  }

 private:
  const Launch& launch_;
  size_t history_;
  double tolerance_, iterations_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
