#pragma once

#include <mpc.h>

#include <random>

#include "helpers.h"

namespace tetrazoom {

/// Checks |error| / |e^w| ≤ fixed + slope·|w| against MPC, on every target.
template <class Real>
void expectExpWithin(double fixed, double slope, double largestPower, double widestAngle,
                     const std::function<void(Real*, Real*, size_t)>& vectorExp) {
  constexpr size_t kCount = size_t{48} * 200;
  std::mt19937_64 random(1);
  const auto spread = [&](double most) {
    return static_cast<Real>(std::uniform_real_distribution(-1.0, 1.0)(random) *
                             std::pow(most, std::uniform_real_distribution(-0.3, 1.0)(random)));
  };
  std::vector<Real> real(kCount), imaginary(kCount);
  for (size_t i = 0; i < kCount; ++i) real[i] = spread(largestPower), imaginary[i] = spread(widestAngle);
  mpc_t exact, got;
  mpc_init2(exact, 128);
  mpc_init2(got, 128);
  onEveryTarget([&] {
    std::vector<Real> x = real, y = imaginary;
    vectorExp(x.data(), y.data(), kCount);
    double worst = 0;
    for (size_t i = 0; i < kCount; ++i) {
      mpc_set_d_d(exact, real[i], imaginary[i], MPC_RNDNN);
      mpc_exp(exact, exact, MPC_RNDNN);
      mpc_set_d_d(got, x[i], y[i], MPC_RNDNN);
      mpc_sub(got, got, exact, MPC_RNDNN);
      const double error =
          std::hypot(mpfr_get_d(mpc_realref(got), MPFR_RNDN), mpfr_get_d(mpc_imagref(got), MPFR_RNDN)) /
          std::exp(double{real[i]});
      worst = std::isnan(error)
                  ? kInfinity
                  : std::max(worst, error / (fixed + slope * std::hypot(real[i], imaginary[i])));
    }
    EXPECT_LE(worst, 1);
  });
  mpc_clear(exact);
  mpc_clear(got);
}

}  // namespace tetrazoom
