#include "analysis/traced_orbit.h"

#include "fractal/depth/dynamics.h"
#include "fractal/formula.h"

namespace tetrazoom {

bool isTooWild(const OrbitRule& rule, const TracedOrbit& orbit) {
  const double highest = std::min(rule.logBailout - 4, 12.0);
  if (const Dynamics* dynamics = rule.formula->dynamics) {
    const double level = dynamics->level(orbit.values.back());
    return level > highest || level < dynamics->traits.lowestLevel;
  }
  // The first step is often that from a critical point.
  const bool hasFallen =
      rule.formula->terrain != Terrain::Slopes && orbit.steps() > 1 && orbit.slopes.back().exponent() < -17;
  return hasFallen || static_cast<double>(orbit.values.back().exponent()) * kLn2 > highest;
}

}  // namespace tetrazoom
