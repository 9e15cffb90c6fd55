#include "numeric/simd.h"

#include <hwy/highway.h>

#include <cstdio>
#include <mutex>

namespace tetrazoom {

std::string simdName() {
  const int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
  return hwy::TargetName(usable & -usable);  // The best target has the lowest bit.
}

void warnOfSlowKernel() {
  static std::once_flag once;
  std::call_once(once, [] {
    std::fputs(
        "warning: this build has no SIMD for this scene, so it is slow; `scripts/run --version` completes "
        "the build\n",
        stderr);
  });
}

}  // namespace tetrazoom
