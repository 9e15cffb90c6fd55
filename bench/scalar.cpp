#include "scalar.h"

#include <array>

namespace tetrazoom::bench {
namespace {

using Complex = std::complex<double>;

template <class Step>
int escapeOrbit(Complex c, int iterations, double logBailout, Step step) {
  const Complex logC = std::log(c);
  const double gain = std::log(std::abs(logC));
  Complex z = 1;
  double growth = 0;
  for (int n = 1; n < iterations; ++n) {
    const Complex w = z * logC;
    growth += gain + w.real();
    if (w.real() > logBailout || growth < -36) return n;
    z = step(z, w);
  }
  return iterations;
}

/// c^z + 0.1·z, where `power` gives c^z.
template <class Power>
int driftingOrbit(Complex c, int iterations, double logBailout, Power power) {
  const Complex logC = std::log(c);
  const double squaredBailout = std::exp(2 * logBailout);
  Complex z = 0;
  double growth = 1;
  for (int n = 1; n < iterations; ++n) {
    const Complex tower = power(z, logC);
    z = tower + 0.1 * z;
    growth *= std::norm(tower * logC + 0.1);
    if (!(std::norm(z) <= squaredBailout) || growth < 1e-32) return n;
  }
  return iterations;
}

Complex fastExp(Complex w) { return std::polar(std::exp(w.real()), w.imag()); }

}  // namespace

int carefulOrbit(Complex c, int iterations, double logBailout) {
  return escapeOrbit(c, iterations, logBailout, [](Complex /*z*/, Complex w) { return fastExp(w); });
}

int powerOrbit(Complex c, int iterations, double logBailout) {
  return escapeOrbit(c, iterations, logBailout, [c](Complex z, Complex /*w*/) { return std::pow(c, z); });
}

int typedOrbit(Complex c, int iterations, double logBailout) {
  return driftingOrbit(c, iterations, logBailout,
                       [c](Complex z, Complex /*logC*/) { return std::pow(c, z); });
}

int carefulTypedOrbit(Complex c, int iterations, double logBailout) {
  return driftingOrbit(c, iterations, logBailout, [](Complex z, Complex logC) { return fastExp(z * logC); });
}

int molerOrbit(Complex c, int iterations) {
  constexpr int kHistory = 40;
  std::array<Complex, kHistory> recent;
  const Complex logC = std::log(c);
  Complex z = 1;
  for (int n = 0; n < iterations; ++n) {
    const Complex w = z * logC;
    if (w.real() > 709.78) return n + 1;
    z = fastExp(w);
    for (int k = 0; k < std::min(n, kHistory); ++k) {
      const Complex gap = z - recent[k];
      if (gap.real() * gap.real() + gap.imag() * gap.imag() < 1e-8) return n + 1;
    }
    recent[n % kHistory] = z;
  }
  return iterations;
}

}  // namespace tetrazoom::bench
