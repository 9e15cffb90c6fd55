#include "analysis/traced_orbit.h"

#include "fractal/depth/dynamics.h"
#include "fractal/formula.h"

namespace tetrazoom {

bool isTooLarge(const OrbitRule& rule, const TracedOrbit& orbit) {
  const Dynamics* dynamics = rule.formula->dynamics;
  const Wide& value = orbit.values.back();
  return (dynamics != nullptr ? dynamics->level(value) : static_cast<double>(value.exponent()) * kLn2) >
         std::min(rule.logBailout - 4, 12.0);
}

bool isTooWild(const OrbitRule& rule, const TracedOrbit& orbit) {
  if (isTooLarge(rule, orbit)) return true;
  if (const Dynamics* dynamics = rule.formula->dynamics)
    return dynamics->level(orbit.values.back()) < dynamics->traits.lowestLevel;
  // The first step is often that from a critical point.
  return rule.formula->terrain != Terrain::Slopes && orbit.steps() > 1 &&
         orbit.slopes.back().exponent() < -17;
}

}  // namespace tetrazoom
