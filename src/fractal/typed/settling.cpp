#include "fractal/typed/settling.h"

#include "fractal/depth/big_orbit.h"
#include "fractal/formula.h"

namespace tetrazoom {

Limits typedLimitsFor(const OrbitRule& rule) {
  const bool isExact = rule.detail == Detail::Exact;
  Limits limits{.contractionLimit = (isExact ? kCertainContraction : kUsualSettle) + kMostGain};
  if (!isExact) limits.gateSteps = kGateSteps;
  if (rule.detail == Detail::Relief && rule.formula->terrain != Terrain::Slopes) limits.dropFloor = 0;
  if (rule.detail == Detail::Relief && rule.settle) {
    limits.dropLimit = *rule.settle;
    limits.trustsDrop = true;
  }
  if (rule.plane == Plane::Parameter) return limits;

  // An orbit need not lose all that it spread on its way to a deep pixel. No cycle spreads orbits by much
  // more than the digits of its parameters can tune.
  constexpr int kBitsOfShortNumber = 192;
  int bits = rule.c.bits();
  for (const auto& entry : rule.parameters) bits = std::max(bits, entry.second.bits());
  limits.contractionFloor = -30 - std::max(bits - kBitsOfShortNumber, 0) * kLn2;
  return limits;
}

}  // namespace tetrazoom
