#include "numeric/simd.h"

#include <hwy/highway.h>

namespace tetrazoom {

std::string simdName() {
  const int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
  return hwy::TargetName(usable & -usable);  // The best target has the lowest bit.
}

}  // namespace tetrazoom
