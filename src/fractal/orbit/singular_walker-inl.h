// The cycle search's walker for a built-in formula. A `Step` is the formula on packs; it supplies:
//
//   kFirstValue, kFirstStep     a value that leads to the singular orbit, and its index
//   kStepsToClose               from the value of least slope to the end of the period
//   advance(value, parameter), derivative(value, next, derivative, deltaCRate)
//   roughLogSlope(value, parameter), fall(value, deltaCRate)
//   squaredScale(value)         the square of Dynamics::linearScale
//   mustRebase(value, rebaser), departure(value, parameter, deltaCRate), landed(value, rebaser)
#if defined(TETRAZOOM_SINGULAR_WALKER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SINGULAR_WALKER_INL_H
#undef TETRAZOOM_SINGULAR_WALKER_INL_H
#else
#define TETRAZOOM_SINGULAR_WALKER_INL_H
#endif

#include "fractal/orbit/cycle_search-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <class Step, bool kRebases>
class SingularWalker {
 public:
  static constexpr double kStepsToClose = Step::kStepsToClose;
  static constexpr bool kSkips = kRebases, kFindsParabolic = false;

  HWY_INLINE SingularWalker(const Rebaser& rebaser, const ComplexPack& position, const ComplexPack& parameter,
                            const ComplexPack& deltaCRate)
      : byPatch_(rebaser),
        byStart_(rebaser.withoutDeltaCRate()),
        position_(position),
        parameter_(parameter),
        deltaCRate_(deltaCRate) {}

  static HWY_INLINE Walk first() {
    return {{Complex(Step::kFirstValue), Complex(), 0}, Step::kFirstStep, 0, 1};
  }

  /// Rebases wait until no lane can take a plain step.
  HWY_INLINE Mask move(Walk& walk, const Mask& on, By by) const {
    const ComplexPack deltaCRate = by == By::Patch ? deltaCRate_ : Complex();
    Mask stepping = on;
    walk.skippedGrowth = 0;
    walk.squaredScale = Step::squaredScale(walk.at.value);
    if constexpr (kRebases) {
      stepping = on & !Step::mustRebase(walk.at, byPatch_);
      if (!any(stepping)) {
        rebase(walk, on, by == By::Patch ? byPatch_ : byStart_, deltaCRate);
        return on;
      }
    }
    const ComplexPack next = Step::advance(walk.at.value, parameter_);
    const ComplexPack derivative = Step::derivative(walk.at.value, next, walk.at.derivative, deltaCRate);
    walk.at.derivative = select(stepping, derivative, walk.at.derivative);
    walk.at.value = select(stepping, next, walk.at.value);
    walk.steps = select(stepping, walk.steps + 1, walk.steps);
    return stepping;
  }

  [[nodiscard]] HWY_INLINE Pack logSlope(const Walk& walk) const {
    return Step::roughLogSlope(walk.at, parameter_);
  }
  /// The nearer to the singular value, the less the slope.
  [[nodiscard]] HWY_INLINE Pack logDistance(const Walk& walk) const { return logSlope(walk); }
  [[nodiscard]] HWY_INLINE Fall fallOf(const Walk& cycle, const Mask& /*lanes*/) const {
    return Step::fall(cycle.at, deltaCRate_);
  }

 private:
  HWY_NOINLINE void rebase(Walk& walk, const Mask& on, const Rebaser& rebaser,
                           const ComplexPack& deltaCRate) const {
    const Arrival arrival = rebaser.from(Step::departure(walk.at, parameter_, deltaCRate), position_);
    walk.at = select(on, Step::landed(arrival.end, rebaser), walk.at);
    walk.steps = select(on, walk.steps + arrival.steps, walk.steps);
    walk.skippedGrowth = arrival.growth;
  }

  Rebaser byPatch_, byStart_;
  ComplexPack position_, parameter_, deltaCRate_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
