// z ← z^degree + c on single numbers. The value is z, and the parameter and the nudge are c's own.
#pragma once

#include "fractal/dynamics.h"

namespace tetrazoom {

class PowerDynamics : public Dynamics {
 public:
  explicit PowerDynamics(int degree)
      : Dynamics({.order = degree,
                  .highestLevel = 200.0 / degree,
                  .basinLevel = kLn2,
                  .hasCut = false,
                  .falls = false}) {}

  [[nodiscard]] Complex parameter(const Wide& c) const override { return c.narrow(); }
  [[nodiscard]] BigComplex parameter(const BigComplex& c) const override { return c; }
  [[nodiscard]] Start start(Complex /*c*/) const override { return {1, 0}; }
  [[nodiscard]] BigComplex firstValue(const BigComplex& z, const BigComplex& /*c*/) const override {
    return z;
  }
  [[nodiscard]] Complex point(const BigComplex& z) const override { return z.narrow(); }
  [[nodiscard]] double logPlainScale(const Wide& point, Complex /*c*/, Plane /*plane*/) const override {
    return std::max(0.0, point.logSize());
  }

  [[nodiscard]] Complex advance(Complex z, Complex c) const override { return power(z, degree()) + c; }
  [[nodiscard]] BigComplex advance(const BigComplex& z, const BigComplex& c) const override {
    return power(z, degree()) + c;
  }

  [[nodiscard]] double level(const Wide& z) const override { return z.logSize(); }
  [[nodiscard]] double gain(Complex /*c*/) const override { return std::log(degree()); }
  [[nodiscard]] Wide linearScale(const Wide& z) const override { return z.size(); }
  [[nodiscard]] Wide slope(const Wide& z, const Wide& /*next*/) const override {
    return power(z, degree() - 1) * degree();
  }
  [[nodiscard]] Wide push(const Wide& /*next*/) const override { return 1; }
  [[nodiscard]] Wide nudge(const Wide& /*c*/, const Wide& offset) const override { return offset; }
  [[nodiscard]] Wide nudgeRate(const Wide& /*c*/, Complex /*p*/) const override { return 1; }
  [[nodiscard]] Series nudgeSeries(const Wide& /*c*/, Complex /*p*/, const Wide& radius) const override {
    return Series::line(radius);
  }

  void advanceOffset(Wide& value, Wide& offset, const Wide& reference, const Wide& next, const Wide& nudge,
                     Complex /*c*/) const override {
    offset = change(reference, offset) + nudge;
    value = next + offset;
  }
  [[nodiscard]] Series advanceSpread(const Wide& z, const Wide& /*next*/, const Series& spread,
                                     const Series& nudge) const override {
    return change(z, spread) + nudge;
  }

 protected:
  [[nodiscard]] int degree() const { return traits.order; }

 private:
  template <class Number>
  static Number power(const Number& z, int exponent) {
    Number result = z;
    for (int k = 1; k < exponent; ++k) result = result * z;
    return result;
  }

  /// (Z + δ)^degree − Z^degree without cancellation: δ times the sum of (Z + δ)^k·Z^(degree − 1 − k).
  template <class Offset>
  [[nodiscard]] Offset change(const Wide& z, const Offset& offset) const {
    Offset sum = offset + (z + z);
    for (int k = 2; k < degree(); ++k) sum = sum * (offset + z) + power(z, k);
    return sum * offset;
  }
};

}  // namespace tetrazoom
