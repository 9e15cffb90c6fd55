// Newton's method on packs; newton.cpp has the formula. Its orbits do not escape, so it has rules of its own.
#if defined(TETRAZOOM_NEWTON_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_NEWTON_INL_H
#undef TETRAZOOM_NEWTON_INL_H
#else
#define TETRAZOOM_NEWTON_INL_H
#endif

#include "fractal/channels/slope-inl.h"
#include "fractal/channels/trace-inl.h"
#include "fractal/orbit/scheduler-inl.h"
#include "fractal/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class NewtonOrbit {
 public:
  static constexpr size_t kStride = 2, kLongestSprint = 16;

  struct Lane : Trace::State {
    Pack point, steps;
    ComplexPack z;
    Pack distance, previous;  // Squared, to the nearest root: now and one step ago.
    Pack period, cycleSteps, limit;
    ComplexPack saved;  // Brent's cycle search: the iterate at the last power of two.
    // Only for channels that need the derivative: its direction, and ln of its size.
    ComplexPack derivative;
    Pack logRate;
    /// The sum of its squared sizes so far, each over that of the calm surroundings.
    Pack fineness;
  };

  NewtonOrbit(const Launch& launch, size_t points)
      : launch_(launch),
        trace_(launch, points),
        channels_(launch.rule->channels),
        roots_(launch.rule->roots),
        scale_(std::pow(rootSeparation(roots_), 2)),
        hasDistance_(channels_.has(Channel::Distance) || channels_.has(Channel::Dust) || trace_.isWanted),
        hasRate_(channels_.has(Channel::SlopeX) || hasDistance_) {}

  template <class Visit>
  HWY_INLINE void visitEnd(Lane& lane, Visit& visit) const {
    visit(lane.point, lane.steps, lane.z, lane.distance, lane.previous, lane.period, lane.cycleSteps);
    if (hasRate_) visit(lane.derivative);
    if (hasDistance_) visit(lane.logRate, lane.fineness);
  }
  template <class Visit>
  HWY_INLINE void visitState(Lane& lane, Visit& visit) const {
    visitEnd(lane, visit);
    visit(lane.limit, lane.saved);
    if (trace_.isWanted) Trace::visitState(lane, visit);
  }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, size_t first, const Track& /*track*/) const {
    lane.saved = lane.z = mulAdd(position, launch_.patch.step.narrow(), launch_.point.narrow());
    lane.previous = lane.distance = distanceToRoots(lane.z);
    lane.steps = lane.period = lane.cycleSteps = 0;
    lane.limit = launch_.patch.iterations;
    lane.derivative = launch_.patch.step.mantissa();
    lane.logRate = static_cast<double>(launch_.patch.step.exponent()) * kLn2;
    lane.fineness = hasDistance_ ? squaredRateOf(lane) : 0;
    trace_.start(lane, launch_.center, first);
    trace(lane, everyLane());
  }

  static HWY_INLINE void open(Lane& /*lane*/) {}

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    return (lane.steps < lane.limit) & (lane.distance > kArrived * scale_);
  }

  HWY_INLINE Mask stride(Lane& lane, Mask on, const Track& /*track*/) const {
#pragma GCC unroll 1
    for (size_t k = 0; k < kStride; ++k) {
      step(lane, on);
      on = on & running(lane);
    }
    return on;
  }

  HWY_INLINE void finish(const Lane& lane, const SampleWriter& write) const {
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
    write.end(select(period > 0, outcomeCode(Outcome::Settled), outcomeCode(Outcome::Undecided)),
              select(period > 1, lane.cycleSteps, lane.steps),
              channels_.has(Channel::Level) ? log(squaredSize(lane.z)) * 0.5 : 0);
    write(Channel::Period, period);
    write(Channel::Root, root);
    if (channels_.has(Channel::Angle)) write(Channel::Angle, arg(lane.z) * (0.5 / kPi));
    if (channels_.has(Channel::MultiplierRe)) writeMultiplier(lane.z, period, write);
    if (hasRate_) writeDirection(ascentOf(lane.z - nearest, lane.derivative), write);
    if (hasDistance_) {
      const Pack distance = Pack(0.5) / sqrt(max(lane.fineness, kTiny));
      write(Channel::Distance, select(arrived, min(distance, 1e30), 0));
      write(Channel::Height, select(arrived, min(distance, 1e30), 0));
      write(Channel::Dust, min(lane.fineness * 4, 1e30));
    }
    if (launch_.rule->detail == Detail::RootOnly) return;
    // Each step doubles the digits, so the logarithm of their number grows evenly.
    const Pack before = logDigits(lane.previous), after = logDigits(lane.distance);
    const Pack needed = (Pack(std::log(-std::log(kArrived))) - before) / max(after - before, 1e-9);
    write(Channel::LastStepPart, select(arrived, clamp(needed, 0, 1), 1));
  }

 private:
  /// Squared distance to a root that counts as arrival, relative to the roots' separation.
  static constexpr double kArrived = 1e-8;

  HWY_INLINE void step(Lane& lane, const Mask& on) const {
    const ComplexPack sum = sumAt(lane.z);
    // Where p′ = 0 the terms cancel, to within their rounding.
    const Mask moves = on & (squaredSize(sum) * lane.distance > 1e-30);
    lane.limit = select(on & !moves, lane.steps, lane.limit);
    if (hasRate_) differentiate(lane, moves, slopeAt(lane.z, sum));
    const Pack savedAt = floorToPowerOfTwo(lane.steps);
    lane.z = select(moves, lane.z - reciprocal(sum), lane.z);
    lane.steps = select(moves, lane.steps + 1, lane.steps);
    lane.previous = select(moves, lane.distance, lane.previous);
    lane.distance = distanceToRoots(lane.z);
    if (hasDistance_) lane.fineness = select(moves, lane.fineness + squaredRateOf(lane), lane.fineness);
    trace(lane, moves);

    // In a cycle, run on to the point of it where the full count of iterations would end.
    if (const Mask repeats = moves & (squaredSize(lane.z - lane.saved) < 1e-20 * scale_); any(repeats)) {
      const Pack period = lane.steps - savedAt;
      const Mask cycles = repeats & equal(lane.period, 0) & (period > 1);
      lane.limit =
          select(cycles, lane.limit - floor((lane.limit - lane.steps) / period) * period, lane.limit);
      lane.period = select(cycles, period, lane.period);
      lane.cycleSteps = select(cycles, lane.steps, lane.cycleSteps);
    }
    lane.saved = select(savedAt + savedAt <= lane.steps, lane.z, lane.saved);
  }

  /// As much of a map as the trace asks for.
  struct TracedMap {
    static HWY_INLINE Traced traced(const Traced& state) { return state; }
    static HWY_INLINE ComplexPack tracedZ(const Traced& state) { return state.w; }
  };

  HWY_INLINE void trace(Lane& lane, const Mask& on) const {
    if (!trace_.isWanted) return;
    struct {
      Pack point, reached;
      Traced map;
    } seen{lane.point, lane.reached, {lane.z, scaled(lane.derivative, exp(min(lane.logRate, 100)))}};
    trace_.observe(TracedMap(), seen, on);
    lane.reached = seen.reached;
  }

  HWY_INLINE void differentiate(Lane& lane, const Mask& moves, const ComplexPack& slope) const {
    const ComplexPack next = slope * lane.derivative;
    const Pack size = max(abs(next.re) + abs(next.im), kTiny);
    lane.derivative = select(moves, scaled(next, Pack(1) / size), lane.derivative);
    if (hasDistance_) lane.logRate = select(moves, lane.logRate + log(size), lane.logRate);
  }

  [[nodiscard]] HWY_INLINE Pack squaredRateOf(const Lane& lane) const {
    return exp(min(lane.logRate * 2, 200)) * squaredSize(lane.derivative) / (lane.distance + scale_);
  }

  HWY_NOINLINE void writeMultiplier(ComplexPack z, const Pack& period, const SampleWriter& write) const {
    ComplexPack multiplier = select(period > 0, ComplexPack(Complex(1)), Complex());
    // Spare lanes hold anything.
    const Pack steps = select(period < launch_.patch.iterations, period, 0);
    for (Pack k = 0; any(k < steps); k = k + 1) {
      const ComplexPack sum = sumAt(z);
      multiplier = select(k < steps, multiplier * slopeAt(z, sum), multiplier);
      z = z - reciprocal(sum);
    }
    write(Channel::MultiplierRe, multiplier.re);
    write(Channel::MultiplierIm, multiplier.im);
  }

  [[nodiscard]] HWY_INLINE ComplexPack sumAt(const ComplexPack& z) const {
    ComplexPack sum = Complex();
    for (const Complex root : roots_) sum = sum + reciprocal(z - root);
    return sum;
  }
  /// With qₖ = 1/(z − rₖ), it is Σ qₖ·(Σq − qₖ) / (Σq)².
  [[nodiscard]] HWY_INLINE ComplexPack slopeAt(const ComplexPack& z, const ComplexPack& sum) const {
    const ComplexPack inverse = reciprocal(sum);
    ComplexPack slope = Complex();
    for (const Complex root : roots_) {
      const ComplexPack share = reciprocal(z - root) * inverse;
      slope = mulAdd(share, ComplexPack(Complex(1)) - share, slope);
    }
    return slope;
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
  Trace trace_;
  Channels channels_;
  std::span<const Complex> roots_;
  double scale_;
  bool hasDistance_, hasRate_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
