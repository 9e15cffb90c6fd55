#include "fractal/polynomial.h"

#include <algorithm>

namespace tetrazoom {
namespace {

/// Aberth's iteration. Only the polynomial needs many bits: at a repeated root it cancels almost fully.
std::vector<Complex> approximateRoots(const std::vector<BigComplex>& coefficients) {
  const size_t degree = coefficients.size() - 1;
  double logBound = -700;
  for (size_t k = 1; k <= degree; ++k) {
    logBound = std::max(logBound,
                        (coefficients[k].wide() / coefficients[0].wide()).logSize() / static_cast<double>(k));
  }
  std::vector<Complex> roots;
  for (size_t k = 0; k < degree; ++k) {
    roots.push_back(
        std::polar(std::exp(logBound), 0.4 + 2 * kPi * static_cast<double>(k) / static_cast<double>(degree)));
  }
  const int bits = 128 + 48 * static_cast<int>(degree);
  std::vector<bool> done(degree);
  for (int round = 0; round < 600; ++round) {
    for (size_t k = 0; k < degree; ++k) {
      if (done[k]) continue;
      const BigComplex z(roots[k], bits);
      BigComplex value, slope;
      for (const BigComplex& coefficient : coefficients) {
        slope = slope * z + value;
        value = value * z + coefficient;
      }
      Wide pull = slope.wide() / value.wide();
      for (size_t j = 0; j < degree; ++j) pull = pull - Wide(1) / (roots[k] - roots[j]);
      const Complex move = value.wide().isZero() ? 0 : (Wide(1) / pull).narrow();
      roots[k] -= move;
      done[k] = std::abs(move) <= 1e-15 * std::abs(roots[k]);
    }
  }
  return roots;
}

double turns(Complex z) { return std::arg(z) / (2 * kPi) + (z.imag() < 0 ? 1 : 0); }

}  // namespace

std::vector<Complex> rootsOf(const std::vector<BigComplex>& coefficients) {
  std::vector<BigComplex> reduced = coefficients;
  while (reduced.back().wide().isZero()) reduced.pop_back();
  std::vector<Complex> roots = approximateRoots(reduced);
  roots.resize(coefficients.size() - 1, 0);

  constexpr double kSame = 1e-9;
  for (size_t k = 0; k < roots.size(); ++k) {
    const double noise = 1e-13 * std::abs(roots[k]);
    roots[k] = {std::abs(roots[k].real()) < noise ? 0 : roots[k].real(),
                std::abs(roots[k].imag()) < noise ? 0 : roots[k].imag()};
    for (size_t j = 0; j < k; ++j) {
      if (std::abs(roots[k] - roots[j]) < kSame * std::abs(roots[j])) roots[k] = roots[j];
    }
  }
  const auto key = [](Complex z) { return std::pair(std::round(turns(z) / kSame), std::abs(z)); };
  std::sort(roots.begin(), roots.end(), [&](Complex a, Complex b) { return key(a) < key(b); });
  return roots;
}

double rootSeparation(std::span<const Complex> roots) {
  double least = kInfinity;
  for (size_t k = 0; k < roots.size(); ++k) {
    for (size_t j = 0; j < k; ++j) {
      if (roots[k] != roots[j]) least = std::min(least, squaredSize(roots[k] - roots[j]));
    }
  }
  return least < kInfinity ? std::sqrt(least) : 1;
}

std::optional<int> commonRoot(std::span<const Complex> roots, Complex center, double radius,
                              int64_t iterations) {
  // Within separation / 2n of a root, each step moves closer to it.
  const double safe = rootSeparation(roots) / (2 * static_cast<double>(roots.size()));
  for (int n = 0; n <= std::min<int64_t>(iterations, 12); ++n) {
    // Discs around S = Σ 1/(z − r) and T = Σ 1/(z − r)² bound the map's derivative, 1 − T/S².
    Complex s = 0, t = 0;
    double sError = 0, tError = 0;
    for (size_t k = 0; k < roots.size(); ++k) {
      const double distance = std::abs(center - roots[k]);
      if (distance + radius < safe) return static_cast<int>(k);
      if (distance <= radius) return std::nullopt;
      const Complex term = 1.0 / (center - roots[k]);
      s += term;
      t += term * term;
      sError += 1 / (distance - radius) - 1 / distance;
      tError += 1 / ((distance - radius) * (distance - radius)) - 1 / (distance * distance);
    }
    const double least = std::abs(s) - sError;
    if (least <= 0) return std::nullopt;
    radius *= (std::abs(s * s - t) + (2 * std::abs(s) + sError) * sError + tError) / (least * least);
    radius += 1e-12 * (safe + std::abs(center));  // Rounding.
    center -= 1.0 / s;
  }
  return std::nullopt;
}

}  // namespace tetrazoom
