#include "field/sampling_plan.h"

namespace tetrazoom {
namespace {

using Reuse = SamplingPlan::Reuse;

/// Above this many samples a pixel, a frame's samples are too many to keep.
constexpr int kMostKeptSamples = 16;

Reuse reuseFor(const Scene& scene, const Style& style, bool direct) {
  if (direct || scene.video.frames == 1 || scene.video.samples > kMostKeptSamples) return Reuse::None;
  if (scene.changes(Spoils::Orbits) || scene.changes(Spoils::Texels) || scene.iteratesInverse())
    return Reuse::None;
  const bool moves = scene.changes(Spoils::View);
  // Curves have a width in pixels, so they cannot be kept from scale to scale, nor made from a sweep.
  if (style.curves && (moves || scene.changes(Spoils::Sweep))) return Reuse::None;
  return moves ? Reuse::Mips : Reuse::Aligned;
}

}  // namespace

SamplingPlan planSampling(const Scene& scene, bool direct,
                          const std::function<double(Reuse)>& measureDensity) {
  // A mip is also seen a little beyond its own range, and there must still have a sample for each pixel.
  constexpr double kLeastMipDensity = 1.15;
  constexpr double kStillDensity = 2, kRawDustDensity = 1.8;
  const Style style = styleOf(scene.values);
  const Reuse reuse = reuseFor(scene, style, direct);
  if (scene.iteratesInverse()) return {reuse, 1};
  if (scene.video.samples > 0)
    return {reuse, std::max(std::sqrt(scene.video.samples), reuse == Reuse::Mips ? kLeastMipDensity : 1)};
  if (direct || scene.video.frames == 1) return {reuse, kStillDensity};
  // Dust that does not fade is noise at any density.
  return {reuse, style.fadesDust || style.hasFacets ? measureDensity(reuse) : kRawDustDensity};
}

}  // namespace tetrazoom
