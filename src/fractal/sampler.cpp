#include "fractal/sampler.h"

#include "fractal/kernels/kernel.h"
#include "support/assert.h"

namespace tetrazoom {
namespace {

/// On a dynamic plane, a pass near a critical point can merge orbits that start closer than this.
constexpr double kFinestUnmergedSpacing = 0x1p-18;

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
      kFirstSearch,
      static_cast<double>(std::bit_ceil(static_cast<uint64_t>(kLeastPeriodsRun * launch.leastPeriod))));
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

std::shared_ptr<const RebaseTable> Sampler::tableOf(const RebaseTable::NextValue& nextValue, int rows) const {
  // On the parameter plane an orbit has set the singular orbit's records before it rebases onto it.
  const double logBailout = rule_.plane == Plane::Parameter ? rule_.logBailoutTop : rule_.logBailout;
  return std::make_shared<RebaseTable>(
      *rule_.formula->dynamics, nextValue, logBailout, rows,
      rule_.channels.has(Channel::Period) || rule_.channels.has(Channel::Distance), cancel_);
}

std::shared_ptr<const RebaseTable> Sampler::singularRebases() const {
  // Without a c, the singular orbit escapes at once, and no orbit that joins it spreads again.
  if (!rule_.formula->takesC()) return nullptr;
  const std::scoped_lock lock(singularMutex_);
  if (!singularRebases_) {
    const int rows = std::max(rule_.c.bits(), rule_.formula->dynamics->traits.order * bits_);
    size_t place = 0;
    singularRebases_ = tableOf(
        [&] {
          return ++place < singular_.values.size() ? std::optional(singular_.values[place]) : std::nullopt;
        },
        rows);
  }
  return singularRebases_;
}

std::shared_ptr<const RebaseTable> Sampler::ownRebases(const Launch& launch) const {
  // No row is of use beyond the growth at which the patch's own δc part from its centre.
  const Dynamics& dynamics = launch.dynamics();
  const auto rows = static_cast<int>(-launch.largestDeltaC().exponent());
  const double gain = dynamics.gain(launch.parameter);
  Complex value;
  double growth = 0;
  int64_t stepsLeft = launch.patch.iterations;
  const auto nextValue = [&]() -> std::optional<Wide> {
    if (stepsLeft-- <= 0) return std::nullopt;
    value = dynamics.advance(value, launch.parameter);
    const double level = dynamics.level(value);
    growth += dynamics.logSlope(level, gain);
    if (growth > rows * kLn2 || growth < -kUsualSettle || level > dynamics.traits.highestLevel) stepsLeft = 0;
    return value;
  };
  return tableOf(nextValue, rows);
}

Sampler::Perturbation Sampler::perturbationFor(int64_t iterations) const {
  const bool onParameterPlane = rule_.plane == Plane::Parameter;
  const std::scoped_lock lock(referenceMutex_);
  if (!reference_) {
    const bool maySettle = onParameterPlane || (singular_.settles && singular_.rise < kUsualSettle);
    const Complex parameter = onParameterPlane ? rule_.formula->parameter(roughAnchor_) : dynamicParameter_;
    reference_ = std::make_shared<Reference>(
        Reference::Request{&rule_, &limits_, parameter, singular_.values},
        AnchorOrbit(rule_, anchor_, bits_, rule_.logBailoutTop, maySettle), cancel_);
  }
  const int64_t length = referenceLengthFor(iterations);
  if (!reference_->serves(length)) {
    // Other threads may be reading it.
    auto longer = std::make_shared<Reference>(*reference_);
    longer->extendTo(length, cancel_);
    reference_ = longer;
  }
  if (!onParameterPlane) return {reference_, singularRebases()};

  const CompressedOrbit& orbit = reference_->orbit();
  const int64_t steps = std::min(length, orbit.size() - 1);
  if (!anchorRebases_.contains(steps)) {
    CompressedOrbit::Cursor cursor;
    const auto nextValue = [&]() -> std::optional<Wide> {
      if (cursor.place == steps) return std::nullopt;
      orbit.advance(cursor);
      return cursor.value;
    };
    anchorRebases_.emplace(steps, tableOf(nextValue, bits_));
  }
  return {reference_, anchorRebases_.at(steps)};
}

Launch Sampler::start(const Patch& patch, bool mirrored) const {
  Launch launch{
      .rule = &rule_, .limits = limits_, .cancel = &cancel_, .patch = patch, .parameter = dynamicParameter_};
  launch.point = roughAnchor_ + patch.center;
  if (mirrored) {
    launch.patch.center = patch.center.conj() - roughAnchor_.imag() * Complex(0, 2);
    launch.patch.step = patch.step.conj();
    launch.point = launch.point.conj();
    launch.isMirrored = true;
  }
  if (rule_.formula->dynamics == nullptr) return launch;

  const Dynamics& dynamics = launch.dynamics();
  launch.center.threshold = rule_.logBailout;
  if (rule_.plane == Plane::Dynamic) {
    const auto [factor, steps] = dynamics.start(launch.parameter);
    launch.center.value = launch.point * factor;
    launch.center.steps = steps;
    if (steps > 0) launch.center.previous = launch.point.logSize();
    launch.series = Series::line(patch.step * (factor * patch.reach));
    return launch;
  }
  launch.parameter = dynamics.parameter(launch.point);
  // A patch may have its centre across the cut; its series continues the side of its points.
  const double side = roughAnchor_.mantissa().imag() < 0 ? -1 : 1;
  if (dynamics.traits.hasCut && launch.point.mantissa().real() < 0 && launch.parameter.imag() * side < 0)
    launch.parameter += Complex(0, 2 * kPi * side);
  launch.deltaCRate = launch.patch.step * dynamics.deltaCRate(launch.point, launch.parameter);
  return launch;
}

SeriesApproximation Sampler::approximate(const Patch& patch, bool mirrored, bool isLastResort) const {
  Launch launch = start(patch, mirrored);
  launch.isLastResort = isLastResort;
  if (rule_.formula->dynamics == nullptr || rule_.test == OrbitTest::Cycle) return {launch};
  const Dynamics& dynamics = launch.dynamics();
  const bool onParameterPlane = rule_.plane == Plane::Parameter;
  const double logSpacing =
      patch.step.logSize() - dynamics.logPlainScale(launch.point, launch.parameter, rule_.plane);

  if (logSpacing >= std::log(kFinestPlainSpacing) && !isLastResort) {
    SeriesApproximation result = tetrazoom::approximate(launch, nullptr, {});
    scheduleSearch(result.launch);
    // On the parameter plane each step's δc keeps neighbours apart; here nothing does.
    const bool mayMerge =
        dynamics.traits.lowestLevel > -kInfinity || logSpacing < std::log(kFinestUnmergedSpacing);
    if (!onParameterPlane && mayMerge) {
      if (std::shared_ptr<const RebaseTable> table = singularRebases()) result.launch.rebaseThrough(table);
    }
    return result;
  }
  const auto [reference, rebases] = perturbationFor(patch.iterations);
  Wide offset;
  if (onParameterPlane) {
    launch.center.deltaC = dynamics.deltaC(roughAnchor_, launch.patch.center);
  } else {
    offset = launch.patch.center * dynamics.start(launch.parameter).factor;
  }
  SeriesApproximation result = tetrazoom::approximate(launch, reference.get(), offset);
  scheduleSearch(result.launch);
  if (rebases) result.launch.rebaseThrough(rebases);
  return result;
}

size_t Sampler::bytesFor(const Patch& patch) const {
  if (typed_) return typed_->bytesFor(patch);
  static_cast<void>(approximate(patch, false, false));
  const std::scoped_lock lock(referenceMutex_, singularMutex_);
  // While a vector grows, it holds its values up to three times over.
  size_t bytes = 3 * sizeof(Wide) * singular_.values.size();
  if (singularRebases_) bytes += 2 * singularRebases_->bytes();
  for (const auto& entry : anchorRebases_) bytes += 2 * entry.second->bytes();
  // While the reference grows, the shorter one is there too.
  return bytes + (reference_ ? 2 * reference_->bytes() : 0);
}

size_t Sampler::mostBytes(const OrbitRule& rule, int64_t iterations) {
  if (rule.formula->typed) return TypedSampler::mostBytes(rule, iterations);
  return 3 * sizeof(Wide) * kLongestSingularOrbit +
         2 * Reference::bytesAfter(referenceLengthFor(iterations) + kLongestSingularOrbit);
}

std::optional<Launch> Sampler::inFloats(const SeriesApproximation& approximation) const {
  const Launch& launch = approximation.launch;
  // Floats would only hand on the orbits of a basin of a power's parameter plane.
  if (approximation.mayBeInside && rule_.plane == Plane::Parameter && launch.dynamics().traits.order > 1)
    return std::nullopt;
  Launch floats = approximation.ofEscapes.value_or(launch);
  floats.inFloats = true;
  if (launch.isLastResort || kernelFor(floats) == nullptr) return std::nullopt;
  // After a fall, floats would merge the orbits of neighbours.
  const bool falls = launch.dynamics().traits.order == 1 && rule_.formula->takesC();
  if (falls && !launch.floatsHoldDeltaC())
    floats.rebaseThrough(launch.rebases ? launch.rebases : ownRebases(launch));
  return floats;
}

}  // namespace tetrazoom
