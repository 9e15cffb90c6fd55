// Finds the attracting cycle that a slow orbit is heading for, so that it need not be followed there.
//
// Near a basin's shore an orbit takes thousands of periods to contract. But the period is a step at which
// the singular orbit sets a record for nearness to its start without having spread, and Newton's method
// finds a cycle of a known period in a few. Any attracting cycle attracts the singular orbit.
//
// A `Map` supplies:
//
//   kFirstValue, kFirstStep         a value that leads to the singular orbit, and its index
//   kStepsToClose                   from the value of least slope to the end of the period
//   advance(value, parameter), derivative(value, next, derivative, nudgeRate), roughLogSlope(value,
//   parameter) squaredScale(value)             the square of Dynamics::linearScale mustReturn(value,
//   returns), departure(value, parameter, nudgeRate), landed(value, returns)
#if defined(TETRAZOOM_BASINS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_BASINS_INL_H
#undef TETRAZOOM_BASINS_INL_H
#else
#define TETRAZOOM_BASINS_INL_H
#endif

#include "fractal/returns-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// The contraction of an orbit whose attracting cycle has been found.
inline constexpr double kEndless = 1e30;

struct Cycle {
  Mask attracts;
  /// The contraction in each step, on average.
  Pack pace;
  /// The greatest contraction within one period.
  Pack swing;
  /// The contraction in each period.
  Pack pull;
  /// Its value of least slope, and only if the rule is lit that value's derivative, at one scale.
  ComplexPack value, derivative;
};

/// What the rest of the way into `cycle` adds to a trail's linger.
HWY_INLINE Pack lingerToCome(const Cycle& cycle, const Pack& deepest, const Limits& limits) {
  const Pack left = max(Pack(limits.dropLimit) - max(deepest, cycle.swing), 0);
  return left * left / (cycle.pace * (2 * limits.dropLimit));
}

/// Only an orbit that was calm of late, at step `calmAt`, may be heading for a cycle.
HWY_INLINE Mask wasCalm(const Pack& steps, const Pack& calmAt) {
  return steps * (1 - 2 / kLeastPeriodsRun) < calmAt;
}

/// Whether an orbit that went from one count of steps to the other is due for a search: at each doubling,
/// so that searches take a bounded part of the time.
HWY_INLINE Mask isDueForSearch(const Pack& stepsBefore, const Pack& steps, const Pack& calmAt,
                               double firstSearch) {
  const Mask isLate = Pack(firstSearch) <= steps;
  if (!any(isLate)) return isLate;
  return isLate & (exponentOf(stepsBefore) < exponentOf(steps)) & wasCalm(steps, calmAt);
}

/// In relief, an orbit at its limit gets one last search, or every basin would lose its rim to the
/// background. If that fails, its steps go one past the limit. A very low limit is meant to show.
HWY_INLINE Mask isDueForLastSearch(const Pack& steps, const Pack& calmAt, double iterations,
                                   double firstSearch) {
  return equal(steps, iterations > firstSearch / 2 ? iterations : -1) & wasCalm(steps, calmAt);
}

template <class Map, bool kReturns>
class CycleSearch {
 public:
  /// For the points of a patch in `wanted`, whose orbits have run `steps` steps.
  static HWY_NOINLINE Cycle run(const Launch& launch, const ComplexPack& position,
                                const ComplexPack& parameter, const Pack& steps, const Mask& wanted) {
    CycleSearch search(launch, position, parameter, floor(steps * (1 / kLeastPeriodsRun)), wanted);
    for (Mask trying = search.nextPeriods(); any(trying); trying = search.nextPeriods()) {
      search.solve(trying);
      launch.cancel->check();
    }
    if (launch.rule->isLit && any(search.found_.attracts)) search.differentiate();
    return search.found_;
  }

 private:
  /// Beside a cusp, each step only halves the distance at first.
  static constexpr int kMostNewtonSteps = 30;
  /// A lap's derivative starts at this, which makes its returns that much more exact.
  static constexpr double kProbe = 0x1p-10;

  struct Walk {
    ScaledValue at;
    Pack steps;
    /// Of the last return; see Arrival.
    Pack growth;
  };

  /// What a walk's derivative is by: the step of the patch, or the walk's start.
  struct Derivative {
    Returns returns;
    Complex nudgeRate;
  };

  HWY_INLINE CycleSearch(const Launch& launch, const ComplexPack& position, const ComplexPack& parameter,
                         const Pack& longest, const Mask& wanted)
      : bySpacing_{Returns(launch), flushed(launch.nudgeRate.narrow())},
        byStart_{bySpacing_.returns.withoutNudgeRate(), 0},
        leastPeriod_(launch.leastPeriod),
        position_(position),
        parameter_(parameter),
        longest_(select(wanted, longest, -kInfinity)),
        found_{wanted & !wanted, 1, 0, 0, Complex(), Complex()},
        singular_{{Complex(Map::kFirstValue), Complex(), 0}, Map::kFirstStep, 0},
        growth_(0),
        leastLogSlope_(kInfinity) {}

  /// Moves some of the lanes in `on`, and says which. Returns wait until no lane can take a plain step.
  HWY_INLINE Mask move(Walk& walk, const Mask& on, const Derivative& by) const {
    Mask stepping = on;
    walk.growth = 0;
    if constexpr (kReturns) {
      stepping = on & !Map::mustReturn(walk.at, by.returns);
      if (!any(stepping)) {
        takeReturn(walk, on, by);
        return on;
      }
    }
    const ComplexPack next = Map::advance(walk.at.value, parameter_);
    const ComplexPack derivative = Map::derivative(walk.at.value, next, walk.at.derivative, by.nudgeRate);
    walk.at.derivative = select(stepping, derivative, walk.at.derivative);
    walk.at.value = select(stepping, next, walk.at.value);
    walk.steps = select(stepping, walk.steps + 1, walk.steps);
    return stepping;
  }

  HWY_NOINLINE void takeReturn(Walk& walk, const Mask& on, const Derivative& by) const {
    const Arrival arrival = by.returns.from(Map::departure(walk.at, parameter_, by.nudgeRate), position_);
    const ScaledValue end = Map::landed(arrival.end, by.returns);
    walk.at = {select(on, end.value, walk.at.value), select(on, end.derivative, walk.at.derivative),
               select(on, end.twos, walk.at.twos)};
    walk.steps = select(on, walk.steps + arrival.steps, walk.steps);
    walk.growth = arrival.growth;
  }

  /// Follows the singular orbit to the next step that may end a period. Returns the lanes that have one.
  HWY_INLINE Mask nextPeriods() {
    Mask searching = (singular_.steps < longest_) & !found_.attracts;
    Mask candidates = searching & !searching;
    while (any(searching)) {
      const Mask moved = move(singular_, searching, bySpacing_);
      const Pack logSlope = Map::roughLogSlope(singular_.at, parameter_);
      growth_ = select(moved, growth_ + singular_.growth + logSlope, growth_);
      const Mask isCandidate = moved & (logSlope < leastLogSlope_) & (growth_ < kCalmGrowth) &
                               (Pack(leastPeriod_) <= singular_.steps + Map::kStepsToClose);
      leastLogSlope_ = select(moved, min(leastLogSlope_, logSlope), leastLogSlope_);
      candidates = candidates | (isCandidate & (singular_.steps <= longest_));
      searching = searching & !isCandidate & (singular_.steps < longest_);
    }
    return candidates;
  }

  /// One period from a value.
  struct Lap {
    Mask isWhole;
    /// At the scale of the start.
    ComplexPack end, multiplier;
    /// Squared: the multiplier's extremes on the way, and the sum of its sizes over the linear scales.
    Pack widest, narrowest, bending;
  };

  [[nodiscard]] HWY_INLINE Lap lapFrom(const ComplexPack& start, const Pack& period,
                                       const Mask& lanes) const {
    const Pack& twos = singular_.at.twos;
    Walk walk{{start, Complex(kProbe), twos}, 0, 0};
    Lap lap;
    lap.widest = lap.narrowest = 1;
    lap.bending = 0;
    Pack moves = 0;
    for (Mask on = lanes; any(on); on = on & (walk.steps < period)) {
      const Pack spread = squaredSize(walk.at.derivative) * (1 / (kProbe * kProbe));
      const Pack bend = spread / Map::squaredScale(walk.at.value);
      const Pack growth = kReturns ? spread * powerOfTwo((walk.at.twos - twos) * 2) : spread;
      const Mask moved = move(walk, on, byStart_);
      lap.bending = select(moved, lap.bending + bend, lap.bending);
      lap.widest = select(moved, max(lap.widest, growth), lap.widest);
      // A return hides the narrowest place, which is just after its start.
      const Pack hidden = kReturns ? powerOfTwo(floor(walk.growth * (-2 / kLn2))) : Pack(1);
      lap.narrowest = select(moved, min(lap.narrowest, min(growth, hidden)), lap.narrowest);
      moves = select(moved, moves + 1, moves);
    }
    // By Cauchy and Schwarz.
    lap.bending = lap.bending * moves;
    const Pack scale = powerOfTwo(walk.at.twos - twos);
    lap.isWhole = equal(walk.steps, period);
    lap.end = scaled(walk.at.value, scale);
    lap.multiplier = scaled(walk.at.derivative, scale * (1 / kProbe));
    return lap;
  }

  /// How much the squared correction may grow in step `k`. Where a cycle has just split from another, the
  /// method wanders between them before it converges.
  static HWY_INLINE Pack allowedGrowth(int k, const Mask& converges) {
    if (k < 2) return 100;
    return select(converges, 0.5, k < 8 ? 2 : 0.8);
  }

  /// Newton's method, from the singular orbit's value: of the cycles nearby, the attracting one is nearest.
  HWY_INLINE void solve(Mask lanes) {
    const Pack period = singular_.steps + Map::kStepsToClose;
    ComplexPack value = singular_.at.value;
    Pack lastCorrection = kInfinity;
    for (int k = 0; k < kMostNewtonSteps && any(lanes); ++k) {
      const Lap lap = lapFrom(value, period, lanes);
      const ComplexPack lessOne = lap.multiplier - Complex(1);
      const ComplexPack correction = (lap.end - value) * reciprocal(lessOne);
      value = value - correction;

      // Kantorovich's test: the part by which the multiplier can change over the correction is small.
      const Pack doubt = sqrt(lap.bending * squaredSize(correction));
      const Mask converges =
          lanes & lap.isWhole & (doubt * doubt < squaredSize(lessOne) * 0.01) & (doubt < 0.1);
      // Where it converges and yet comes no nearer, rounding is all that is left, and that moves no shore
      // by a visible amount.
      const Mask nears = squaredSize(correction) < lastCorrection * allowedGrowth(k, converges);
      const Pack margin = select(nears, doubt * 4, 0);
      const Pack size = sqrt(squaredSize(lap.multiplier));
      const Mask attracts = converges & (size * (margin + 1) < 1);
      const Mask repels = converges & (Pack(1) < size * (Pack(1) - margin));
      if (any(attracts)) {
        found_.attracts = found_.attracts | attracts;
        found_.value = select(attracts, value, found_.value);
        multiplier_ = select(attracts, lap.multiplier, multiplier_);
        found_.pull = select(attracts, -log(size), found_.pull);
        found_.pace = select(attracts, -log(size) / period, found_.pace);
        found_.swing = select(attracts, (log(lap.widest) - log(lap.narrowest)) * 0.5, found_.swing);
      }
      lanes = lanes & lap.isWhole & nears & !attracts & !repels;
      lastCorrection = squaredSize(correction);
    }
  }

  /// A cycle moves with c by one lap's derivative, over 1 less its multiplier. The singular orbit has stopped
  /// at the period.
  HWY_INLINE void differentiate() {
    Walk walk{{found_.value, Complex(), singular_.at.twos}, 0, 0};
    const Pack period = singular_.steps + Map::kStepsToClose;
    for (Mask on = found_.attracts; any(on); on = on & (walk.steps < period)) move(walk, on, bySpacing_);
    found_.derivative = scaled(walk.at.derivative, powerOfTwo(walk.at.twos - singular_.at.twos)) *
                        reciprocal(ComplexPack(Complex(1)) - multiplier_);
  }

  Derivative bySpacing_, byStart_;
  double leastPeriod_;
  ComplexPack position_, parameter_;
  Pack longest_;
  Cycle found_;
  Walk singular_;
  Pack growth_, leastLogSlope_;
  ComplexPack multiplier_ = Complex();
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
