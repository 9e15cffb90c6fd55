// Polynomials for Newton's method.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "numeric/big.h"

namespace tetrazoom {

/// The roots, with repeats, by argument in turns and then by modulus. `coefficients` has the highest
/// power first, and that one is not 0.
std::vector<Complex> rootsOf(const std::vector<BigComplex>& coefficients);

/// The least distance between two different roots; 1 if all are equal.
double rootSeparation(std::span<const Complex> roots);

/// The root that Newton's method provably ends nearest to, from everywhere in a disc.
std::optional<int> commonRoot(std::span<const Complex> roots, Complex center, double radius,
                              int64_t iterations);

}  // namespace tetrazoom
