#include "fractal/patch_sampler.h"

#include "fractal/kernels/kernel.h"
#include "fractal/selection.h"
#include "support/assert.h"

namespace tetrazoom {
namespace {

/// Runs the lanes. Returns the points whose orbits have glitched, and keeps no samples of those.
Selection runAndTakeGlitched(const Launch& launch, const Points& points, Samples& samples) {
  const size_t first = samples.size();
  runKernel(launch, points, samples);
  return launch.rebases || launch.inFloats ? takeGlitched(points, samples, first) : Selection();
}

/// Conjugate points have conjugate orbits.
void conjugate(Samples& samples, size_t first) {
  for (const Channel channel :
       {Channel::SlopeY, Channel::ExponentSine, Channel::Angle, Channel::MultiplierIm, Channel::CycleIm})
    std::transform(samples[channel] + first, samples[channel] + samples.size(), samples[channel] + first,
                   std::negate());
}

/// Some maps' lanes start at z₁ on a dynamic plane, and never see z₀ pass the bailout.
void addEscapesAtStart(const Launch& launch, const Points& points, Samples& samples) {
  const OrbitRule& rule = *launch.rule;
  if (rule.plane != Plane::Dynamic || rule.test != OrbitTest::Escape || rule.formula->dynamics == nullptr ||
      launch.dynamics().start(launch.parameter).steps == 0)
    return;
  const Complex center = launch.point.narrow();
  const Complex step = launch.patch.step.narrow();
  if (std::log(std::abs(center) + std::abs(step) * launch.patch.reach) <= rule.logBailout) return;
  for (size_t i = 0; i < points.count; ++i) {
    const Complex z = center + step * Complex(points.x[i], points.y[i]);
    const auto level = static_cast<float>(std::log(std::abs(z)));
    if (level <= rule.logBailout) continue;
    const size_t at = samples.add(i, Outcome::Escaped, 0);
    samples[Channel::Level][at] = samples[Channel::ExponentSize][at] = level;
    samples[Channel::Angle][at] = static_cast<float>(std::arg(z) / (2 * kPi));
  }
}

void addRecords(const SeriesApproximation& approximation, const Points& points, Samples& samples) {
  const size_t first = samples.size();
  for (const Launch& record : approximation.records) runAndTakeGlitched(record, points, samples);
  samples.eraseIf(first, [&](size_t i) {
    return samples.outcome(i) != Outcome::Escaped && samples.outcome(i) != Outcome::Fell;
  });
}

}  // namespace

PatchSampler::PatchSampler(const Sampler& sampler, const Patch& patch)
    : sampler_(sampler),
      patch_(patch),
      leadSteps_(sampler.rule().plane == Plane::Parameter ? sampler.rule().formula->leadSteps : 0) {
  TETRAZOOM_ASSERT(patch.reach > 0 && !patch.step.isZero());
  patch_.iterations -= leadSteps_;
}

void PatchSampler::sample(const Points& points, Samples& samples) {
  samples.clear(patch_.summing == nullptr ? 0 : patch_.summing->sums.size());
  if (const TypedSampler* typed = sampler_.typed()) return typed->sample(patch_, points, cells_, samples);
  sampleBuiltIn(points, samples);
  for (size_t i = 0; i < samples.size() && leadSteps_ > 0; ++i)
    samples.setSteps(i, samples.steps(i) + leadSteps_);
}

void PatchSampler::sampleBuiltIn(const Points& points, Samples& samples) {
  const OrbitRule& rule = sampler_.rule();
  const Wide& anchor = sampler_.roughAnchor();
  const bool hasCut = rule.plane == Plane::Parameter && rule.formula->dynamics->traits.hasCut;
  if (!hasCut || (anchor + patch_.center).mantissa().real() >= 0) return sampleSide(points, false, samples);

  // Left of 0, orbits are computed on the anchor's side of the cut; conjugate points have conjugate orbits.
  const Wide spacing = patch_.step.size();
  const double height = ((anchor.imag() + patch_.center.imag()) / spacing).narrow().real();
  const bool anchorBelow = anchor.mantissa().imag() < 0;
  if (std::abs(height) > patch_.reach && (height < 0) == anchorBelow)
    return sampleSide(points, false, samples);
  const Complex direction = (patch_.step / spacing).narrow();
  Selection sides[2];
  for (size_t i = 0; i < points.count; ++i) {
    const double y = height + direction.imag() * points.x[i] + direction.real() * points.y[i];
    const bool mirrored = y != 0 && (y < 0) != anchorBelow;
    sides[mirrored ? 1 : 0].add(i, points.x[i], mirrored ? -points.y[i] : points.y[i]);
  }
  for (const int side : {0, 1}) {
    const size_t first = samples.size();
    sampleSide(sides[side].points, side == 1, samples);
    sides[side].renumber(samples, first);
    if (side == 1) conjugate(samples, first);
  }
}

void PatchSampler::sampleSide(const Points& points, bool mirrored, Samples& samples) {
  if (points.count == 0) return;
  std::optional<Side>& side = sides_[mirrored ? 1 : 0];
  if (!side) {
    side = {sampler_.approximate(patch_, mirrored, false)};
    side->floats = sampler_.inFloats(side->approximation);
  }
  addEscapesAtStart(side->approximation.launch, points, samples);
  addRecords(side->approximation, points, samples);
  if (!side->floats) return sampleInDoubles(side->approximation.launch, points, mirrored, samples);

  const Selection glitched = runAndTakeGlitched(*side->floats, points, samples);
  if (glitched.indices.empty()) return;
  const size_t first = samples.size();
  sampleInDoubles(side->approximation.launch, glitched.points, mirrored, samples);
  glitched.renumber(samples, first);
}

void PatchSampler::sampleInDoubles(const Launch& launch, const Points& points, bool mirrored,
                                   Samples& samples) const {
  const Selection glitched = runAndTakeGlitched(launch, points, samples);
  for (size_t k = 0; k < glitched.points.count; ++k) {
    // A patch so small that its orbits go together to the end. The lanes still have the last word on it.
    Patch alone = patch_;
    const Complex position(glitched.points.x[k], glitched.points.y[k]);
    alone.center = patch_.center + patch_.step * (mirrored ? std::conj(position) : position);
    alone.reach = 0x1p-16;
    const SeriesApproximation approximation = sampler_.approximate(alone, mirrored, true);

    Selection point;
    point.add(static_cast<size_t>(glitched.indices[k]), 0, 0);
    const size_t first = samples.size();
    addRecords(approximation, point.points, samples);
    const Selection stillGlitched = runAndTakeGlitched(approximation.launch, point.points, samples);
    TETRAZOOM_ASSERT(stillGlitched.indices.empty());
    point.renumber(samples, first);
  }
}

}  // namespace tetrazoom
