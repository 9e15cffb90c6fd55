#include "fractal/kernels/kernel.h"

#include "fractal/sums/summer.h"
#include "support/assert.h"

namespace tetrazoom {

using RunKernel = void(const Launch&, const Points&, Samples&);
RunKernel runLitTetrationInFloats, runUnlitTetrationInFloats, runLayeredTetrationInFloats,
    runExponentialReliefInFloats, runPowerEscapesInFloats, runMolersTest, runExponentialRelief,
    runExponential, runQuadraticRelief, runQuadratic, runCubicRelief, runCubic, runNewton, runTypedInFloats,
    runTypedRelief, runTyped;

namespace {

constexpr double kHighestFloatLevel = 34;

/// Of Dynamics::Traits: 1 for the exponential maps. 0 for a formula without them.
int orderOf(const Launch& launch) {
  return launch.rule->formula->dynamics == nullptr ? 0 : launch.dynamics().traits.order;
}
bool isRelief(const Launch& launch) { return launch.rule->detail == Detail::Relief; }

template <int kOrder, bool kRelief>
bool isOfOrder(const Launch& launch) {
  return !launch.inFloats && orderOf(launch) == kOrder && isRelief(launch) == kRelief;
}

template <bool kRelief>
bool isTyped(const Launch& launch) {
  return !launch.inFloats && launch.typed != nullptr && isRelief(launch) == kRelief;
}

/// Floats give a picture, with orbits that end as dust before their derivative overflows, and steps that they
/// can count.
bool mayTakeFloats(const Launch& launch) {
  const Channels& channels = launch.rule->channels;
  return launch.inFloats && isRelief(launch) && launch.patch.dustLimit < kInfinity &&
         launch.center.steps < 1 << 22 && !channels.has(Channel::MultiplierRe) &&
         !channels.has(Channel::Distance) && !channels.has(Channel::Angle);
}

bool mayTakeExponentialFloats(const Launch& launch) {
  // Floats take over orbits that are this far apart: with rebasing, and without.
  constexpr double kLeastRate = 3e-5, kLeastUncheckedRate = 5e-4;
  if (!mayTakeFloats(launch) || orderOf(launch) != 1) return false;
  if (squaredSize(launch.parameter) < 1e-6 || launch.center.value.exponent() > 30) return false;
  if (launch.floatsHoldDeltaC()) return true;
  if (!launch.rule->formula->takesC()) return launch.rate() > kLeastUncheckedRate;
  // Lanes that rebase take the parameter to change evenly over the patch.
  const double parameterChange =
      std::abs((launch.deltaCRate * launch.parameter).narrow()) * launch.patch.reach;
  return launch.rate() >= kLeastRate && parameterChange <= 1e-3;
}

bool hasPeriod(const Launch& launch) { return launch.rule->channels.has(Channel::Period); }

bool suitsExponentialFloats(const Launch& launch) {
  return mayTakeExponentialFloats(launch) && !hasPeriod(launch);
}

bool hasLayerChannels(const Launch& launch) { return launch.patch.summing != nullptr || hasPeriod(launch); }

bool hasPlainFloatPetals(const Launch& launch) {
  return mayTakeExponentialFloats(launch) && launch.rule->plane == Plane::Parameter &&
         launch.rule->logBailoutTop <= kHighestFloatLevel;
}

bool suitsLayeredTetrationFloats(const Launch& launch) {
  const Channels& channels = launch.rule->channels;
  return hasPlainFloatPetals(launch) && channels.has(Channel::Dome) && !channels.has(Channel::Linger);
}

bool suitsLitTetrationFloats(const Launch& launch) {
  return suitsLayeredTetrationFloats(launch) && !hasLayerChannels(launch);
}

bool suitsUnlitTetrationFloats(const Launch& launch) {
  const Channels& channels = launch.rule->channels;
  return hasPlainFloatPetals(launch) && channels.has(Channel::Steepness) && !channels.has(Channel::SlopeX) &&
         !hasLayerChannels(launch);
}

bool suitsPowerFloats(const Launch& launch) {
  constexpr double kLeastRate = 2e-5, kLeastLogBailout = 9, kMostLogBailout = 1e6;
  const OrbitRule& rule = *launch.rule;
  if (!mayTakeFloats(launch) || orderOf(launch) < 2 || hasPeriod(launch)) return false;
  if (!launch.patch.isFleeting && (rule.plane == Plane::Parameter || hasLayerChannels(launch))) return false;
  const bool areApart = launch.series[1].logSize() > std::log(kLeastRate * launch.patch.reach) ||
                        launch.deltaCRate.logSize() > std::log(kLeastRate);
  return areApart && rule.channels.has(Channel::SlopeX) && !launch.limits.trustsDrop &&
         rule.logBailoutTop <= std::min(rule.logBailout, kMostLogBailout) &&
         rule.logBailout >= kLeastLogBailout && squaredSize(launch.parameter) <= 4;
}

/// Its lanes know their own rounding errors, and give up an orbit that those would spoil.
bool suitsTypedFloats(const Launch& launch) {
  constexpr double kLeastRate = 2e-5;
  const OrbitRule& rule = *launch.rule;
  if (launch.typed == nullptr || !launch.patch.isFleeting || !mayTakeFloats(launch) || hasPeriod(launch))
    return false;
  const Wide rate = launch.isSpread
                        ? launch.series[1] / (launch.center.value.size() + Wide(1)) / Wide(launch.patch.reach)
                        : launch.patch.step / (launch.point.size() + Wide(1));
  return rule.channels.has(Channel::Dome) && !rule.channels.has(Channel::Linger) &&
         rule.logBailoutTop <= kHighestFloatLevel && rate.logSize() > std::log(kLeastRate);
}

/// Each point has a sample from `first` on, and each of those could be true.
bool areSound(const Samples& samples, size_t first, const Points& points, const Launch& launch) {
  std::vector<bool> isSampled(points.count);
  for (size_t i = first; i < samples.size(); ++i) {
    if (samples.point(i) >= points.count || samples.outcome(i) > Outcome::Glitched) return false;
    isSampled[samples.point(i)] = true;
    if (samples.outcome(i) == Outcome::Glitched) continue;
    if (samples.steps(i) < 0 || samples.steps(i) > launch.patch.iterations) return false;
    if (isRelief(launch) && !(samples[Channel::Dust][i] >= 0)) return false;
  }
  return std::ranges::count(isSampled, false) == 0;
}

/// The quickest first.
constexpr Kernel kKernels[] = {
    {"lit tetration in floats", suitsLitTetrationFloats, runLitTetrationInFloats},
    {"unlit tetration in floats", suitsUnlitTetrationFloats, runUnlitTetrationInFloats},
    {"layered tetration in floats", suitsLayeredTetrationFloats, runLayeredTetrationInFloats},
    {"exponential relief in floats", suitsExponentialFloats, runExponentialReliefInFloats},
    {"power escapes in floats", suitsPowerFloats, runPowerEscapesInFloats},
    {"lit typed in floats", suitsTypedFloats, runTypedInFloats},
    {"Moler's test",
     [](const Launch& launch) { return !launch.inFloats && launch.rule->test == OrbitTest::Cycle; },
     runMolersTest},
    {"exponential relief", isOfOrder<1, true>, runExponentialRelief},
    {"exponential", isOfOrder<1, false>, runExponential},
    {"quadratic relief", isOfOrder<2, true>, runQuadraticRelief},
    {"quadratic", isOfOrder<2, false>, runQuadratic},
    {"cubic relief", isOfOrder<3, true>, runCubicRelief},
    {"cubic", isOfOrder<3, false>, runCubic},
    {"Newton", [](const Launch& launch) { return !launch.inFloats && launch.rule->formula->takesRoots(); },
     runNewton},
    {"typed relief", isTyped<true>, runTypedRelief},
    {"typed", isTyped<false>, runTyped},
};

}  // namespace

std::vector<std::string> kernelNames(uint32_t kernelsRun) {
  std::vector<std::string> names;
  for (size_t k = 0; k < std::size(kKernels); ++k) {
    if ((kernelsRun >> k & 1) != 0) names.emplace_back(kKernels[k].name);
  }
  return names;
}

const Kernel* kernelFor(const Launch& launch) {
  const auto* found =
      std::ranges::find_if(kKernels, [&](const Kernel& kernel) { return kernel.suits(launch); });
  return found == std::end(kKernels) ? nullptr : found;
}

void runKernel(const Launch& launch, const Points& points, Samples& samples) {
  const Kernel* kernel = kernelFor(launch);
  TETRAZOOM_ASSERT(kernel != nullptr);
  samples.kernelsRun |= uint32_t{1} << (kernel - kKernels);
  const size_t first = samples.size();
  Summer* const summer = launch.patch.summing == nullptr ? nullptr : &Summer::ofThread();
  TETRAZOOM_ASSERT(summer == nullptr || launch.rule->hasSums);
  if (summer != nullptr) summer->begin(launch, points);
  kernel->run(launch, points, samples);
  if (summer != nullptr) summer->finish(samples, first);
  TETRAZOOM_DEBUG_ASSERT(areSound(samples, first, points, launch));
}

}  // namespace tetrazoom
