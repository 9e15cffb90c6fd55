#include "fractal/sampler.h"

namespace tetrazoom {
namespace {

/// An orbit that has contracted by e³⁶, a double's whole precision, is in an attracting cycle.
constexpr double kCertainDrop = 36;

/// A point of the attracting cycle, if there is one: it attracts the singular value.
std::optional<Complex> attractor(const Dynamics& dynamics, Complex parameter) {
  Complex value = 0;
  double growth = 0;
  for (int n = 0; n < 100000; ++n) {
    value = dynamics.advance(value, parameter);
    const double level = dynamics.level(value);
    growth += level + dynamics.gain(parameter);
    if (level > dynamics.traits.highestLevel) break;
    if (growth < -kCertainDrop) return value;
  }
  return std::nullopt;
}

Limits limitsFor(const OrbitRule& rule, Complex dynamicParameter) {
  const Dynamics& dynamics = *rule.formula->dynamics;
  Limits limits;
  const bool relief = rule.detail == Detail::Relief;
  if (relief && dynamics.traits.logarithmic) {
    limits.dropFloor = 0;
    if (rule.formula->marksFalls) {
      limits.mirror = -1;
    } else {
      limits.dropLimit = rule.settle;
    }
    return limits;
  }
  // On the dynamic plane, contraction means nothing unless there is a cycle to fall into.
  const std::optional<Complex> cycle =
      rule.plane == Plane::Dynamic ? attractor(dynamics, dynamicParameter) : std::nullopt;
  if (cycle && rule.detail == Detail::Timed && !dynamics.traits.logarithmic) {
    limits.trap = *cycle;
    limits.trapSquaredRadius = 1e-6;
  } else if (cycle || rule.plane == Plane::Parameter) {
    limits.dropLimit = rule.detail == Detail::Exact ? kCertainDrop : rule.settle;
  }
  return limits;
}

/// On the dynamic plane of an exponential map, lanes start at z₁ and never see z₀ pass the bailout.
void addEscapesAtStart(const Launch& launch, const Points& points, Samples& samples) {
  const Complex center = launch.point.narrow(), step = launch.patch.step.narrow();
  if (std::log(std::abs(center) + std::abs(step) * launch.patch.reach) <= launch.rule->logBailout) return;
  for (size_t i = 0; i < points.count; ++i) {
    const Complex logStart = std::log(center + step * Complex(points.x[i], points.y[i]));
    if (logStart.real() <= launch.rule->logBailout) continue;
    const size_t at = samples.add(i, Outcome::Escaped, 0);
    samples[Samples::kLevel][at] = static_cast<float>(logStart.real());
    samples[Samples::kPhase][at] = static_cast<float>(logStart.real());
  }
}

}  // namespace

Sampler::Sampler(OrbitRule rule, BigComplex anchor, double finestLogSpacing, int mostIterations,
                 const Cancel& cancel)
    : rule_(std::move(rule)),
      anchor_(std::move(anchor)),
      roughAnchor_(anchor_.wide()),
      bits_(bitsToResolve(finestLogSpacing)),
      iterations_(mostIterations),
      cancel_(cancel) {
  const Formula& formula = *rule_.formula;
  if (formula.dynamics == nullptr) return;
  dynamicParameter_ = formula.takesC() ? formula.dynamics->parameter(rule_.c.wide()) : formula.fixedParameter;
  limits_ = limitsFor(rule_, dynamicParameter_);
}

const Reference& Sampler::reference() const {
  const std::scoped_lock lock(referenceMutex_);
  if (!reference_) {
    const Formula& formula = *rule_.formula;
    const BigComplex& c = rule_.plane == Plane::Parameter ? anchor_ : rule_.c;
    const BigComplex parameter = formula.takesC() && !c.wide().isZero()
                                     ? formula.dynamics->parameter(c.withBits(bits_ + 64))
                                     : BigComplex(dynamicParameter_);
    reference_ = std::make_unique<Reference>(
        Reference::Request{rule_, limits_, parameter, anchor_, bits_, iterations_}, cancel_);
  }
  return *reference_;
}

Launch Sampler::launch(const Patch& patch, bool mirrored) const {
  Launch launch{
      .rule = &rule_, .limits = limits_, .cancel = &cancel_, .patch = patch, .parameter = dynamicParameter_};
  if (mirrored) {
    launch.patch.center = patch.center.conj() - roughAnchor_.imag() * Complex(0, 2);
    launch.patch.step = patch.step.conj();
  }
  const Wide& offset = launch.patch.center;
  launch.point = mirrored ? (roughAnchor_ + patch.center).conj() : roughAnchor_ + patch.center;
  if (rule_.formula->dynamics == nullptr) return launch;

  const Dynamics& dynamics = launch.dynamics();
  const bool logarithmic = dynamics.traits.logarithmic;
  const bool onParameterPlane = rule_.plane == Plane::Parameter;
  // Log c keeps its relative precision near c = 0; elsewhere orbits soon reach a size of 1.
  const double logScale =
      logarithmic && onParameterPlane ? launch.point.logSize() : std::max(0.0, launch.point.logSize());
  Walker& center = launch.center;
  center.threshold = rule_.logBailout;
  if (onParameterPlane) {
    launch.parameter = dynamics.parameter(launch.point);
    // A patch may have its centre across the cut; its series continues the side of its points.
    if (logarithmic && launch.point.mantissa().real() < 0 &&
        launch.parameter.imag() * (roughAnchor_.mantissa().imag() < 0 ? -1 : 1) < 0) {
      launch.parameter -= Complex(0, std::copysign(2 * kPi, launch.parameter.imag()));
    }
    launch.nudgeRate = launch.patch.step * dynamics.nudgeRate(launch.point, launch.parameter);
    center.nudge = dynamics.nudge(roughAnchor_, offset);
  } else {
    const Wide factor = logarithmic ? launch.parameter : 1;
    center.value = factor * launch.point;
    center.offset = factor * offset;
    center.derivative = factor * patch.step;
    center.steps = logarithmic ? 1 : 0;
    if (logarithmic) center.previous = launch.point.logSize();
  }
  if (rule_.test == OrbitTest::Cycle) return launch;
  // Around c = 1, where Log c vanishes, every orbit settles at once.
  const bool trivial = logarithmic && std::abs(launch.parameter) < 1e-4;
  if (patch.step.logSize() < std::log(kFinestPlainSpacing) + logScale && !trivial) {
    launch.reference = &reference();
    center.place = launch.reference->anchorStart;
  }
  advanceTogether(launch);
  return launch;
}

void PatchSampler::sample(const Points& points, Samples& samples) {
  samples.clear();
  const OrbitRule& rule = sampler_.rule_;
  const Wide& anchor = sampler_.roughAnchor_;
  const bool hasCut = rule.plane == Plane::Parameter && rule.formula->dynamics->traits.logarithmic;
  if (!hasCut || (anchor + patch_.center).mantissa().real() >= 0) return run(points, false, samples);

  // Left of 0, orbits are computed on the anchor's side of the cut; conjugate points have conjugate orbits.
  const Wide spacing = Wide::exp(patch_.step.logSize());
  const double height = ((anchor.imag() + patch_.center.imag()) / spacing).narrow().real();
  const bool anchorBelow = anchor.mantissa().imag() < 0;
  const Complex direction = (patch_.step / spacing).narrow();
  Points sides[2];
  std::vector<float> indices[2];
  if (std::abs(height) > patch_.reach && (height < 0) == anchorBelow) return run(points, false, samples);
  for (size_t i = 0; i < points.count; ++i) {
    const double y = height + direction.imag() * points.x[i] + direction.real() * points.y[i];
    const bool mirrored = y != 0 && (y < 0) != anchorBelow;
    sides[mirrored ? 1 : 0].add(points.x[i], mirrored ? -points.y[i] : points.y[i]);
    indices[mirrored ? 1 : 0].push_back(static_cast<float>(i));
  }
  for (const int side : {0, 1}) {
    const size_t first = samples.size();
    run(sides[side], side == 1, samples);
    for (size_t i = first; i < samples.size(); ++i)
      samples[Samples::kPoint][i] = indices[side][samples.point(i)];
  }
}

void PatchSampler::run(const Points& points, bool mirrored, Samples& samples) {
  if (points.count == 0) return;
  std::optional<Launch>& launch = launches_[mirrored ? 1 : 0];
  if (!launch) launch = sampler_.launch(patch_, mirrored);
  const OrbitRule& rule = sampler_.rule_;
  const Dynamics* dynamics = rule.formula->dynamics;
  if (dynamics != nullptr && dynamics->traits.logarithmic && rule.plane == Plane::Dynamic &&
      rule.test == OrbitTest::Escape) {
    addEscapesAtStart(*launch, points, samples);
  }
  rule.formula->run(*launch, points, samples);
}

}  // namespace tetrazoom
