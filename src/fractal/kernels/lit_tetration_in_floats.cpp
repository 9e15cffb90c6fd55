// The lit parameter plane of tetration in floats, which is most of what a zoom computes.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/lit_tetration_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runLitTetrationInFloats(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<Orbit<ExponentialMap<true, true, true>, Dust, Petal, Dome, Halo>>
                  : schedule<Orbit<ExponentialMap<true, false, true>, Dust, Petal, Dome, Halo>>)(launch,
                                                                                                 points,
                                                                                                 samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runLitTetrationInFloats)
#endif
