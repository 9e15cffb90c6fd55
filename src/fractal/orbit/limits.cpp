#include "fractal/orbit/limits.h"

#include "fractal/formula.h"

namespace tetrazoom {
namespace {

/// Through a rise by e to this power, doubles follow an orbit closely enough.
constexpr double kPlainRise = 14;

/// Fills in what the values show. `next` gives each in turn, or nothing at the end.
template <class Next>
void follow(SingularOrbit& orbit, const Dynamics& dynamics, Complex parameter, Next next) {
  const double gain = dynamics.gain(parameter);
  double growth = 0;
  double least = 0;
  orbit = {};
  orbit.values = {Wide()};
  while (const std::optional<Wide> value = next()) {
    orbit.values.push_back(*value);
    const double level = dynamics.level(*value);
    if (level > std::log(1e10)) return;
    growth += dynamics.logSlope(level, gain);
    orbit.settles = growth < -kCertainContraction;
    if (orbit.settles || std::ssize(orbit.values) > kLongestSingularOrbit) return;
    least = std::min(least, growth);
    orbit.rise = std::max(orbit.rise, growth - least);
  }
}

}  // namespace

SingularOrbit::SingularOrbit(const OrbitRule& rule, int bits, const Cancel& cancel) {
  const Dynamics& dynamics = *rule.formula->dynamics;
  const Complex parameter = rule.formula->parameter(rule.c.wide());
  follow(*this, dynamics, parameter, [&]() -> std::optional<Wide> {
    if (rise > kPlainRise) return std::nullopt;
    return Wide(dynamics.advance(values.back().narrow(), parameter));
  });
  if (rise <= kPlainRise) return;

  // An orbit that passes within ε of a critical point then follows this one at a distance of ε^order.
  const int needed = std::max(rule.c.bits(), dynamics.traits.order * bits);
  BigOrbit orbit(dynamics, rule.formula->parameter(rule.c, needed), BigComplex(), needed);
  follow(*this, dynamics, parameter, [&]() -> std::optional<Wide> {
    cancel.check();
    if (orbit.isSpent() || dynamics.level(orbit.rough()) > dynamics.traits.highestLevel) return std::nullopt;
    orbit.advance();
    return orbit.rough();
  });
}

bool SingularOrbit::wanders() const { return !settles && std::ssize(values) > kLongestSingularOrbit; }

Limits limitsFor(const OrbitRule& rule, const SingularOrbit& singular) {
  // Between petals, orbits contract in single deep falls, so a basin is measured from the widest spread.
  const bool falls = rule.formula->terrain != Terrain::Slopes;
  const bool relief = rule.detail == Detail::Relief;
  const bool onParameterPlane = rule.plane == Plane::Parameter;
  Limits limits;
  if (relief && falls) limits.dropFloor = 0;
  if (rule.falls != Falls::GoOn) {
    limits.mirror = rule.falls == Falls::EndBelowFixedLevel ? -1e12 : -1;
    limits.fallLevel = rule.falls == Falls::EndBelowFixedLevel ? kFixedFallLevel : 0;
    return limits;
  }
  // On the dynamic plane, contraction means nothing unless there is a cycle to fall into.
  const bool hasBasins = onParameterPlane || singular.settles;
  if (relief && rule.settle && (hasBasins || falls)) {
    limits.dropLimit = *rule.settle;
    limits.trustsDrop = true;
  }
  if (!hasBasins) return limits;

  limits.contractionLimit = rule.detail == Detail::Exact ? kCertainContraction : kUsualSettle;
  if (onParameterPlane) {
    if (rule.detail != Detail::Exact) limits.gateSteps = kGateSteps;
  } else if (rule.detail == Detail::Timed && !falls) {
    limits.contractionLimit = kInfinity;
    limits.trap = singular.values.back().narrow();
    limits.trapSquaredRadius = 1e-6;
  } else {
    // Any orbit that comes near enough to the singular one is carried along into the cycle.
    limits.contractionLimit = std::max(limits.contractionLimit, singular.rise + 8);
    limits.contractionFloor = limits.dropFloor;
  }
  return limits;
}

}  // namespace tetrazoom
