// z ← z² + c: the Mandelbrot set on the parameter plane, Julia sets on the dynamic plane.
//
// Beside a reference orbit Z, with z = Z + δ and c = C + η:  δ′ = (2Z + δ)·δ + η.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/quadratic.cpp"
#include <hwy/foreach_target.h>

#include "fractal/escape-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct QuadraticMap {
  static constexpr bool kLogarithmic = false;
  static constexpr double kHighestLevel = 100;

  template <bool kWithRate>
  static HWY_INLINE Parameter parameterAt(const Launch& launch, const ComplexPack& position) {
    const ComplexPack rate = launch.nudgeRate.narrow();
    return {mulAdd(position, rate, launch.parameter), kLn2, rate};
  }

  static HWY_INLINE ComplexPack advance(const ComplexPack& z, const ComplexPack& c) {
    return mulAdd(z, z, c);
  }

  static HWY_INLINE Perturbed advanceOffset(const Perturbed& now, const ComplexPack& next,
                                            const ComplexPack& nudge, const ComplexPack& /*c*/) {
    const ComplexPack offset = mulAdd(now.value + now.value - now.offset, now.offset, nudge);
    return {next + offset, offset};
  }

  static HWY_INLINE ComplexPack derivative(const ComplexPack& z, const ComplexPack& /*next*/,
                                           const ComplexPack& d, const ComplexPack& nudgeRate) {
    return mulAdd(z + z, d, nudgeRate);
  }
};

void runQuadratic(const Launch& launch, const Points& points, Samples& samples) {
  runEscapeTest<QuadraticMap>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(runQuadratic);

class QuadraticDynamics final : public Dynamics {
 public:
  QuadraticDynamics()
      : Dynamics({.logarithmic = false, .highestLevel = HWY_NAMESPACE::QuadraticMap::kHighestLevel}) {}

  [[nodiscard]] Complex parameter(const Wide& c) const override { return c.narrow(); }
  [[nodiscard]] BigComplex parameter(const BigComplex& c) const override { return c; }
  [[nodiscard]] Complex advance(Complex z, Complex c) const override { return z * z + c; }
  [[nodiscard]] BigComplex advance(const BigComplex& z, const BigComplex& c) const override {
    return z * z + c;
  }

  [[nodiscard]] double level(const Wide& z) const override { return z.logSize(); }
  [[nodiscard]] double gain(Complex /*c*/) const override { return kLn2; }
  [[nodiscard]] Wide slope(const Wide& z, const Wide& /*next*/) const override { return z + z; }
  [[nodiscard]] Wide push(const Wide& /*next*/) const override { return 1; }
  [[nodiscard]] Wide nudge(const Wide& /*c*/, const Wide& offset) const override { return offset; }
  [[nodiscard]] Wide nudgeRate(const Wide& /*c*/, Complex /*p*/) const override { return 1; }
  [[nodiscard]] Series nudgeSeries(const Wide& /*c*/, Complex /*p*/, const Wide& radius) const override {
    return {0, radius.narrow()};
  }

  void advanceOffset(Wide& value, Wide& offset, const Wide& reference, const Wide& next, const Wide& nudge,
                     Complex /*c*/) const override {
    offset = (reference + reference + offset) * offset + nudge;
    value = next + offset;
  }

  [[nodiscard]] Series advanceSeries(const Series& z, Complex next, const Series& nudge) const override {
    Series result = nudge;
    result[0] = next;
    for (size_t k = 1; k < kSeriesTerms; ++k) {
      for (size_t j = 0; j <= k; ++j) result[k] += z[j] * z[k - j];
    }
    return result;
  }
};

void run(const Launch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runQuadratic)(launch, points, samples);
}

}  // namespace

Formula quadraticFormula() {
  static const QuadraticDynamics dynamics;
  return {.name = "quadratic",
          .parameterView = {"-0.65", "1.25"},
          .dynamicView = {"0", "1.25"},
          .dynamics = &dynamics,
          .run = run};
}

}  // namespace tetrazoom
#endif
