#include "fractal/trail-inl.h"

namespace tetrazoom {

void observe(Trail& trail, double level, double logSlope, double squaredValue, const Limits& limits) {
  trail = HWY_NAMESPACE::afterValue(trail, level, logSlope, 1 / (squaredValue + 1), limits);
}

void observeStretch(Trail& trail, int steps, double growth, const Limits& limits) {
  trail = HWY_NAMESPACE::afterGrowth<double>(trail, steps, growth, limits);
}

}  // namespace tetrazoom
