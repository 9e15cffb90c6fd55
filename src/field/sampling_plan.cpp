#include "field/sampling_plan.h"

namespace tetrazoom {
namespace {

using Reuse = SamplingPlan::Reuse;

/// Above this many samples a pixel, a frame's samples are too many to keep.
constexpr int kMostKeptSamples = 16;

Reuse reuseFor(const Scene& scene, const Style& style, bool direct, bool isFleeting) {
  if (direct || scene.video.frames == 1 || scene.video.samples > kMostKeptSamples) return Reuse::None;
  if (scene.changes(Spoils::Orbits) || scene.iteratesInverse()) return Reuse::None;
  if (scene.changes(Spoils::Texels) &&
      (!isFleeting || !style.canCountSteps() || style.curves || scene.changesLook()))
    return Reuse::None;
  const bool moves = scene.changes(Spoils::View) || style.hasHeights;
  // Curves have a width in pixels, so they cannot be kept from scale to scale, nor made from a sweep.
  if (style.curves && (moves || scene.changes(Spoils::Sweep))) return Reuse::None;
  const auto needsBailout = [](const Layer& layer) { return layer.reads(&RawChannel::dependsOnBailout); };
  if (style.layers && scene.changes(Spoils::Sweep) && std::ranges::any_of(*style.layers, needsBailout))
    return Reuse::None;
  return moves ? Reuse::Mips : Reuse::Aligned;
}

/// A released scene keeps its very pixels, so this is the density of release 0.2.0.
double releasedDensity(const Scene& scene, const Style& style, bool moves) {
  if (style.mode->detail != Detail::Relief) return 1.8;
  const Terrain terrain = scene.rule.formula->terrain;
  const bool isLarge = std::min(scene.video.size.width, scene.video.size.height) >= 720;
  if (terrain == Terrain::Fingers && isLarge && scene.changes(Spoils::Sweep)) return moves ? 1.3 : 1.25;
  if (terrain == Terrain::Fingers) return moves && !style.hasFacets ? 1.8 : 1.66;
  if (!style.hasFacets) return moves ? 1.6 : 1.8;
  return moves ? (terrain == Terrain::Petals ? 1.33 : 2) : 1.66;
}

double densityOfWholeVideo(const Scene& scene, Reuse reuse, const MeasureDensity& measure) {
  const double end = scene.changesSamples() ? scene.endOfChange() : 0;
  std::vector<double> times(end > 0 ? static_cast<size_t>(std::min(2 + end, kMostMeasuredTimes)) : 1);
  for (size_t k = 1; k < times.size(); ++k)
    times[k] = end * static_cast<double>(k) / static_cast<double>(times.size() - 1);
  return measure.ofVideo(times, reuse != Reuse::None);
}

}  // namespace

SamplingPlan planSampling(const Scene& scene, bool direct, bool isLossy, const MeasureDensity& measure) {
  // A mip is also seen a little beyond its own range, and there must still have a sample for each pixel.
  constexpr double kLeastMipDensity = 1.15;
  constexpr double kStillDensity = 2;
  const Style style = styleOf(scene.values);
  const bool isFleeting = isLossy && scene.video.samples == 0;
  const Reuse reuse = reuseFor(scene, style, direct, isFleeting);
  if (scene.iteratesInverse()) return {reuse, 1};
  if (scene.video.samples > 0)
    return {reuse, std::max(std::sqrt(scene.video.samples),
                            reuse == Reuse::Mips || style.hasHeights ? kLeastMipDensity : 1)};
  if (direct || scene.video.frames == 1) return {reuse, kStillDensity};
  SamplingPlan plan{reuse, releasedDensity(scene, style, reuse == Reuse::Mips), {}, isFleeting};
  // Dust that does not fade is noise at any density.
  if (!style.fadesDust || !style.hasFacets) return plan;
  if (style.hasHeights) {
    // Tilted ground has more samples in each pixel of the screen.
    const double slant = std::cos(scene.rangeOf(keys::kTilt).first * kPi / 180);
    plan.density =
        std::max(densityOfWholeVideo(scene, reuse, measure) * std::sqrt(slant), kLeastMeasuredDensity);
  } else if (isFleeting && reuse == Reuse::Mips) {
    plan.density = kMostMeasuredDensity;
    plan.measureMip = measure.ofMip;
  } else {
    plan.density =
        std::max(densityOfWholeVideo(scene, reuse, measure), isFleeting || style.layers ? 0 : plan.density);
  }
  return plan;
}

}  // namespace tetrazoom
