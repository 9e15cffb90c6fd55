#pragma once

#include "fractal/plain_map.h"

namespace tetrazoom {

/// Formula::plainMap for a typed formula. It has no backward step.
std::unique_ptr<PlainMap> typedPlainMap(const OrbitRule& rule, const BigComplex& c);

}  // namespace tetrazoom
