// z ← exp(p·z) on plain numbers. The fixed points of exp are −Wₖ(−1).
#include "fractal/plain_map.h"

namespace tetrazoom {
namespace {

/// Solutions of u = p·e^u. Each is a fixed point's multiplier, and u / p is the point.
std::vector<Complex> exponentialMultipliers(Complex p, int count) {
  std::vector<Complex> seeds = {0, {1, 1}, {1, -1}, 2};
  // A repelling fixed point attracts under its own branch of the inverse.
  for (int k = -count / 2 - 2; k <= count / 2 + 2; ++k) {
    Complex u(1, 2 * kPi * k + 0.1);
    for (int n = 0; n < 30; ++n) u = std::log(u) - std::log(p) + Complex(0, 2 * kPi * k);
    seeds.push_back(u);
  }
  std::vector<Complex> found;
  for (Complex u : seeds) {
    for (int n = 0; n < 80; ++n) u -= (p * std::exp(u) - u) / (p * std::exp(u) - 1.0);
    const auto isSame = [&](Complex other) { return std::abs(other - u) < 1e-7; };
    if (std::abs(p * std::exp(u) - u) < 1e-9 * (1 + squaredSize(u)) &&
        std::none_of(found.begin(), found.end(), isSame))
      found.push_back(u);
  }
  // Of a conjugate pair, the upper one comes first.
  const auto rank = [](Complex u) { return std::abs(u) - (u.imag() > 0 ? 1e-9 : 0); };
  std::sort(found.begin(), found.end(), [&](Complex a, Complex b) { return rank(a) < rank(b); });
  return found;
}

class PlainExponential final : public PlainMap {
 public:
  explicit PlainExponential(Complex p) : p_(p) {}

  [[nodiscard]] Complex operator()(Complex z) const override { return std::exp(p_ * z); }
  [[nodiscard]] Complex usualStart() const override { return 1; }
  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const override {
    if (p_ == 0.0) return {1};
    std::vector<Complex> points;
    for (const Complex u : exponentialMultipliers(p_, count)) points.push_back(u / p_);
    points.resize(std::min<size_t>(points.size(), count));
    return points;
  }

  [[nodiscard]] Complex backward(Complex z, bool /*adjusted*/) const override { return std::log(z) / p_; }
  [[nodiscard]] Complex multiplier(Complex point) const override { return p_ * point; }
  [[nodiscard]] Complex forwardFrom(Complex point, Complex offset) const override {
    return (p_ * offset).real() > 700 ? kInfinity : point * expm1(Wide(p_ * offset)).narrow();
  }
  [[nodiscard]] Complex backwardFrom(Complex point, Complex offset, Complex near) const override {
    if (std::abs(offset + point) < 1e-13 * std::abs(point))
      throw UndefinedIterate("its backward orbit reaches 0, which has no logarithm");
    const Complex w = log1p(Wide(offset / point)).narrow();
    const double turns = std::round(((p_ * near).imag() - w.imag()) / (2 * kPi));
    return (w + Complex(0, 2 * kPi * turns)) / p_;
  }

 private:
  Complex p_;
};

}  // namespace

std::unique_ptr<PlainMap> plainExponential(const OrbitRule& rule, const BigComplex& c) {
  return std::make_unique<PlainExponential>(rule.formula->parameter(c.wide()));
}

}  // namespace tetrazoom
