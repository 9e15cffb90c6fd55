// Relief of the exponential maps in floats.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/exponential_relief_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runExponentialReliefInFloats(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<PictureOrbit<ExponentialMap<true, true>>>
                  : schedule<PictureOrbit<ExponentialMap<true, false>>>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runExponentialReliefInFloats)
#endif
