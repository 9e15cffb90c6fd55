// Lit relief of the exponential maps in floats.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/exponential_lit_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential-inl.h"
#include "fractal/formulas/exponential_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runLitExponentialInFloats(const Launch& launch, const Points& points, Samples& samples) {
  runWith<ExponentialOrbit, Extras::Light>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(runLitExponentialInFloats);

void runLitExponentialInFloats(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runLitExponentialInFloats)(launch, points, samples);
}

}  // namespace tetrazoom
#endif
