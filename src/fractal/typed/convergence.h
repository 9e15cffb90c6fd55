// Formulas whose orbits mostly converge to fixed points, as those of Newton's method do.
#pragma once

#include "fractal/typed/expressions.h"

namespace tetrazoom {

/// The attracting fixed points that orbits from around 0 reach for this point of the plane, the commonest
/// first.
std::vector<Complex> attractingPointsOf(const SingleSteps& steps, Complex point);

/// Nothing unless the step looks like a way of finding roots. With `c`, the colours suit that value alone.
std::optional<Convergence> convergenceOf(Expressions& expressions, std::optional<Complex> c);

}  // namespace tetrazoom
