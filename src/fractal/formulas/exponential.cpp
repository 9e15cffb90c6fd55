// Tetration, z ← c^z = exp(z·Log c), and exp, which is the case Log c = 1.
//
// The orbit is carried as v = Log z, so the step is v ← p·exp(v) with p = Log c. Escape is tested on
// Re v, before the exp, so the bailout may exceed any double: above Re v = 300 only the direction of
// z matters, and it decides between escape and a fall to 0 at the next step.
//
// Beside an orbit V, with v = V + δ and the δc η = Log(p / P):  δ′ = V′·expm1(δ + η).
// At c = 0, p is taken as −745, so the orbit is 1, 0, 1, …; at c = 1 it is 1, 1, ….

#include "fractal/depth/dynamics.h"
#include "fractal/formula.h"
#include "fractal/plain_map.h"

namespace tetrazoom {

// In exponential_plain.cpp.
std::unique_ptr<PlainMap> plainExponential(const OrbitRule& rule, const BigComplex& c);

namespace {

constexpr double kHighestLevel = kHighestDoublePower;

class ExponentialDynamics final : public Dynamics {
 public:
  ExponentialDynamics()
      : Dynamics({.order = 1,
                  .highestLevel = kHighestLevel,
                  .basinLevel = 12,
                  .hasCut = true,
                  .lowestLevel = -12}) {}

  [[nodiscard]] Complex parameter(const Wide& c) const override {
    if (c.isZero()) return -745;
    // Adding 0 turns −0 into +0, which keeps the negative real axis on the upper side of the cut.
    const Complex mantissa(c.mantissa().real(), c.mantissa().imag() + 0.0);
    return {std::abs(c.exponent()) < 500 ? std::log(std::abs(c.narrow())) : c.logSize(), std::arg(mantissa)};
  }
  [[nodiscard]] BigComplex parameter(const BigComplex& c) const override { return log(c); }
  [[nodiscard]] Start start(Complex p) const override { return {p, 1}; }
  [[nodiscard]] BigComplex firstValue(const BigComplex& z, const BigComplex& p) const override {
    return p * z;
  }
  [[nodiscard]] Complex point(const BigComplex& v) const override {
    return v.narrow().real() < -745 ? 0 : exp(v.withBits(128)).narrow();
  }
  [[nodiscard]] double logPlainScale(const Wide& point, Complex p, Plane plane) const override {
    // Around c = 1, where Log c vanishes, every orbit settles at once.
    if (squaredSize(p) < 1e-8) return -kInfinity;
    // Log c keeps its relative precision near c = 0; elsewhere orbits soon reach a size of 1.
    return plane == Plane::Parameter ? point.logSize() : std::max(0.0, point.logSize());
  }

  [[nodiscard]] Complex advance(Complex v, Complex p) const override {
    return p * std::polar(std::exp(std::min(v.real(), kHighestLevel)), v.imag());
  }
  [[nodiscard]] BigComplex advance(const BigComplex& v, const BigComplex& p) const override {
    const double level = v.narrow().real();
    if (level < -1e6) return BigComplex(0, v.bits());
    return p * exp(level > kHighestLevel ? v - v.real() + BigComplex(kHighestLevel) : v);
  }
  [[nodiscard]] std::optional<BigComplex> advanceNear(const BigComplex& v, const BigComplex& near,
                                                      const BigComplex& nearNext) const override {
    // The leading bits of the result are those of nearNext; only the rest need computing.
    const BigComplex change = v - near.withBits(v.bits());
    const auto bits = static_cast<int>(std::max<int64_t>(v.bits() + change.wide().exponent(), 0) + 64);
    return nearNext + nearNext.withBits(bits) * expm1(change.withBits(bits));
  }

  [[nodiscard]] double level(const Wide& v) const override { return v.narrow().real(); }
  [[nodiscard]] double gain(Complex p) const override {
    return 0.5 * std::log(std::max(squaredSize(p), 1e-300));
  }
  [[nodiscard]] Wide linearScale(const Wide& /*v*/) const override { return 1; }
  [[nodiscard]] Wide slope(const Wide& /*v*/, const Wide& next) const override { return next; }
  [[nodiscard]] Wide push(const Wide& next) const override { return next; }
  [[nodiscard]] Wide deltaC(const Wide& c, const Wide& offset) const override {
    return log1p(log1p(offset / c) / parameter(c));
  }
  [[nodiscard]] Wide deltaCRate(const Wide& c, Complex p) const override { return Wide(1) / (c * p); }

  [[nodiscard]] Series deltaCSeries(const Wide& c, Complex p, const Wide& radius) const override {
    const Series change = log1p(Series::line(c.isZero() ? Wide(1e10) : radius / c));
    return log1p(Wide(1) / p * change);
  }

  void advanceOffset(Wide& value, Wide& offset, const Wide& /*reference*/, const Wide& next,
                     const Wide& deltaC, Complex p) const override {
    if (const Wide change = offset + deltaC; change.exponent() < -2) {
      offset = next * expm1(change);
      value = next + offset;
    } else {
      const Complex v = value.narrow();
      value = Wide(p) * Wide::exp({std::min(v.real(), kHighestLevel), v.imag()});
      offset = value - next;
    }
  }

  [[nodiscard]] Series advanceSeries(const Wide& /*v*/, const Wide& next, const Series& series,
                                     const Series& deltaC) const override {
    return next * expm1(series + deltaC);
  }
};

const Dynamics& exponentialDynamics() {
  static const ExponentialDynamics dynamics;
  return dynamics;
}

}  // namespace

Formula tetrationFormula() {
  return {.name = "tetration",
          .step = "z ← c^z = exp(z·Log c), with Arg c in (−π, π]; the parameter plane starts at 1",
          .spelling = "c^z",
          .start = 1,
          .parameterView = {"-0.3", "2.6"},
          .dynamicView = {"2", "4"},
          .terrain = Terrain::Petals,
          .usualSpan = 22,
          .plainMap = plainExponential,
          .dynamics = &exponentialDynamics(),
          .hasCycleTest = true,
          // A fixed point z has the multiplier λ = Log z, and c^z = z.
          .pointInBulb = [](int /*bulb*/, Complex multiplier) {
            return std::exp(multiplier * std::exp(-multiplier));
          }};
}

Formula expFormula() {
  Formula formula = tetrationFormula();
  formula.name = "exp";
  formula.step = "z ← exp z; with `c` or `plane: parameter`, z ← exp z + c, which starts at 0";
  formula.spelling = "exp(z)";
  formula.spellingWithC = "exp(z) + c";
  formula.parameterView = {};
  formula.dynamicView = {"1", "2.6"};
  formula.terrain = Terrain::Fingers;
  formula.usualSpan = 9;
  formula.fixedParameter = 1;
  formula.pointInBulb = nullptr;
  return formula;
}

}  // namespace tetrazoom
