#include "analysis/neighborhood.h"

#include "analysis/typed_neighborhood.h"
#include "fractal/big_orbit.h"

namespace tetrazoom {

Neighborhood::Neighborhood(const OrbitRule& orbitRule, BigComplex center, double logRadius, int longestOrbit,
                           const Cancel& cancel)
    : rule(orbitRule),
      longest(longestOrbit),
      center_(std::move(center)),
      bits_(bitsToResolve(logRadius - 20)) {
  const bool isPlain = logRadius > center_.wide().logSize() - 7;
  if (rule.formula->typed)
    typed_ = std::make_shared<TypedNeighborhood>(rule, center_, isPlain ? 0 : bits_, longest, cancel);
  if (isPlain || typed_) return;
  const Dynamics& dynamics = *rule.formula->dynamics;
  const BigComplex parameter = rule.formula->parameter(rule.cOf(center_), bits_);
  const BigComplex start = rule.plane == Plane::Parameter
                               ? BigComplex()
                               : dynamics.firstValue(center_.withBits(bits_ + 64), parameter);
  OrbitRecord record(dynamics, parameter, start, bits_, 20, false);
  const std::span<const Wide> values = record.values(longest, cancel);
  reference_.assign(values.begin(), values.end());
}

BigComplex Neighborhood::pointAt(const Wide& offset) const { return center_ + BigComplex(offset, bits_); }

TracedOrbit Neighborhood::orbitOf(const Wide& offset, int steps, double logRate) const {
  if (typed_) return typed_->orbitOf(offset, steps, logRate);
  const Dynamics& dynamics = *rule.formula->dynamics;
  const bool onParameterPlane = rule.plane == Plane::Parameter;
  const Wide point = center_.wide() + offset;
  const Complex parameter = rule.formula->parameter(onParameterPlane ? point : rule.c.wide());
  const Wide factor = onParameterPlane ? 0 : dynamics.start(parameter).factor;
  const Wide nudgeRate = onParameterPlane ? dynamics.nudgeRate(point, parameter) : Wide();
  bool isPlain = reference_.empty();
  const Wide nudge = onParameterPlane && !isPlain ? dynamics.nudge(center_.wide(), offset) : Wide();

  Wide apart = factor * offset;
  Wide value = isPlain ? factor * point : reference_.front() + apart;
  TracedOrbit orbit(value, {factor});
  for (size_t place = 0; orbit.steps() < steps && !isTooWild(rule, orbit) && !orbit.hasPassed(logRate);) {
    const Wide before = value;
    if (isPlain) {
      value = dynamics.advance(before.narrow(), parameter);
    } else {
      dynamics.advanceOffset(value, apart, reference_[place], reference_[place + 1], nudge, parameter);
      // Only on the parameter plane does the reference start at the singular value.
      if (++place + 1 == reference_.size() || isSmaller(value, apart)) {
        isPlain = !onParameterPlane;
        apart = value;
        place = 0;
      }
    }
    orbit.add(value, {dynamics.slope(before, value)}, {dynamics.push(value) * nudgeRate});
  }
  return orbit;
}

}  // namespace tetrazoom
