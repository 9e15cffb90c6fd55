#include "explore/plain_map.h"

#include "fractal/dynamics.h"

namespace tetrazoom {
namespace {

template <class Step>
std::vector<Complex> orbitOf(Complex start, int steps, Step step) {
  std::vector<Complex> orbit = {start};
  for (Complex z = step(start); std::ssize(orbit) <= steps && isFinite(z); z = step(z)) orbit.push_back(z);
  return orbit;
}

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

}  // namespace

PlainMap::PlainMap(const OrbitRule& rule, const BigComplex& c)
    : dynamics_(rule.formula->dynamics),
      exponential_(dynamics_ != nullptr && dynamics_->traits.falls),
      parameter_(rule.formula->takesC() ? dynamics_->parameter(c.wide()) : rule.formula->fixedParameter),
      roots_(rule.roots) {}

Complex PlainMap::operator()(Complex z) const {
  if (exponential_) return std::exp(parameter_ * z);
  if (!isNewton()) return dynamics_->advance(z, parameter_);
  Complex slope = 0;
  for (const Complex root : roots_) {
    if (z == root) return z;
    slope += 1.0 / (z - root);
  }
  return z - 1.0 / slope;
}

std::vector<Complex> PlainMap::forwardOrbit(Complex start, int steps) const {
  return orbitOf(start, steps, *this);
}

std::vector<Complex> PlainMap::backwardOrbit(Complex start, int steps, bool adjusted) const {
  const Complex c = parameter_;
  return orbitOf(start, steps, [&](Complex z) {
    if (exponential_) return std::log(z) / c;
    if (!adjusted || c == 0.0) return std::sqrt(z - c);
    return -std::sqrt(-c / squaredSize(c)) * std::sqrt(squaredSize(c) - std::conj(c) * z);
  });
}

std::vector<Complex> PlainMap::fixedPoints(int count) const {
  std::vector<Complex> points = roots_;
  if (exponential_ && parameter_ == 0.0) {
    points = {1};
  } else if (exponential_) {
    for (const Complex u : exponentialMultipliers(parameter_, count)) points.push_back(u / parameter_);
  } else if (!isNewton()) {
    const Complex beta = 0.5 + std::sqrt(0.25 - parameter_);
    points = {parameter_ / beta, beta};
  }
  points.resize(std::min<size_t>(points.size(), count));
  return points;
}

}  // namespace tetrazoom
