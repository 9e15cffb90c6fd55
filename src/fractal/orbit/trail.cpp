#include "fractal/orbit/trail-inl.h"

namespace tetrazoom {

void observe(Trail& trail, double level, double logSlope, double squaredValue, const Limits& limits) {
  if (limits.mirror < 0) {
    trail.earlierDrops = {trail.drop, trail.earlierDrops[0]};
    trail.drop = std::max(trail.drop - logSlope, 0.0);
    return;
  }
  const double deepest = trail.deepest;
  observeStretch(trail, 1, logSlope, limits);
  trail.steepness = HWY_NAMESPACE::steepnessAfter(trail, deepest, level, squaredValue, limits);
}

void observeStretch(Trail& trail, int64_t steps, double growth, const Limits& limits) {
  trail = HWY_NAMESPACE::afterGrowth<double>(trail, steps, growth, limits);
}

}  // namespace tetrazoom
