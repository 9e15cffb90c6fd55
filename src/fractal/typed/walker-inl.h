// The cycle search's walker for a typed formula. It starts where the slow orbit stands, and takes plain steps
// only.
#if defined(TETRAZOOM_WALKER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_WALKER_INL_H
#undef TETRAZOOM_WALKER_INL_H
#else
#define TETRAZOOM_WALKER_INL_H
#endif

#include "fractal/orbit/cycle_search-inl.h"
#include "fractal/typed/state-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class TypedWalker {
 public:
  static constexpr double kStepsToClose = 0;
  static constexpr bool kSkips = false, kFindsParabolic = true;

  /// `machine` has Programs::search.
  HWY_INLINE TypedWalker(const PlainMachine& machine, const StepRecorder& recorder, const TypedState& state,
                         double greatestSize, bool reachesAnyCycle)
      : start_(state.value),
        machine_(machine),
        recorder_(recorder),
        greatestSize_(greatestSize),
        reachesAnyCycle_(reachesAnyCycle) {
    machine.goTo(state.position);
  }

  [[nodiscard]] HWY_INLINE bool reachesAnyCycle() const { return reachesAnyCycle_; }
  [[nodiscard]] HWY_INLINE Walk first() const { return {{start_, Complex(), 0}, 0, 0, 1}; }

  HWY_NOINLINE Mask move(Walk& walk, const Mask& on, By by) const {
    machine_.slots[kZ].value = walk.at.value;
    machine_.slots[kRateX].value = walk.at.derivative;
    machine_.step();
    const ComplexPack& next = result(machine_.lanes.step.value);
    const ComplexPack& slope = result(machine_.lanes.slope);
    walk.squaredScale =
        max(squaredSize(slope), kTiny) / max(squaredSize(result(machine_.lanes.curvature)), kTiny);
    walk.at.derivative =
        select(on, by == By::Start ? slope * walk.at.derivative : result(machine_.lanes.step.rateX),
               walk.at.derivative);
    walk.at.value = select(on, next, walk.at.value);
    // One that escapes has no period.
    walk.steps = select(on, select(squaredSize(next) < greatestSize_, walk.steps + 1, kInfinity), walk.steps);
    return on;
  }

  [[nodiscard]] HWY_INLINE Pack logSlope(const Walk& /*walk*/) const {
    return roughLog(squaredSize(result(machine_.lanes.slope))) * 0.5;
  }
  [[nodiscard]] HWY_INLINE Pack logDistance(const Walk& walk) const {
    return roughLog(squaredSize(walk.at.value - start_));
  }

  [[nodiscard]] HWY_NOINLINE Fall fallOf(Walk walk, const Mask& lanes) const {
    const Pack period = walk.steps;
    walk.steps = 0;
    Fall narrowest{Complex(), 0, Complex()};
    Pack least = kInfinity;
    for (Mask on = lanes; any(on); on = on & (walk.steps < period)) {
      move(walk, on, By::Patch);
      const Pack slope = logSlope(walk);
      const Fall fall = recorder_.fallOf(slope, machine_);
      const Mask isLess = on & (slope < least);
      least = select(isLess, slope, least);
      narrowest = {select(isLess, fall.exponent, narrowest.exponent),
                   select(isLess, fall.hidden, narrowest.hidden), select(isLess, fall.rate, narrowest.rate)};
    }
    return narrowest;
  }

 private:
  [[nodiscard]] HWY_INLINE const ComplexPack& result(int slot) const { return machine_.slots[slot].value; }

  ComplexPack start_;
  const PlainMachine& machine_;
  const StepRecorder& recorder_;
  double greatestSize_;
  bool reachesAnyCycle_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
