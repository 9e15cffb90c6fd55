// Newton's method.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/newton.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/newton-inl.h"
#include "fractal/kernels/kernel.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runNewton(const Launch& launch, const Points& points, Samples& samples) {
  schedule<NewtonOrbit>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runNewton)
#endif
