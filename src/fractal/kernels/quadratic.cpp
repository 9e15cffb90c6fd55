// z ← z² + c in doubles.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/quadratic.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runQuadratic(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<PlainOrbit<PowerMap<2, false, true>>>
                  : schedule<PlainOrbit<PowerMap<2, false, false>>>)(launch, points, samples);
}

void runQuadraticRelief(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<ReliefOrbit<PowerMap<2, true, true>>>
                  : schedule<ReliefOrbit<PowerMap<2, true, false>>>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runQuadratic)
TETRAZOOM_EXPORT_KERNEL(runQuadraticRelief)
#endif
