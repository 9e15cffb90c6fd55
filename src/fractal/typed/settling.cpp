#include "fractal/typed/settling.h"

#include "fractal/depth/big_orbit.h"
#include "fractal/formula.h"
#include "fractal/typed/expressions.h"

namespace tetrazoom {

Limits typedLimitsFor(const OrbitRule& rule) {
  const bool isExact = rule.detail == Detail::Exact;
  // So near a multiple root as certainty asks, a step is 0/0 to a double.
  const bool asksCertainty =
      isExact && !rule.formula->typed->convergence.value_or(Convergence()).hasMultipleRoot;
  Limits limits{.contractionLimit = (asksCertainty ? kCertainContraction : kUsualSettle) + kMostGain};
  // An orbit that creeps to a fixed point must first arrive there, or pass a test that asks for all of a
  // double's digits.
  constexpr double kOfAllDigits = 45;
  const bool hasOwnTest = !rule.formula->typed->escape.empty();
  limits.contractionLimit += hasOwnTest ? kOfAllDigits : (rule.arrives() ? kUsualSettle : 0);
  limits.followsToFixedPoint = hasOwnTest || rule.arrives();
  if (!isExact) limits.gateSteps = kGateSteps;
  if (rule.detail == Detail::Relief && rule.formula->terrain != Terrain::Slopes) limits.dropFloor = 0;
  if (rule.detail == Detail::Relief && rule.settle) {
    limits.dropLimit = *rule.settle;
    limits.trustsDrop = true;
  }
  // The way back from a pole of Newton's method contracts as much as the pole spread, and is no settling.
  if (rule.plane == Plane::Parameter || rule.formula->typed->convergence) return limits;

  // An orbit need not lose all that it spread on its way to a deep pixel. No cycle spreads orbits by much
  // more than the digits of its parameters can tune.
  constexpr int kBitsOfShortNumber = 192;
  int bits = rule.c.bits();
  for (const auto& entry : rule.parameters) bits = std::max(bits, entry.second.bits());
  limits.contractionFloor = -30 - std::max(bits - kBitsOfShortNumber, 0) * kLn2;
  return limits;
}

}  // namespace tetrazoom
