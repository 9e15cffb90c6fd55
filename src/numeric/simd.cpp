#include "numeric/simd.h"

#include <hwy/highway.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace tetrazoom {

std::string simdName() {
  // With one target nothing is chosen, and older Highways see no NEON on a processor without AES.
  const int64_t usable = (hwy::SupportedTargets() & HWY_TARGETS) | HWY_STATIC_TARGET;
  return hwy::TargetName(usable & -usable);  // The best target has the lowest bit.
}

#ifdef __SSE__
WithoutSubnormals::WithoutSubnormals() : before_(_mm_getcsr()) {
  constexpr unsigned kInResults = 0x8000, kInOperands = 0x40;
  _mm_setcsr(before_ | kInResults | kInOperands);
}
WithoutSubnormals::~WithoutSubnormals() { _mm_setcsr(before_); }
#else
WithoutSubnormals::WithoutSubnormals() = default;
WithoutSubnormals::~WithoutSubnormals() = default;
#endif

}  // namespace tetrazoom
