#include "fractal/patch_sampler.h"

#include "fractal/selection.h"
#include "support/assert.h"

namespace tetrazoom {
namespace {

/// Runs the lanes. Returns the points whose orbits they blurred, and keeps no samples of those.
Selection runLanes(const Launch& launch, const Points& points, Samples& samples) {
  const size_t first = samples.size();
  const Formula& formula = *launch.rule->formula;
  (launch.inFloats ? formula.runInFloats : formula.run)(launch, points, samples);
  return launch.returns || launch.inFloats ? takeBlurred(points, samples, first) : Selection();
}

void mirrorSlopes(Samples& samples, size_t first) {
  for (const Samples::Column column : {Samples::kSlopeY, Samples::kSine})
    std::transform(samples[column] + first, samples[column] + samples.size(), samples[column] + first,
                   std::negate());
}

void addRecords(const Approach& approach, const Points& points, Samples& samples) {
  const size_t first = samples.size();
  for (const Launch& record : approach.records) runLanes(record, points, samples);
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
  samples.clear();
  if (const TypedSampler* typed = sampler_.typed()) return typed->sample(patch_, points, cells_, samples);
  sampleBuiltIn(points, samples);
  for (size_t i = 0; i < samples.size() && leadSteps_ > 0; ++i)
    samples[Samples::kSteps][i] += static_cast<float>(leadSteps_);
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
    if (side == 1 && rule.isLit) mirrorSlopes(samples, first);
  }
}

void PatchSampler::sampleSide(const Points& points, bool mirrored, Samples& samples) {
  if (points.count == 0) return;
  std::optional<Side>& side = sides_[mirrored ? 1 : 0];
  if (!side) {
    side = {sampler_.approach(patch_, mirrored, false)};
    side->floats = sampler_.inFloats(side->approach.launch);
  }
  addRecords(side->approach, points, samples);
  if (!side->floats) return sampleInDoubles(side->approach.launch, points, mirrored, samples);

  const Selection blurred = runLanes(*side->floats, points, samples);
  if (blurred.indices.empty()) return;
  const size_t first = samples.size();
  sampleInDoubles(side->approach.launch, blurred.points, mirrored, samples);
  blurred.renumber(samples, first);
}

void PatchSampler::sampleInDoubles(const Launch& launch, const Points& points, bool mirrored,
                                   Samples& samples) const {
  const Selection blurred = runLanes(launch, points, samples);
  for (size_t k = 0; k < blurred.points.count; ++k) {
    // A patch so small that its orbits go together to the end. The lanes still have the last word on it.
    Patch alone = patch_;
    const Complex position(blurred.points.x[k], blurred.points.y[k]);
    alone.center = patch_.center + patch_.step * (mirrored ? std::conj(position) : position);
    alone.reach = 0x1p-16;
    const Approach approach = sampler_.approach(alone, mirrored, true);

    Selection point;
    point.add(static_cast<size_t>(blurred.indices[k]), 0, 0);
    const size_t first = samples.size();
    addRecords(approach, point.points, samples);
    const Selection stillBlurred = runLanes(approach.launch, point.points, samples);
    TETRAZOOM_ASSERT(stillBlurred.indices.empty());
    point.renumber(samples, first);
  }
}

}  // namespace tetrazoom
