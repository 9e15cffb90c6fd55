#include "fractal/sampler.h"

#include "support/assert.h"

namespace tetrazoom {
namespace {

/// On a dynamic plane, a pass near a critical point can merge orbits that start closer than this.
constexpr double kFinestUnmergedSpacing = 0x1p-18;
/// In floats, a rounding acts as a change of c that is harmless beside a nudge of this size.
constexpr double kLeastFloatNudge = 5e-6;
/// Floats take over orbits that are this far apart: with returns, and without.
constexpr double kLeastFloatRate = 3e-5, kLeastUncheckedFloatRate = 5e-4;
/// Sooner, the estimate of a basin's colour that a search gives would show.
constexpr double kFirstSearch = 256;

void scheduleSearch(Launch& launch) {
  const OrbitRule& rule = *launch.rule;
  // A picture of the time that orbits take to settle must follow them.
  if (rule.plane != Plane::Parameter || rule.detail == Detail::Timed ||
      rule.logBailout < launch.dynamics().traits.basinLevel)
    return;
  launch.firstSearch = kFirstSearch;
  // An orbit that has never spread further than now is within its first period.
  const Center& center = launch.center;
  if (launch.limits.dropFloor != 0 || center.trail.drop > 0 || center.trail.contraction > -kCalmGrowth)
    return;
  launch.leastPeriod = center.steps - 1;
  launch.firstSearch = std::max<double>(
      kFirstSearch, std::bit_ceil(static_cast<unsigned>(kLeastPeriodsRun * launch.leastPeriod)));
}

}  // namespace

Sampler::Sampler(OrbitRule rule, BigComplex anchor, double finestLogSpacing, const Cancel& cancel)
    : rule_(std::move(rule)),
      anchor_(std::move(anchor)),
      roughAnchor_(anchor_.wide()),
      bits_(bitsToResolve(finestLogSpacing)),
      cancel_(cancel) {
  if (rule_.formula->typed) typed_ = std::make_unique<TypedSampler>(rule_, anchor_, bits_, cancel);
  if (rule_.formula->dynamics == nullptr) return;
  dynamicParameter_ = rule_.formula->parameter(rule_.c.wide());
  if (rule_.test == OrbitTest::Cycle) return;
  if (rule_.plane == Plane::Dynamic) singular_ = SingularOrbit(rule_, bits_, cancel);
  limits_ = limitsFor(rule_, singular_);
}

std::shared_ptr<const ReturnTable> Sampler::tableOf(std::span<const Wide> orbit, int rows) const {
  // On the parameter plane an orbit has set the singular orbit's records before it returns to it.
  const double logBailout = rule_.plane == Plane::Parameter ? rule_.logBailoutTop : rule_.logBailout;
  return std::make_shared<ReturnTable>(*rule_.formula->dynamics, orbit, logBailout, rows, cancel_);
}

std::shared_ptr<const ReturnTable> Sampler::singularReturns() const {
  // Without a c, the singular orbit escapes at once, and no orbit that joins it spreads again.
  if (!rule_.formula->takesC()) return nullptr;
  const std::scoped_lock lock(singularMutex_);
  if (!singularReturns_) {
    const int rows = std::max(rule_.c.bits(), rule_.formula->dynamics->traits.order * bits_);
    singularReturns_ = tableOf(singular_.values, rows);
  }
  return singularReturns_;
}

std::shared_ptr<const ReturnTable> Sampler::ownReturns(const Launch& launch) const {
  // No row is of use beyond the growth at which the patch's own nudges part from its centre.
  const Dynamics& dynamics = launch.dynamics();
  const auto rows = static_cast<int>(-launch.largestNudge().exponent());
  const double gain = dynamics.gain(launch.parameter);
  std::vector<Wide> orbit = {Wide()};
  for (double growth = 0; std::ssize(orbit) <= launch.patch.iterations;) {
    orbit.emplace_back(dynamics.advance(orbit.back().narrow(), launch.parameter));
    const double level = dynamics.level(orbit.back());
    growth += dynamics.logSlope(level, gain);
    if (growth > rows * kLn2 || growth < -kUsualSettle || level > dynamics.traits.highestLevel) break;
  }
  return tableOf(orbit, rows);
}

std::shared_ptr<const Sampler::Guide> Sampler::guideFor(int iterations) const {
  const Formula& formula = *rule_.formula;
  const bool onParameterPlane = rule_.plane == Plane::Parameter;
  const std::scoped_lock lock(guidesMutex_);
  if (!anchorOrbit_) {
    const BigComplex parameter = formula.parameter(onParameterPlane ? anchor_ : rule_.c, bits_);
    const BigComplex first = onParameterPlane
                                 ? BigComplex()
                                 : formula.dynamics->firstValue(anchor_.withBits(bits_ + 64), parameter);
    const bool maySettle = onParameterPlane || (singular_.settles && singular_.rise < kUsualSettle);
    anchorOrbit_.emplace(*formula.dynamics, parameter, first, bits_, rule_.logBailoutTop, maySettle);
  }
  // Lengths go by doublings, so that a limit that grows with the depth needs few of them.
  const std::span<const Wide> orbit =
      anchorOrbit_->values(static_cast<int>(std::bit_ceil(static_cast<unsigned>(iterations))), cancel_);
  if (const auto found = guides_.find(orbit.size()); found != guides_.end()) return found->second;

  TETRAZOOM_ASSERT(orbit.size() >= 2);
  auto guide = std::make_shared<Guide>();
  if (onParameterPlane) {
    guide->reference.emplace(Reference::Request{rule_, limits_, formula.parameter(roughAnchor_), orbit},
                             cancel_);
    guide->returns = tableOf(orbit, bits_);
  } else {
    guide->reference.emplace(Reference::Request{rule_, limits_, dynamicParameter_, singular_.values, orbit},
                             cancel_);
    guide->returns = singularReturns();
  }
  return guides_[orbit.size()] = guide;
}

Launch Sampler::start(const Patch& patch, bool mirrored) const {
  Launch launch{
      .rule = &rule_, .limits = limits_, .cancel = &cancel_, .patch = patch, .parameter = dynamicParameter_};
  launch.point = roughAnchor_ + patch.center;
  if (mirrored) {
    launch.patch.center = patch.center.conj() - roughAnchor_.imag() * Complex(0, 2);
    launch.patch.step = patch.step.conj();
    launch.point = launch.point.conj();
  }
  if (rule_.formula->dynamics == nullptr) return launch;

  const Dynamics& dynamics = launch.dynamics();
  launch.center.threshold = rule_.logBailout;
  if (rule_.plane == Plane::Dynamic) {
    const auto [factor, steps] = dynamics.start(launch.parameter);
    launch.center.value = launch.point * factor;
    launch.center.steps = steps;
    if (steps > 0) launch.center.previous = launch.point.logSize();
    launch.spread = Series::line(patch.step * (factor * patch.reach));
    return launch;
  }
  launch.parameter = dynamics.parameter(launch.point);
  // A patch may have its centre across the cut; its series continues the side of its points.
  const double side = roughAnchor_.mantissa().imag() < 0 ? -1 : 1;
  if (dynamics.traits.hasCut && launch.point.mantissa().real() < 0 && launch.parameter.imag() * side < 0)
    launch.parameter += Complex(0, 2 * kPi * side);
  launch.nudgeRate = launch.patch.step * dynamics.nudgeRate(launch.point, launch.parameter);
  return launch;
}

Approach Sampler::approach(const Patch& patch, bool mirrored, bool isLastResort) const {
  Launch launch = start(patch, mirrored);
  launch.isLastResort = isLastResort;
  if (rule_.formula->dynamics == nullptr || rule_.test == OrbitTest::Cycle) return {launch};
  const Dynamics& dynamics = launch.dynamics();
  const bool onParameterPlane = rule_.plane == Plane::Parameter;
  const double logSpacing =
      patch.step.logSize() - dynamics.logPlainScale(launch.point, launch.parameter, rule_.plane);

  if (logSpacing >= std::log(kFinestPlainSpacing) && !isLastResort) {
    Approach result = tetrazoom::approach(launch, nullptr, {});
    scheduleSearch(result.launch);
    // On the parameter plane each step's nudge keeps neighbours apart; here nothing does.
    const bool mayMerge =
        dynamics.traits.lowestLevel > -kInfinity || logSpacing < std::log(kFinestUnmergedSpacing);
    if (!onParameterPlane && mayMerge) {
      if (std::shared_ptr<const ReturnTable> table = singularReturns()) result.launch.returnThrough(table);
    }
    return result;
  }
  const std::shared_ptr<const Guide> guide = guideFor(patch.iterations);
  Wide offset;
  if (onParameterPlane) {
    launch.center.nudge = dynamics.nudge(roughAnchor_, launch.patch.center);
  } else {
    offset = launch.patch.center * dynamics.start(launch.parameter).factor;
  }
  Approach result = tetrazoom::approach(launch, &guide->reference.value(), offset);
  scheduleSearch(result.launch);
  if (guide->returns) result.launch.returnThrough(guide->returns);
  return result;
}

size_t Sampler::bytesFor(const Patch& patch) const {
  if (typed_) return typed_->bytesFor(patch);
  static_cast<void>(approach(patch, false, false));
  const std::scoped_lock lock(guidesMutex_);
  // A vector that grows holds its values up to three times over.
  size_t bytes = 3 * sizeof(Wide) * singular_.values.size();
  if (guides_.empty()) return bytes;
  const auto& [steps, longest] = *guides_.rbegin();
  bytes += 3 * sizeof(Wide) * steps;
  // It keeps shorter ones too: one for each doubling, of which the last may be nearly as long.
  const size_t guide =
      longest->reference.value().bytes() + (longest->returns ? longest->returns->bytes() : 0);
  return bytes + guide + 2 * guide * std::bit_floor(steps - 1) / steps;
}

size_t Sampler::mostBytes(const OrbitRule& rule, int iterations) {
  const size_t steps = std::bit_ceil(static_cast<unsigned>(iterations));
  if (rule.formula->typed) return TypedSampler::mostBytes(rule, steps);
  return (steps + kLongestSingularOrbit) * 3 * (sizeof(Wide) + Reference::kBytesAStep);
}

std::optional<Launch> Sampler::inFloats(const Launch& launch) const {
  const Formula& formula = *rule_.formula;
  if (formula.runInFloats == nullptr || rule_.detail != Detail::Relief || launch.isLastResort)
    return std::nullopt;
  Launch floats = launch;
  floats.inFloats = true;
  if (formula.suitsFloats != nullptr)
    return formula.suitsFloats(launch) ? std::optional(floats) : std::nullopt;
  if (squaredSize(launch.parameter) < 1e-6 || launch.center.value.exponent() > 30) return std::nullopt;
  if (launch.nudgeRate.logSize() > std::log(kLeastFloatNudge)) return floats;
  if (!rule_.formula->takesC())
    return launch.rate() > kLeastUncheckedFloatRate ? std::optional(floats) : std::nullopt;
  // Lanes that return take the parameter to change evenly over the patch.
  const double parameterChange =
      std::abs((launch.nudgeRate * launch.parameter).narrow()) * launch.patch.reach;
  if (launch.rate() < kLeastFloatRate || parameterChange > 1e-3) return std::nullopt;
  floats.returnThrough(launch.returns ? launch.returns : ownReturns(launch));
  return floats;
}

}  // namespace tetrazoom
