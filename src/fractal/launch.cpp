#include "fractal/launch.h"

namespace tetrazoom {
namespace {

double roughSize(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

void observe(const Launch& launch, Walker& walker) {
  if (!launch.observes(walker.steps)) return;
  const Dynamics& dynamics = launch.dynamics();
  observe(walker.trail, dynamics.level(walker.value), dynamics.gain(launch.parameter),
          squaredSize(walker.value.narrow()), launch.limits);
}

/// One step of the value alone.
void step(const Launch& launch, Walker& walker) {
  const Dynamics& dynamics = launch.dynamics();
  walker.previous = dynamics.level(walker.value);
  ++walker.steps;
  if (launch.reference == nullptr) {
    walker.value = dynamics.advance(walker.value.narrow(), launch.parameter);
    return;
  }
  const std::vector<Wide>& reference = launch.reference->values;
  dynamics.advanceOffset(walker.value, walker.offset, reference[walker.place], reference[walker.place + 1],
                         walker.nudge, launch.parameter);
  if (launch.reference->isLast(++walker.place) || isSmaller(walker.value, walker.offset)) {
    walker.offset = walker.value;
    walker.place = 0;
  }
}

/// The longest leap that holds for every point within `reach` steps of the walker, or null.
const Reference::Leap* leapFor(const Launch& launch, const Walker& walker, double reach) {
  return launch.reference->leap(walker.place,
                                std::max(walker.offset.exponent(), (walker.derivative * reach).exponent()),
                                std::max(walker.nudge.exponent(), (launch.nudgeRate * reach).exponent()),
                                launch.patch.iterations - walker.steps);
}

/// Leaves the trail as it was at the leap's start.
void take(const Launch& launch, const Reference::Leap& leap, Walker& walker) {
  const Reference& reference = *launch.reference;
  walker.offset = leap.slope * walker.offset + leap.push * walker.nudge;
  walker.derivative = leap.slope * walker.derivative + leap.push * launch.nudgeRate;
  walker.place += leap.length;
  walker.steps += leap.length;
  walker.value = reference.values[walker.place] + walker.offset;
  walker.previous = launch.dynamics().level(reference.values[walker.place - 1]);
}

void leapTogether(Launch& launch) {
  while (const Reference::Leap* leap = leapFor(launch, launch.center, launch.patch.reach)) {
    take(launch, *leap, launch.center);
    launch.center.trail = launch.reference->trails[launch.center.place - 1];
  }
}

/// Whether the series still places every point to a small fraction of their spacing.
bool isAccurate(const Series& series, const Launch& launch) {
  const double tolerance = launch.rule->detail == Detail::Relief ? 3e-3 : 1e-11;
  const double spacing = roughSize(series[1]) / launch.patch.reach;
  const double tail = roughSize(series[kSeriesTerms - 1]) + 0.1 * roughSize(series[kSeriesTerms - 2]);
  return tail <= tolerance * spacing && spacing > std::ldexp(1, kSmallestVectorExponent + 1);
}

void expandTogether(Launch& launch) {
  const Dynamics& dynamics = launch.dynamics();
  const OrbitRule& rule = *launch.rule;
  const Limits& limits = launch.limits;
  Series nudge{};
  if (rule.plane == Plane::Parameter)
    nudge = dynamics.nudgeSeries(launch.point, launch.parameter, launch.patch.step * launch.patch.reach);
  // Every point starts with the centre's trail, so where the picture shows the trail it must not vary.
  const double allowedDrift = rule.detail == Detail::Exact ? kInfinity : 2e-3;
  const double topLevel = std::min(rule.logBailout, dynamics.traits.highestLevel);

  Walker walker = launch.center;
  Series series = launch.spread;
  double drift = 0;  // Bounds how far any point's drop is from the centre's.
  std::array<double, 2> earlierDrifts{};
  while (walker.steps < launch.patch.iterations) {
    if (limits.mirror < 0) earlierDrifts = {drift, earlierDrifts[0]};
    series[0] = walker.value.narrow();
    double spread = 0;
    for (size_t k = 1; k < kSeriesTerms; ++k) spread += roughSize(series[k]);
    const double trapDistance = std::sqrt(squaredSize(series[0] - limits.trap)) - spread;
    if (limits.trapSquaredRadius > 0 && trapDistance < std::sqrt(limits.trapSquaredRadius)) return;
    if (!dynamics.traits.logarithmic && spread > 0)
      spread = -std::log1p(-std::min(spread / std::abs(series[0]), 1.0));
    const double level = dynamics.level(walker.value);
    const double highest = std::max(level, level * limits.mirror) + spread;
    if (!(spread < 1) || highest > topLevel) return;

    if (launch.observes(walker.steps))
      drift += spread + (dynamics.traits.logarithmic ? roughSize(nudge[1]) : 0);
    const double rise = level + dynamics.gain(launch.parameter) - walker.trail.drop;
    if (limits.dropFloor == 0 && rise > drift + kClearingRise) drift = 0;
    observe(launch, walker);
    if (walker.trail.drop + drift > limits.dropLimit) return;

    step(launch, walker);
    series = dynamics.advanceSeries(series, walker.value.narrow(), nudge);
    if (!isAccurate(series, launch)) return;
    const bool castsShadow = rule.detail == Detail::Relief && highest > rule.logBailout * (1 - kShadowWidth);
    if (drift + earlierDrifts[0] + earlierDrifts[1] + (castsShadow ? spread : 0) < allowedDrift) {
      launch.center = walker;
      launch.center.derivative = series[1] / launch.patch.reach;
      launch.spread = series;
    }
  }
}

/// Adds the walker's sample if it has one; returns whether its orbit is over.
bool conclude(const Launch& launch, Walker& walker, size_t point, Samples& samples) {
  const double level = launch.dynamics().level(walker.value);
  const double height = std::max(level, level * launch.limits.mirror);
  const auto add = [&](Outcome outcome) {
    const size_t at = samples.add(point, outcome, walker.steps);
    samples[Samples::kLevel][at] = static_cast<float>(std::clamp(level, -1e18, 1e18));
    samples[Samples::kPhase][at] = static_cast<float>(std::min(std::abs(walker.value.narrow()), 1e18));
    samples[Samples::kPrevious][at] = static_cast<float>(std::max(walker.previous, -1e18));
    samples[Samples::kLinger][at] = static_cast<float>(walker.trail.linger);
    samples[Samples::kDome][at] = static_cast<float>(walker.trail.dome);
  };
  if (height > walker.threshold) {
    add(level > 0 ? Outcome::Escaped : Outcome::Fell);
    if (height > launch.rule->logBailoutTop) return true;
    walker.threshold = height;
  }
  const bool settled = walker.trail.drop > launch.limits.dropLimit;
  if (!settled && walker.steps < launch.patch.iterations) return false;
  add(settled ? Outcome::Settled : Outcome::Undecided);
  return true;
}

}  // namespace

bool Launch::fitsFloats() const {
  if (limits.dropFloor != 0 || rule->settle > kUsualSettle || reference != nullptr ||
      std::abs(parameter) < 1e-3)
    return false;
  // A rounding acts as a change of c; a gap between values must also outlast the deepest fall.
  const double size = std::abs(center.value.narrow());
  return size < 1e9 &&
         (nudgeRate.logSize() > std::log(3e-5) || center.derivative.logSize() > std::log(5e-4 * (1 + size)));
}

void advanceTogether(Launch& launch) {
  if (launch.reference != nullptr) leapTogether(launch);
  launch.spread[1] = (launch.center.derivative * launch.patch.reach).narrow();
  if (!launch.startsWide()) expandTogether(launch);
  launch.spread[0] = 0;

  // Relief stops an orbit before it contracts by more than dropLimit, so once neighbours are this
  // far apart plain doubles tell them apart to the end.
  const bool apart =
      launch.center.derivative.logSize() >
      std::log(1e-6 * (1 + std::abs(launch.center.value.narrow()))) + launch.rule->settle - kUsualSettle;
  if (launch.limits.dropFloor == 0 && apart) launch.reference = nullptr;
}

Walker walkerAt(const Launch& launch, Complex position) {
  Walker walker = launch.center;
  walker.offset = walker.offset + walker.derivative * position;
  walker.nudge = walker.nudge + launch.nudgeRate * position;
  walker.value = launch.reference->values[walker.place] + walker.offset;
  observe(launch, walker);
  return walker;
}

bool catchUp(const Launch& launch, Walker& walker, size_t point, Samples& samples) {
  const Dynamics& dynamics = launch.dynamics();
  const std::vector<double>& growth = launch.reference->growth;
  for (bool moved = false; !conclude(launch, walker, point, samples); moved = true) {
    if (const Reference::Leap* leap = leapFor(launch, walker, 0)) {
      const double skipped = growth[walker.place + leap->length - 1] - growth[walker.place];
      walker.trail.drop = std::max(walker.trail.drop - skipped, launch.limits.dropFloor);
      take(launch, *leap, walker);
    } else if (moved && walker.offset.exponent() >= kSmallestVectorExponent) {
      return true;
    } else {
      const Wide before = walker.value;
      step(launch, walker);
      walker.derivative = dynamics.slope(before, walker.value) * walker.derivative +
                          dynamics.push(walker.value) * launch.nudgeRate;
    }
    observe(launch, walker);
  }
  return false;
}

}  // namespace tetrazoom
