// z ← z² + c: the Mandelbrot set on the parameter plane, Julia sets on the dynamic plane.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/quadratic.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power-inl.h"
#include "fractal/formulas/power.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runQuadratic(const Launch& launch, const Points& points, Samples& samples) {
  runEscapeTest<Power<2>::Orbit>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(runQuadratic);

void run(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runQuadratic)(launch, points, samples);
}

}  // namespace

Formula quadraticFormula() {
  static const PowerDynamics dynamics(2);
  return {.name = "quadratic",
          .parameterView = {"-0.65", "1.25"},
          .dynamicView = {"0", "1.25"},
          .dynamics = &dynamics,
          .run = run};
}

}  // namespace tetrazoom
#endif
