// z ← z³ + c in doubles.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/cubic.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runCubic(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<PlainOrbit<PowerMap<3, false, true>>>
                  : schedule<PlainOrbit<PowerMap<3, false, false>>>)(launch, points, samples);
}

void runCubicRelief(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<ReliefOrbit<PowerMap<3, true, true>>>
                  : schedule<ReliefOrbit<PowerMap<3, true, false>>>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runCubic)
TETRAZOOM_EXPORT_KERNEL(runCubicRelief)
#endif
