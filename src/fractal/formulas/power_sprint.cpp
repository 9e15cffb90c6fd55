// Lit relief of Julia sets in floats, for the orbits that simply escape. It gives up on the others as
// Outcome::Blurred, so that PowerOrbit takes them.

#define TETRAZOOM_SPRINT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/power_sprint.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power_map-inl.h"
#include "fractal/spread-inl.h"
#include "fractal/sprint-inl.h"
#include "fractal/surface-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <int kDegree>
class JuliaSprint {
 public:
  static constexpr size_t kStride = 4;

  struct Lane {
    Pack point, steps, outcome;
    ComplexPack value, derivative;
    /// The squared distance between neighbours: now, and the least so far.
    Pack rate, leastRate;
    Pack size;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.outcome, lane.value, lane.derivative);
  }
  template <class Visit>
  static HWY_INLINE void state(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.value, lane.derivative, lane.leastRate);
  }

  explicit JuliaSprint(const Launch& launch)
      : spread_(launch, 0),
        c_(launch.parameter),
        firstStep_(static_cast<float>(launch.center.steps)),
        lastStep_(std::min(static_cast<float>(launch.patch.iterations), kMostSteps)),
        iterations_(static_cast<float>(launch.patch.iterations)),
        threshold_(static_cast<float>(launch.center.threshold)),
        dustyRate_(static_cast<float>(std::min(std::pow(kKoebeMargin * launch.patch.dustLimit, 2), 1e12))) {
    // Short of the contraction at which an orbit settles.
    const double calm = std::exp(2 * (launch.patch.step.logSize() - kUsualSettle / 2));
    calmRate_ = static_cast<float>(std::max(calm, kRounding * kRounding));
  }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, size_t /*first*/) const {
    const ScaledValue first = spread_.at(position);
    lane.value = first.value;
    lane.derivative = first.derivative;
    lane.steps = firstStep_;
    lane.leastRate = 1;
  }

  static HWY_INLINE void open(Lane& lane) {
    lane.size = squaredSize(lane.value);
    lane.rate = squaredSize(lane.derivative);
    lane.leastRate = min(lane.leastRate, lane.rate);
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    const Mask isSharp = (lane.rate <= dustyRate_) | (Pack(kLargestDust) <= lane.size);
    return (lane.size <= kFarSize) & (lane.steps < lastStep_) & (Pack(calmRate_) <= lane.rate) & isSharp;
  }

  HWY_INLINE void step(Lane& lane, const Mask& on) const {
    const ComplexPack lower = power<kDegree - 1>(lane.value);
    lane.derivative = select(on, scaled(lower, kDegree) * lane.derivative, lane.derivative);
    lane.value = select(on, mulAdd(lower, lane.value, c_), lane.value);
    lane.steps = lane.steps + select(on, 1, 0);
    open(lane);
  }

  HWY_INLINE void close(Lane& lane, const Mask& /*present*/) const {
    open(lane);
    const Mask isDust = (lane.rate > dustyRate_) & (lane.size < kLargestDust);
    // The last steps are worked out, so they must be within the limit.
    const Mask escapes = (lane.size > kFarSize) & (lane.size < 1e30) & (lane.rate < 1e36) &
                         (lane.steps + kMostLastSteps <= iterations_);
    const Pack error = lane.steps * kRounding;
    const Mask isTrue = error * error < lane.leastRate;
    const Pack outcome = select(isDust, outcomeCode(Outcome::Dust), outcomeCode(Outcome::Escaped));
    lane.outcome = select(isTrue & (isDust | escapes), outcome, outcomeCode(Outcome::Blurred));
  }

  /// Far out, c no longer counts: each step multiplies the level, and the rate relative to the value.
  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    const Mask escaped = equal(lane.outcome, outcomeCode(Outcome::Escaped));
    const Pack size = squaredSize(lane.value);
    const Pack farLevel = roughLog(size) * 0.5;
    Pack factor = 1;
    Pack steps = lane.steps;
    for (Mask climbs = escaped & (farLevel <= threshold_); any(climbs);
         climbs = climbs & (farLevel * factor <= threshold_)) {
      factor = select(climbs, factor * kDegree, factor);
      steps = steps + select(climbs, 1, 0);
    }
    const Pack level = farLevel * factor;
    const Pack dust = squaredSize(lane.derivative) / size * (factor * factor / mulAdd(level, level * 6, 6));
    store(lane.outcome, samples[Samples::kOutcome] + at);
    store(steps, samples[Samples::kSteps] + at);
    store(level, samples[Samples::kLevel] + at);
    store(select(escaped, dust, 1e30), samples[Samples::kDust] + at);
    storeSlope(lane.value * ComplexPack(lane.derivative.re, -lane.derivative.im), samples, at);
    store(0, samples[Samples::kHalo] + at);
  }

 private:
  /// Of |z|². Beyond the first, c changes a level by under a ten-thousandth.
  static constexpr float kFarSize = kDegree == 2 ? 4096 : 256, kLargestDust = 16;
  /// Each step's rounding, over the part of the points' spacing by which all of them may err.
  static constexpr double kRounding = 0x1p-24 / 0.25;
  static constexpr float kMostSteps = 4096, kMostLastSteps = 24;

  Spread spread_;
  std::complex<float> c_;
  float firstStep_, lastStep_, iterations_, threshold_, dustyRate_, calmRate_;
};

template <int kDegree>
void sprintJulia(const Launch& launch, const Points& points, Samples& samples) {
  const JuliaSprint<kDegree> orbit(launch);
  SprintLoop(orbit, samples).run(points, *launch.cancel);
}

void runJuliaSprint(const Launch& launch, const Points& points, Samples& samples) {
  (launch.dynamics().traits.order == 2 ? sprintJulia<2> : sprintJulia<3>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "fractal/formulas/power.h"

namespace tetrazoom {

HWY_EXPORT(runJuliaSprint);

bool powerSuitsFloats(const Launch& launch) {
  const OrbitRule& rule = *launch.rule;
  constexpr double kLeastRate = 2e-5, kLeastLogBailout = 9, kMostLogBailout = 1e6;
  return rule.isLit && rule.plane == Plane::Dynamic && launch.dynamics().traits.order <= 3 &&
         !launch.limits.trustsDrop && rule.logBailoutTop <= std::min(rule.logBailout, kMostLogBailout) &&
         rule.logBailout >= kLeastLogBailout && squaredSize(launch.parameter) <= 4 &&
         launch.spread[1].logSize() > std::log(kLeastRate * launch.patch.reach);
}

void runPowerInFloats(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runJuliaSprint)(launch, points, samples);
}

}  // namespace tetrazoom
#endif
