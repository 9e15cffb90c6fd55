// The exponential maps in doubles, for all but lit relief.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/exponential_unlit.cpp"
#include <hwy/foreach_target.h>

#include "fractal/cycle-inl.h"
#include "fractal/formulas/exponential-inl.h"
#include "fractal/formulas/exponential_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runUnlitExponential(const Launch& launch, const Points& points, Samples& samples) {
  if (launch.rule->test == OrbitTest::Cycle)
    return runLanes<CycleOrbit<ExponentialMap>>(launch, points, samples);
  if (launch.rule->detail != Detail::Relief)
    return runWith<ExponentialOrbit, Extras::None>(launch, points, samples);
  runWith<ExponentialOrbit, Extras::Relief>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(runUnlitExponential);

void runUnlitExponential(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runUnlitExponential)(launch, points, samples);
}

}  // namespace tetrazoom
#endif
