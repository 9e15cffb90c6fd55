// Orbits in MPC, straight from the definitions. They share no arithmetic with the product.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

/// The escape step, period or root of the point at a pixel position; −1 where there is none.
int exactResult(const FrameState& state, Complex position);

/// What an orbit of tetration or z² + c on the parameter plane ends in.
struct ExactEnd {
  /// 0 unless it escapes.
  int steps = 0;
  /// Log z of the last iterate, and its derivative by the pixel.
  Complex logarithm, rate;
  /// 0 unless it repeats all through the second half of the state's iterations.
  int period = 0;
  Complex multiplier;
};
ExactEnd exactEnd(const FrameState& state, bool isTetration, Complex position);

/// A step as a sum sees it: `rate` is the derivative of w by the pixel.
struct ExactStep {
  std::complex<long double> w, rate, z, c;
};
/// Those of an orbit of `type`, until it escapes or `rate` passes `mostRate` times |w| + 1.
std::vector<ExactStep> exactSteps(const FrameState& state, std::string_view type, Complex position,
                                  double mostRate);

}  // namespace tetrazoom
