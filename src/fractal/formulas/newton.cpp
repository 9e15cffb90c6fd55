// Newton's method for the polynomial with given roots rₖ:  z ← z − 1 / Σ 1/(z − rₖ).
// This form stays accurate at repeated roots. An orbit stops at a root, where p′ = 0, or in a cycle.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/newton.cpp"
#include <hwy/foreach_target.h>

#include "fractal/lanes-inl.h"
#include "fractal/plain_map.h"
#include "fractal/polynomial.h"
#include "fractal/surface-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

class NewtonOrbit {
 public:
  static constexpr size_t kBurst = 4;
  static constexpr bool kJoinsLate = false;

  struct Lane {
    Pack point, steps;
    ComplexPack z, derivative;  // The derivative only if the rule is lit.
    Pack distance, previous;    // Squared, to the nearest root: now and one step ago.
    Pack period, cycleSteps, limit;
    ComplexPack saved;  // Brent's cycle search: the iterate at the last power of two.
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.z, lane.derivative, lane.distance, lane.previous, lane.period,
          lane.cycleSteps);
  }
  template <class Visit>
  static HWY_INLINE void state(Lane& lane, Visit& visit) {
    results(lane, visit);
    visit(lane.limit, lane.saved);
  }

  explicit NewtonOrbit(const Launch& launch)
      : launch_(launch), roots_(launch.rule->roots), scale_(std::pow(rootSeparation(roots_), 2)) {}

  static constexpr size_t memory() { return 0; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns /*memory*/) const {
    lane.saved = lane.z = mulAdd(position, launch_.patch.step.narrow(), launch_.point.narrow());
    lane.previous = lane.distance = distanceToRoots(lane.z);
    lane.steps = lane.period = lane.cycleSteps = 0;
    lane.limit = launch_.patch.iterations;
    lane.derivative = launch_.patch.step.mantissa();
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    return (lane.steps < lane.limit) & (lane.distance > kArrived * scale_);
  }

  HWY_INLINE void step(Lane& lane, const Mask& on, Columns /*memory*/, size_t clock) const {
    ComplexPack slope = Complex();
    for (const Complex root : roots_) slope = slope + reciprocal(lane.z - root);
    // Where p′ = 0 the terms cancel, to within their rounding.
    const Mask moves = on & (squaredSize(slope) * lane.distance > 1e-30);
    lane.limit = select(on & !moves, lane.steps, lane.limit);
    if (launch_.rule->isLit) lane.derivative = select(moves, nextDerivative(lane, slope), lane.derivative);
    lane.z = select(moves, lane.z - reciprocal(slope), lane.z);
    lane.steps = select(moves, lane.steps + 1, lane.steps);
    lane.previous = select(moves, lane.distance, lane.previous);
    lane.distance = distanceToRoots(lane.z);

    // In a cycle, run on to the point of it where the full count of iterations would end.
    const auto period = static_cast<double>(clock + 1 - std::bit_floor(clock));
    const Mask cycles = moves & equal(lane.period, 0) & (squaredSize(lane.z - lane.saved) < 1e-20 * scale_);
    if (period > 1 && any(cycles)) {
      const Pack left = lane.limit - lane.steps;
      lane.limit = select(cycles, lane.limit - floor(left / period) * period, lane.limit);
      lane.period = select(cycles, period, lane.period);
      lane.cycleSteps = select(cycles, lane.steps, lane.cycleSteps);
    }
    if (std::has_single_bit(clock + 1)) lane.saved = lane.z;
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    Pack root = 0, least = kInfinity;
    ComplexPack nearest = Complex();
    for (size_t k = 0; k < roots_.size(); ++k) {
      const Pack distance = squaredSize(lane.z - roots_[k]);
      root = select(distance < least, static_cast<double>(k), root);
      nearest = select(distance < least, roots_[k], nearest);
      least = min(least, distance);
    }
    const Mask arrived = lane.distance <= kArrived * scale_;
    const Pack period = select(arrived, 1, lane.period);
    store(select(period > 0, outcomeCode(Outcome::Settled), outcomeCode(Outcome::Undecided)),
          samples[Samples::kOutcome] + at);
    store(select(period > 1, lane.cycleSteps, lane.steps), samples[Samples::kSteps] + at);
    store(period, samples[Samples::kPeriod] + at);
    store(root, samples[Samples::kPhase] + at);
    if (launch_.rule->isLit) storeSlope(ascentOf(lane.z - nearest, lane.derivative), samples, at);
    if (launch_.rule->detail == Detail::RootOnly) return;
    // Each step doubles the digits, so the logarithm of their number grows evenly.
    const Pack before = logDigits(lane.previous), after = logDigits(lane.distance);
    const Pack needed = (Pack(std::log(-std::log(kArrived))) - before) / max(after - before, 1e-9);
    store(select(arrived, clamp(needed, 0, 1), 1), samples[Samples::kLevel] + at);
  }

 private:
  /// Squared distance to a root that counts as arrival, relative to the roots' separation.
  static constexpr double kArrived = 1e-8;

  /// Only its direction is kept. With qₖ = 1/(z − rₖ), the step's slope is Σ qₖ·(Σq − qₖ) / (Σq)².
  [[nodiscard]] HWY_INLINE ComplexPack nextDerivative(const Lane& lane, const ComplexPack& sum) const {
    const ComplexPack inverse = reciprocal(sum);
    ComplexPack slope = Complex();
    for (const Complex root : roots_) {
      const ComplexPack share = reciprocal(lane.z - root) * inverse;
      slope = mulAdd(share, ComplexPack(Complex(1)) - share, slope);
    }
    const ComplexPack next = slope * lane.derivative;
    return scaled(next, Pack(1) / max(abs(next.re) + abs(next.im), kTiny));
  }
  [[nodiscard]] HWY_INLINE Pack distanceToRoots(const ComplexPack& z) const {
    Pack least = kInfinity;
    for (const Complex root : roots_) least = min(least, squaredSize(z - root));
    return least;
  }
  [[nodiscard]] HWY_INLINE Pack logDigits(const Pack& distance) const {
    return log(clamp(-log(distance * (1 / scale_)), 0.1, 70));
  }

  const Launch& launch_;
  std::span<const Complex> roots_;
  double scale_;
};

void runNewton(const Launch& launch, const Points& points, Samples& samples) {
  runLanes<NewtonOrbit>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(runNewton);

void run(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runNewton)(launch, points, samples);
}

class PlainNewton final : public PlainMap {
 public:
  explicit PlainNewton(std::vector<Complex> roots) : roots_(std::move(roots)) {}

  [[nodiscard]] Complex operator()(Complex z) const override {
    Complex slope = 0;
    for (const Complex root : roots_) {
      if (z == root) return z;
      slope += 1.0 / (z - root);
    }
    return z - 1.0 / slope;
  }
  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const override {
    return {roots_.begin(), roots_.begin() + std::min<ptrdiff_t>(count, std::ssize(roots_))};
  }
  [[nodiscard]] Complex multiplier(Complex /*root*/) const override {
    throw UndefinedIterate(
        "Newton's method has multiplier 0 at a simple root, where Schröder's equation has no solution");
  }

 private:
  std::vector<Complex> roots_;
};

std::unique_ptr<PlainMap> plainMap(const OrbitRule& rule, const BigComplex& /*c*/) {
  return std::make_unique<PlainNewton>(rule.roots);
}

}  // namespace

Formula newtonFormula() {
  return {.name = "newton",
          .step = "z ← z − p(z)/p′(z), stopping where p′ = 0",
          .dynamicView = {"0", "1.5"},
          .terrain = Terrain::Roots,
          .plainMap = plainMap,
          .run = run};
}

}  // namespace tetrazoom
#endif
