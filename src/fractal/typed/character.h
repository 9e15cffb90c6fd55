// What a typed formula is like, from trying it at a few points.
#pragma once

#include "fractal/typed/expressions.h"

namespace tetrazoom {

/// As TypedFormula::start has it: 0; where that is a pole or fixed, a critical point if one is known, or 1.
std::string usualStartOf(const std::string& step, const Parameters& parameters);

/// The power of z that it grows as, or 2 if that is less; nothing if it grows faster than any.
std::optional<double> degreeOf(Expressions& expressions);

}  // namespace tetrazoom
