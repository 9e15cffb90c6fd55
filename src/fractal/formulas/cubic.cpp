// z ← z³ + c

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/cubic.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power-inl.h"
#include "fractal/formulas/power.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runCubic(const Launch& launch, const Points& points, Samples& samples) {
  runEscapeTest<Power<3>::Orbit>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(runCubic);

void run(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runCubic)(launch, points, samples);
}

std::unique_ptr<PlainMap> plainMap(const OrbitRule& /*rule*/, const BigComplex& c) {
  return std::make_unique<PlainPower>(3, c.narrow());
}

}  // namespace

Formula cubicFormula() {
  static const PowerDynamics dynamics(3);
  return {.name = "cubic",
          .step = "z ← z³ + c; the parameter plane starts at 0",
          .spelling = "z^3 + c",
          .parameterView = {"0", "1.45"},
          .dynamicView = {"0", "1.35"},
          .degree = 3,
          .usualSpan = 20,
          .plainMap = plainMap,
          .run = run,
          .dynamics = &dynamics,
          .runInFloats = runPowerInFloats,
          .suitsFloats = powerSuitsFloats};
}

}  // namespace tetrazoom
#endif
