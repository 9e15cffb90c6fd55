// The baselines: one orbit at a time, in plain C++. Each returns the steps that it took.
#pragma once

#include <complex>

namespace tetrazoom::bench {

/// Log c is hoisted, escape is tested before the exp, and a settled orbit stops as the kernel's does.
int carefulOrbit(std::complex<double> c, int iterations, double logBailout);
/// The same exits, with std::pow for the step.
int powerOrbit(std::complex<double> c, int iterations, double logBailout);
/// c^z + 0.1·z as it is written, and with Log c hoisted by hand. A settled orbit stops early in both.
int typedOrbit(std::complex<double> c, int iterations, double logBailout);
int carefulTypedOrbit(std::complex<double> c, int iterations, double logBailout);
int molerOrbit(std::complex<double> c, int iterations);

}  // namespace tetrazoom::bench
