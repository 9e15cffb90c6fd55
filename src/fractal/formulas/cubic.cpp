// z ← z³ + c

#include "fractal/formulas/power.h"

namespace tetrazoom {
namespace {

std::unique_ptr<PlainMap> plainCubic(const OrbitRule& /*rule*/, const BigComplex& c) {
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
          .plainMap = plainCubic,
          .dynamics = &dynamics};
}

}  // namespace tetrazoom
