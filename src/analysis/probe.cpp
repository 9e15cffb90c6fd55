#include "analysis/probe.h"

#include "fractal/depth/big_orbit.h"
#include "fractal/plain_map.h"
#include "fractal/typed/expressions.h"

namespace tetrazoom {
namespace {

std::vector<Complex> typedOrbitOf(const OrbitRule& rule, const BigComplex& point, int steps,
                                  const Cancel& cancel) {
  Expressions expressions(rule);
  const SingleSteps single(expressions);
  Evaluator<BigComplex> slots = single.at(point, 2 * point.bits());
  std::vector<Complex> orbit;
  for (; std::ssize(orbit) <= steps && slots[kZ].wide().exponent() < 600; single.advance(slots)) {
    cancel.check();
    orbit.push_back(slots[kZ].narrow());
  }
  return orbit;
}

}  // namespace

std::vector<Complex> orbitOf(const OrbitRule& rule, const BigComplex& point, int steps,
                             const Cancel& cancel) {
  if (rule.formula->typed) return typedOrbitOf(rule, point, steps, cancel);
  if (rule.formula->dynamics == nullptr)
    return rule.formula->plainMap(rule, rule.c)->forwardOrbit(point.narrow(), steps);
  const Dynamics& dynamics = *rule.formula->dynamics;
  const bool onParameterPlane = rule.plane == Plane::Parameter;
  std::vector<Complex> orbit;
  if (!onParameterPlane && dynamics.start(1).steps > 0) orbit.push_back(point.narrow());
  if (onParameterPlane && rule.formula->leadSteps > 0) orbit.emplace_back(rule.formula->start);
  BigOrbit big = BigOrbit::of(rule, point, point.bits() + 64);
  for (; std::ssize(orbit) <= steps; big.advance()) {
    cancel.check();
    const double level = dynamics.level(big.rough());
    if (level > 709) break;
    orbit.push_back(dynamics.point(big.value()));
    if (level > dynamics.traits.highestLevel) break;
  }
  return orbit;
}

}  // namespace tetrazoom
