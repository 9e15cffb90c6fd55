// The two ways in which an orbit of a typed formula ends below its bailout: it passes the formula's own test
// of escape, or it arrives at a fixed point. To the picture both are escapes, so each is given the level and
// the slope that an escape at the same smooth count of steps would have.
#if defined(TETRAZOOM_TYPED_FINISH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TYPED_FINISH_INL_H
#undef TETRAZOOM_TYPED_FINISH_INL_H
#else
#define TETRAZOOM_TYPED_FINISH_INL_H
#endif

#include "fractal/typed/state-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Finisher {
 public:
  /// What a step tells of either end. The rates need only have the right direction.
  struct Step {
    Pack passes, margin;
    ComplexPack marginRate;
    ComplexPack z, move, moveRateX, moveRateY;
    /// The squared slope, and the squared move of any memory.
    Pack growth, memoryMove;
  };

  explicit Finisher(const TypedLaunch& launch)
      : hasTest(!kFloatLanes && launch.programs.hasTest),
        arrives(!kFloatLanes && launch.rule.arrives()),
        isHolomorphic_(launch.programs.isHolomorphic),
        convergence_(launch.rule.formula->typed->convergence.value_or(Convergence())),
        logDegree_(std::log(std::max(launch.rule.formula->degree, 2.0))),
        leastLevel_(std::max(launch.rule.logBailout, launch.rule.logBailoutTop) * (1 + 1e-6)) {}

  [[nodiscard]] HWY_INLINE bool isWanted() const { return !kFloatLanes && (hasTest || arrives); }

  template <class Visit>
  HWY_INLINE void visitState(TypedState::Finish& finish, Visit& visit) const {
    if (isWanted()) visit(finish.part, finish.ascent);
    if (hasTest) visit(finish.margin);
    if (arrives) visit(finish.remoteness, finish.fineness, finish.attractor);
  }
  static HWY_INLINE void start(TypedState::Finish& finish) { finish = {1, 1, 0, 1, Complex(), kNoAttractor}; }

  /// Returns the lanes in `on` that end with this step.
  HWY_NOINLINE Mask take(TypedState& state, const Mask& on, const Step& step) const {
    const Mask passes = hasTest ? takeTest(state.finish, on, step) : noLane();
    return arrives ? passes | takeMove(state, on & !passes, step) : passes;
  }

  /// Gives those lanes the state of an escape.
  HWY_NOINLINE void apply(TypedState& state, const Mask& on) const {
    const TypedState::Finish& finish = state.finish;
    const Pack level = exp((Pack(1) - finish.part) * logDegree_) * leastLevel_;
    state.level = select(on, level, state.level);
    state.exponentIm = select(on, level, state.exponentIm);
    state.previous = select(on, level * std::exp(-logDegree_), state.previous);
    state.ascent = select(on, finish.ascent, state.ascent);
    const Pack logSteepness = roughLog(squaredSize(finish.ascent) + kTiny) * 0.5;
    state.logRate = select(on, level + log(level) + logSteepness, state.logRate);
    state.logHaloUnit = select(on, 1e6, state.logHaloUnit);
    state.escapes = select(on, 1, state.escapes);
  }

  const bool hasTest, arrives;

 private:
  /// A step this short, relative to the distance between attractors, has arrived.
  static constexpr double kArrived = 1e-3;

  static HWY_INLINE Mask takeTest(TypedState::Finish& finish, const Mask& on, const Step& step) {
    const Mask passes = on & (step.passes > 0);
    const Pack margin = select(abs(step.margin) < 1e30, step.margin, select(passes, -1e30, 1e30));
    const Pack before = max(finish.margin, 0), fall = max(before - margin, kTiny);
    finish.part = select(passes, min(before / fall, 1), finish.part);
    const Mask isFinite = passes & (squaredSize(step.marginRate) < kInfinity);
    finish.ascent = select(isFinite, scaled(step.marginRate, Pack(-1) / mulAdd(fall, 2, 1)), finish.ascent);
    finish.margin = select(on, margin, finish.margin);
    return passes;
  }

  /// Where digits double with each step, this grows evenly.
  static HWY_INLINE Pack logDigitsOf(const Pack& remoteness) {
    return log(clamp(-log(max(remoteness, kTiny)), 0.1, 700));
  }

  HWY_INLINE Mask takeMove(TypedState& state, const Mask& on, const Step& step) const {
    TypedState::Finish& finish = state.finish;
    // By Kantorovich's theorem, a step that is short beside the square of this gap ends near an attracting
    // point.
    const Pack gap = max(Pack(1) - step.growth, 0), squaredGap = gap * gap;
    const Pack remoteness = select(gap > 0,
                                   (squaredSize(step.move) + step.memoryMove) /
                                       (squaredGap * squaredGap * (convergence_.scale * convergence_.scale)),
                                   1);
    const Mask ends = on & (remoteness < kArrived * kArrived);
    finish.fineness = select(on, min(finish.fineness + state.squaredRate, 1e60), finish.fineness);
    if (any(ends)) {
      const Pack before = logDigitsOf(finish.remoteness);
      const Pack part =
          (logDigitsOf(kArrived * kArrived) - before) / max(logDigitsOf(remoteness) - before, 1e-9);
      finish.part = select(ends, clamp(part, 0, 1), finish.part);
      // The move is 0 at every point that lands on the attractor, so its own rate would show dust there.
      const ComplexPack away = ascentOf(step.move, step.moveRateX, step.moveRateY, isHolomorphic_);
      finish.ascent =
          select(ends, scaled(unitOf(away), -sqrt(finish.fineness * kDustOfFineness)), finish.ascent);
      const Pack turns = mulAdd(step.z.re, convergence_.gradient.real(),
                                mulAdd(step.z.im, convergence_.gradient.imag(), convergence_.offset));
      finish.attractor = select(ends, turns - floor(turns), finish.attractor);
    }
    finish.remoteness = select(on, min(remoteness, 1), finish.remoteness);
    return ends;
  }

  static constexpr double kDustOfFineness = 2;

  bool isHolomorphic_;
  Convergence convergence_;
  double logDegree_, leastLevel_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
