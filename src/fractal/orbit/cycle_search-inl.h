// Finds the attracting cycle that a slow orbit is heading for, so that it need not be followed there.
//
// Near a basin's shore an orbit takes thousands of periods to contract. But the period is a step at which an
// orbit sets a record for nearness to its start without having spread, and Newton's method finds a cycle of a
// known period in a few. A built-in formula has one singular orbit, which any attracting cycle attracts, and
// its walker starts there. That of a typed formula starts where the slow orbit stands, and unless the formula
// is like those, the cycle must be close by.
#if defined(TETRAZOOM_CYCLE_SEARCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_CYCLE_SEARCH_INL_H
#undef TETRAZOOM_CYCLE_SEARCH_INL_H
#else
#define TETRAZOOM_CYCLE_SEARCH_INL_H
#endif

#include "fractal/depth/rebaser-inl.h"
#include "fractal/orbit/map-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// An orbit that only moves, with no rules and no observers.
struct Walk {
  ScaledValue at;
  Pack steps;
  // Of the last move:
  /// ln of the growth in the steps that it skipped.
  Pack skippedGrowth;
  /// Squared: the offset from the value that it left, far below which the step was linear.
  Pack squaredScale;
};

/// What a walk's derivative is by.
enum class By : uint8_t { Start, Patch };

template <class Walker>
concept CycleWalker = requires(const Walker& walker, Walk& walk, const Mask& lanes) {
  Walker::kStepsToClose;  // From the nearest approach to the end of the period.
  Walker::kSkips + Walker::kFindsParabolic;
  { walker.first() } -> std::same_as<Walk>;
  { walker.move(walk, lanes, By::Start) } -> std::same_as<Mask>;  // Moves some of the lanes, and says which.
  // Just after a move: ln|slope|, and ln of the distance from the start, up to a constant.
  { walker.logSlope(walk) + walker.logDistance(walk) } -> std::same_as<Pack>;
  // At the narrowest place of the cycle that the walk is on, whose `steps` are its period.
  { walker.fallOf(walk, lanes) } -> std::same_as<Fall>;
};

struct Cycle {
  Mask attracts, isParabolic;
  Pack period;
  /// The contraction in each period. For a parabolic one, that of the orbit now.
  Pack pull;
  /// The greatest contraction within one period.
  Pack swing;
  /// A value on it. Only for channels that need them: its derivative, and the fall.
  ScaledValue at;
  Fall fall;
};

/// At each doubling of the steps, so that searches take a bounded part of the time.
HWY_INLINE Mask isDueForSearch(const Pack& stepsBefore, const Pack& steps, double firstSearch) {
  const Pack doubling = floorToPowerOfTwo(steps);
  return (Pack(firstSearch) <= doubling) & (stepsBefore < doubling);
}

/// A very low limit is meant to show. So the last search comes in gradually between these.
inline constexpr double kLowLimit = 100, kUsualLimit = 200;

/// In relief, an orbit at its limit gets one last search, or every basin would lose its rim to the
/// background.
inline bool hasLastSearch(const Launch& launch) {
  return launch.rule->detail == Detail::Relief && launch.firstSearch < kInfinity &&
         launch.patch.iterations > (launch.firstSearch > kFirstSearch ? launch.firstSearch / 2 : kLowLimit);
}

template <CycleWalker Walker>
class CycleSearch {
 public:
  /// For the lanes in `wanted`, whose orbits have run `steps` steps.
  HWY_INLINE CycleSearch(const Walker& walker, const Launch& launch, const Pack& steps, const Mask& wanted)
      : walker_(walker),
        launch_(launch),
        longest_(select(wanted, floor(steps * (1 / kLeastPeriodsRun)), -kInfinity)),
        found_{noLane(), noLane(), 1, 0, 0, {Complex(), Complex(), 0}, {Complex(), 0, Complex()}},
        scout_(walker.first()),
        growth_(0),
        leastDistance_(kInfinity) {}

  HWY_NOINLINE Cycle run() {
    for (Mask trying = nextPeriods(); any(trying); trying = nextPeriods()) {
      solve(trying);
      launch_.cancel->check();
    }
    const auto limit = static_cast<double>(launch_.patch.iterations);
    if (limit < kUsualLimit) {
      const double leastPace = kUsualSettle / limit * (kUsualLimit - limit) / (kUsualLimit - kLowLimit);
      found_.attracts = found_.attracts & (found_.pull > found_.period * leastPace);
    }
    // On a dynamic plane, a basin's colour is the time that its orbits take, and the one pull serves all.
    if (launch_.rule->plane == Plane::Dynamic) found_.attracts = found_.attracts & found_.isParabolic;
    if (any(found_.attracts)) describe();
    return found_;
  }

 private:
  /// Beside a cusp, each step only halves the distance at first.
  static constexpr int kMostNewtonSteps = 60;
  /// A lap's derivative starts at this, which makes its rebases that much more exact.
  static constexpr double kProbe = 0x1p-10;
  /// A gate whose multipliers are this near to 1 takes longer than any automatic limit.
  static constexpr double kParabolicGap = 3e-7;
  /// An orbit that lands next to a parabolic point counts as this quick, or its basin would be all stripes.
  static constexpr double kLeastPull = 0.01;

  /// Follows the scout to the next step that may end a period. Returns the lanes that have one.
  HWY_INLINE Mask nextPeriods() {
    Mask searching = (scout_.steps < longest_) & !found_.attracts;
    Mask candidates = noLane();
    while (any(searching)) {
      const Mask moved = walker_.move(scout_, searching, By::Patch);
      const Pack distance = walker_.logDistance(scout_);
      growth_ = select(moved, growth_ + scout_.skippedGrowth + walker_.logSlope(scout_), growth_);
      const Mask isCandidate = moved & (distance < leastDistance_) & (growth_ < kCalmGrowth) &
                               (Pack(launch_.leastPeriod) <= scout_.steps + Walker::kStepsToClose);
      leastDistance_ = select(moved, min(leastDistance_, distance), leastDistance_);
      candidates = candidates | (isCandidate & (scout_.steps <= longest_));
      searching = searching & !isCandidate & (scout_.steps < longest_);
    }
    return candidates;
  }

  /// One period from a value.
  struct Lap {
    Mask isWhole;
    /// At the scale of the start. By the start, the derivative is the multiplier.
    ComplexPack end, derivative;
    /// Squared: the multiplier's extremes on the way, and the sum of its sizes over the linear scales.
    Pack widest, narrowest, bending;
  };

  /// `start` is at the scale of the scout.
  [[nodiscard]] HWY_NOINLINE Lap lapFrom(const ComplexPack& start, const Pack& period, const Mask& lanes,
                                         By by) const {
    const Pack& twos = scout_.at.twos;
    Walk walk{{start, Complex(by == By::Start ? kProbe : 0), twos}, 0, 0, 1};
    Lap lap;
    lap.widest = lap.narrowest = 1;
    lap.bending = 0;
    Pack moves = 0;
    for (Mask on = lanes; any(on); on = on & (walk.steps < period)) {
      const Pack spread = squaredSize(walk.at.derivative) * (1 / (kProbe * kProbe));
      const Pack growth = Walker::kSkips ? spread * powerOfTwo((walk.at.twos - twos) * 2) : spread;
      const Mask moved = walker_.move(walk, on, by);
      lap.bending = select(moved, lap.bending + spread / walk.squaredScale, lap.bending);
      lap.widest = select(moved, max(lap.widest, growth), lap.widest);
      // A rebase hides the narrowest place, which is just after its start.
      const Pack hidden = Walker::kSkips ? powerOfTwo(floor(walk.skippedGrowth * (-2 / kLn2))) : Pack(1);
      lap.narrowest = select(moved, min(lap.narrowest, min(growth, hidden)), lap.narrowest);
      moves = select(moved, moves + 1, moves);
    }
    // By Cauchy and Schwarz.
    lap.bending = lap.bending * moves;
    const Pack scale = powerOfTwo(walk.at.twos - twos);
    lap.isWhole = equal(walk.steps, period);
    lap.end = scaled(walk.at.value, scale);
    lap.derivative = scaled(walk.at.derivative, scale * (by == By::Start ? 1 / kProbe : 1));
    return lap;
  }

  /// How much the squared correction may grow in step `k`. Where a cycle has just split from another, the
  /// method wanders between them before it converges.
  static HWY_INLINE Pack allowedGrowth(int k, const Mask& converges, const ComplexPack& lessOne) {
    if (k < 2) return 100;
    const Mask isBesideCusp = squaredSize(lessOne) < 1e-4;
    return select(converges, 0.5, select(isBesideCusp, 1e6, k < 8 ? 2 : 0.8));
  }

  /// Near a parabolic point, each period adds 1 to the Fatou coordinate −2/(λ − 1). An orbit creeps in unless
  /// that takes it near 0 first. `lessOne` is λ − 1.
  static HWY_INLINE Mask isInPetal(const ComplexPack& lessOne) {
    constexpr double kSafeDistance = 12;
    const Pack squared = squaredSize(lessOne);
    return (squared * (kSafeDistance / 2) < max(-lessOne.re, abs(lessOne.im))) |
           (squared < kParabolicGap * kParabolicGap);
  }

  /// Newton's method, from the scout's value: of the cycles nearby, the attracting one is nearest.
  HWY_INLINE void solve(Mask lanes) {
    const Pack period = scout_.steps + Walker::kStepsToClose;
    ComplexPack value = scout_.at.value;
    Pack lastCorrection = kInfinity;
    Pack firstPull = 0;
    Mask isOwn = everyLane();
    for (int k = 0; k < kMostNewtonSteps && any(lanes); ++k) {
      const Lap lap = lapFrom(value, period, lanes, By::Start);
      const ComplexPack lessOne = lap.derivative - Complex(1);
      const ComplexPack miss = lap.end - value, correction = miss * reciprocal(lessOne), tried = value;
      value = value - correction;

      // Kantorovich's test: the part by which the multiplier can change over the correction is small.
      const Pack doubt = sqrt(lap.bending * squaredSize(correction));
      const Mask converges =
          lanes & lap.isWhole & (doubt * doubt < squaredSize(lessOne) * 0.01) & (doubt < 0.1);
      // Where it converges and yet comes no nearer, rounding is all that is left, and that moves no shore
      // by a visible amount.
      const Mask nears = squaredSize(correction) < lastCorrection * allowedGrowth(k, converges, lessOne);
      const Pack margin = select(nears, doubt * 4, 0);
      const Pack size = sqrt(squaredSize(lap.derivative));
      Mask attracts = converges & (size * (margin + 1) < 1);
      const Mask repels = converges & (Pack(1) < size * (Pack(1) - margin));
      Mask isParabolic = noLane();
      if constexpr (Walker::kFindsParabolic) {
        if (k == 0 && !walker_.reachesAnyCycle()) isOwn = converges;
        if (k == 0) firstPull = select(isInPetal(lessOne), max(sqrt(squaredSize(lessOne)), kLeastPull), 0);
        isParabolic = lanes & (firstPull > 0) &
                      (max(squaredSize(lessOne), squaredSize(miss)) < kParabolicGap * kParabolicGap);
        attracts = (attracts & isOwn) | isParabolic;
      }
      if (any(attracts)) {
        found_.attracts = found_.attracts | attracts;
        found_.isParabolic = found_.isParabolic | isParabolic;
        found_.at.value = select(attracts, select(isParabolic, tried, value), found_.at.value);
        multiplier_ = select(attracts, lap.derivative, multiplier_);
        found_.period = select(attracts, period, found_.period);
        found_.pull = select(attracts, select(isParabolic, firstPull, -log(size)), found_.pull);
        found_.swing = select(attracts, (log(lap.widest) - log(lap.narrowest)) * 0.5, found_.swing);
      }
      lanes = lanes & lap.isWhole & nears & !attracts & !repels & (isOwn | (firstPull > 0));
      lastCorrection = squaredSize(correction);
    }
  }

  /// Adds what the channels need. The scout has stopped at the period.
  HWY_INLINE void describe() {
    const Channels& channels = launch_.rule->channels;
    const bool isMeasured = channels.has(Channel::Period) || channels.has(Channel::Distance);
    const Mask isRegular = found_.attracts & !found_.isParabolic;
    ComplexPack& value = found_.at.value;
    found_.at.twos = scout_.at.twos;
    for (int k = 0; isMeasured && k < 4; ++k) {
      const Lap lap = lapFrom(value, found_.period, isRegular, By::Start);
      value = select(isRegular, value - (lap.end - value) * reciprocal(lap.derivative - Complex(1)), value);
    }
    if (!isMeasured && !channels.has(Channel::Dome)) return;
    // A cycle moves with c by one lap's derivative, over 1 less its multiplier.
    const ComplexPack moved = lapFrom(value, found_.period, isRegular, By::Patch).derivative;
    found_.at.derivative = moved * reciprocal(ComplexPack(Complex(1)) - multiplier_);
    found_.fall = walker_.fallOf({found_.at, found_.period, 0, 1}, isRegular);
  }

  Walker walker_;
  const Launch& launch_;
  Pack longest_;
  Cycle found_;
  Walk scout_;
  Pack growth_, leastDistance_;
  ComplexPack multiplier_ = Complex();
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
