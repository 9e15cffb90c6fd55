// The points at which a holomorphic step has no slope.
#pragma once

#include "fractal/typed/expressions.h"

namespace tetrazoom {

struct CriticalPoint {
  Complex z;
  /// Of the slope's zero.
  int order = 1;
};

/// The one that a search from `seed` reaches. `values` is what SingleSteps::at() gives.
std::optional<CriticalPoint> criticalPointFrom(Complex seed, const SingleSteps& steps,
                                               Evaluator<Wide>& values);
/// The same with every digit.
BigComplex refinedCriticalPoint(const CriticalPoint& rough, const SingleSteps& steps, const BigComplex& point,
                                int bits);

}  // namespace tetrazoom
