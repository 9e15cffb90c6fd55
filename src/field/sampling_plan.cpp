#include "field/sampling_plan.h"

namespace tetrazoom {
namespace {

using Reuse = SamplingPlan::Reuse;

/// Above this many samples a pixel, a frame's samples are too many to keep.
constexpr int kMostKeptSamples = 16;

Reuse reuseFor(const Scene& scene, const Style& style, bool direct) {
  if (direct || scene.video.frames == 1 || scene.video.samples > kMostKeptSamples) return Reuse::None;
  if (scene.changes(Spoils::Orbits) || scene.iteratesInverse()) return Reuse::None;
  if (scene.changes(Spoils::Texels) && (!style.canCountSteps() || style.curves || scene.changesLook()))
    return Reuse::None;
  const bool moves = scene.changes(Spoils::View) || style.hasHeights;
  // Curves have a width in pixels, so they cannot be kept from scale to scale, nor made from a sweep.
  if (style.curves && (moves || scene.changes(Spoils::Sweep))) return Reuse::None;
  const auto needsBailout = [](const Layer& layer) { return layer.reads(&RawChannel::dependsOnBailout); };
  if (style.layers && scene.changes(Spoils::Sweep) && std::ranges::any_of(*style.layers, needsBailout))
    return Reuse::None;
  return moves ? Reuse::Mips : Reuse::Aligned;
}

/// For a picture whose noise is not measured.
double usualDensity(const Scene& scene, const Style& style, bool moves) {
  if (style.mode->detail != Detail::Relief) return 1.8;
  const Terrain terrain = scene.rule.formula->terrain;
  const bool isLarge = std::min(scene.video.size.width, scene.video.size.height) >= 720;
  if (terrain == Terrain::Fingers && isLarge && scene.changes(Spoils::Sweep)) return moves ? 1.3 : 1.25;
  if (terrain == Terrain::Fingers) return moves && !style.hasFacets ? 1.8 : 1.66;
  if (!style.hasFacets) return moves ? 1.6 : 1.8;
  return moves ? (terrain == Terrain::Petals ? 1.33 : 2) : 1.66;
}

}  // namespace

std::vector<double> measuredTimes(double start, double end, double within) {
  constexpr double kMostTimes = 24;
  std::vector<double> times(static_cast<size_t>(std::clamp(std::round(end - start), 1.0, kMostTimes)));
  for (size_t k = 0; k < times.size(); ++k)
    times[k] = std::lerp(start, end, (static_cast<double>(k) + within) / static_cast<double>(times.size()));
  return times;
}

SamplingPlan planSampling(const Scene& scene, bool direct, const MeasureDensity& measure) {
  // A mip is also seen a little beyond its own range, and there must still have a sample for each pixel.
  constexpr double kLeastMipDensity = 1.15;
  constexpr double kStillDensity = 2;
  const Style style = styleOf(scene.values);
  const Reuse reuse = reuseFor(scene, style, direct);
  if (scene.iteratesInverse()) return {reuse, 1};
  if (scene.video.samples > 0)
    return {reuse, std::max(std::sqrt(scene.video.samples),
                            reuse == Reuse::Mips || style.hasHeights ? kLeastMipDensity : 1)};
  if (direct || scene.video.frames == 1) return {reuse, kStillDensity};
  // Dust that does not fade is noise at any density.
  if (!style.fadesDust || !style.hasFacets) return {reuse, usualDensity(scene, style, reuse == Reuse::Mips)};
  if (reuse == Reuse::Mips && !style.hasHeights) return {reuse, kMostMeasuredDensity, measure};

  const double end = scene.changesSamples() ? scene.endOfChange() : 0;
  std::vector<double> times = measuredTimes(0, end);
  if (end > 0) times.insert(times.end(), {0, end});
  const double density = measure(times, 0, reuse != Reuse::None);
  if (!style.hasHeights) return {reuse, density};
  // Tilted ground has more samples in each pixel of the screen.
  const double slant = std::cos(scene.rangeOf(keys::kTilt).first * kPi / 180);
  return {reuse, std::max(density * std::sqrt(slant), kLeastMeasuredDensity)};
}

}  // namespace tetrazoom
