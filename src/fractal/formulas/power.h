// z ← z^degree + c on single numbers. The value is z, and the parameter and the δc are c's own.
#pragma once

#include "fractal/depth/dynamics.h"
#include "fractal/formula.h"
#include "fractal/plain_map.h"
#include "fractal/polynomial.h"

namespace tetrazoom {

template <class Number>
Number power(const Number& z, int exponent) {
  Number result = z;
  for (int k = 1; k < exponent; ++k) result = result * z;
  return result;
}

class PowerDynamics : public Dynamics {
 public:
  explicit PowerDynamics(int degree)
      : Dynamics({.order = degree, .highestLevel = 200.0 / degree, .basinLevel = kLn2, .hasCut = false}) {}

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
  [[nodiscard]] Wide deltaC(const Wide& /*c*/, const Wide& offset) const override { return offset; }
  [[nodiscard]] Wide deltaCRate(const Wide& /*c*/, Complex /*p*/) const override { return 1; }
  [[nodiscard]] Series deltaCSeries(const Wide& /*c*/, Complex /*p*/, const Wide& radius) const override {
    return Series::line(radius);
  }

  void advanceOffset(Wide& value, Wide& offset, const Wide& reference, const Wide& next, const Wide& deltaC,
                     Complex /*c*/) const override {
    offset = change(reference, offset) + deltaC;
    value = next + offset;
  }
  [[nodiscard]] Series advanceSeries(const Wide& z, const Wide& /*next*/, const Series& series,
                                     const Series& deltaC) const override {
    return change(z, series) + deltaC;
  }

 protected:
  [[nodiscard]] int degree() const { return traits.order; }

 private:
  /// (Z + δ)^degree − Z^degree without cancellation: δ times the sum of (Z + δ)^k·Z^(degree − 1 − k).
  template <class Offset>
  [[nodiscard]] Offset change(const Wide& z, const Offset& offset) const {
    Offset sum = offset + (z + z);
    for (int k = 2; k < degree(); ++k) sum = sum * (offset + z) + power(z, k);
    return sum * offset;
  }
};

class PlainPower : public PlainMap {
 public:
  PlainPower(int degree, Complex c) : degree_(degree), c_(c) {}

  [[nodiscard]] Complex operator()(Complex z) const override { return power(z, degree_) + c_; }
  [[nodiscard]] bool startsAtCriticalPoint() const override { return true; }
  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const override {
    std::vector<BigComplex> coefficients(degree_ + 1);
    coefficients.front() = BigComplex(1);
    coefficients[degree_ - 1] = BigComplex(-1);
    coefficients.back() = BigComplex(c_);
    std::vector<Complex> points = rootsOf(coefficients);
    std::stable_sort(points.begin(), points.end(),
                     [](Complex a, Complex b) { return squaredSize(a) < squaredSize(b); });
    points.resize(std::min(count, degree_));
    return points;
  }

  [[nodiscard]] Complex backward(Complex z, bool /*adjusted*/) const override { return root(z - c_); }
  [[nodiscard]] Complex multiplier(Complex point) const override {
    return power(point, degree_ - 1) * static_cast<double>(degree_);
  }
  [[nodiscard]] Complex forwardFrom(Complex point, Complex offset) const override {
    return secant(point + offset, point) * offset;
  }
  [[nodiscard]] Complex backwardFrom(Complex point, Complex offset, Complex near) const override {
    const Complex principal = root(power(point, degree_) + offset);
    const double sector = 2 * kPi / degree_;
    const Complex nearest =
        principal *
        std::polar(1.0, sector * std::round(std::arg((point + near) * std::conj(principal)) / sector));
    // Close to the point, the difference would cancel.
    return 4 * squaredSize(nearest - point) < squaredSize(point) ? offset / secant(nearest, point)
                                                                 : nearest - point;
  }

 protected:
  [[nodiscard]] Complex c() const { return c_; }

 private:
  [[nodiscard]] Complex root(Complex z) const {
    return std::polar(std::pow(std::abs(z), 1.0 / degree_), std::arg(z) / degree_);
  }
  /// (a^degree − b^degree) / (a − b)
  [[nodiscard]] Complex secant(Complex a, Complex b) const {
    Complex sum = a + b;
    for (int k = 2; k < degree_; ++k) sum = sum * a + power(b, k);
    return sum;
  }

  int degree_;
  Complex c_;
};

}  // namespace tetrazoom
