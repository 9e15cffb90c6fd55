// How densely a scene is sampled, and which frames share their samples.
#pragma once

#include <functional>
#include <span>

#include "scene/scene.h"

namespace tetrazoom {

/// Below the least, edges crawl though the noise is low.
inline constexpr double kLeastMeasuredDensity = 1.25, kMostMeasuredDensity = 2.7;

inline constexpr double kMostMeasuredTimes = 24;

/// The least density at which the frames at those times have little enough noise.
struct MeasureDensity {
  using OfMip = std::function<double(std::span<const double> times, int64_t iterations)>;
  std::function<double(std::span<const double> times, bool sharesSamples)> ofVideo;
  OfMip ofMip;
};

struct SamplingPlan {
  enum class Reuse : uint8_t {
    None,     ///< Each frame has a lattice of its own, aligned with it.
    Aligned,  ///< A camera that never moves reads one such lattice.
    Mips,     ///< A moving camera reads lattices that are fixed to the plane, two to each doubling.
  };
  Reuse reuse;
  /// Samples a pixel along one axis: of an aligned lattice, or the least of a mip.
  double density;
  /// If it is there, each mip has the density that it gives, which is at most the one above.
  MeasureDensity::OfMip measureMip;
  /// As in a Patch.
  bool isFleeting = false;
};

/// With `isLossy`, the frames are for an encoder whose own error hides small changes, and take the quickest
/// ways that keep their quality. Any others keep their very pixels from release to release.
SamplingPlan planSampling(const Scene& scene, bool direct, bool isLossy, const MeasureDensity& measure);

}  // namespace tetrazoom
