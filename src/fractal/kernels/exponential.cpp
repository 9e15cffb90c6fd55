// The exponential maps in doubles, without relief.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/exponential.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential_map-inl.h"
#include "fractal/formulas/moler-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runExponential(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<PlainOrbit<ExponentialMap<false, true>>>
                  : schedule<PlainOrbit<ExponentialMap<false, false>>>)(launch, points, samples);
}

void runMolersTest(const Launch& launch, const Points& points, Samples& samples) {
  schedule<MolersOrbit>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runExponential)
TETRAZOOM_EXPORT_KERNEL(runMolersTest)
#endif
