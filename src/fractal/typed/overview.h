#pragma once

#include "fractal/rule.h"

namespace tetrazoom {

struct Framing {
  Complex center;
  double radius;
};

/// A view of all of a typed formula's detail; nothing where that has no end, or there is none.
std::optional<Framing> framingOf(OrbitRule rule);

}  // namespace tetrazoom
