// Lit relief of the exponential maps in doubles.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/exponential_lit.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential-inl.h"
#include "fractal/formulas/exponential_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runLitExponential(const Launch& launch, const Points& points, Samples& samples) {
  runWith<ExponentialOrbit, Extras::Light>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(runLitExponential);

void runLitExponential(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runLitExponential)(launch, points, samples);
}

}  // namespace tetrazoom
#endif
