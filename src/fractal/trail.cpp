#include "fractal/trail-inl.h"

namespace tetrazoom {

void observe(Trail& trail, double level, double gain, double squaredValue, const Limits& limits) {
  trail = HWY_NAMESPACE::observed(trail, level, gain, 1 / (squaredValue + 1), limits);
}

}  // namespace tetrazoom
