#include "analysis/neighborhood.h"

#include "analysis/typed_neighborhood.h"
#include "fractal/depth/big_orbit.h"

namespace tetrazoom {

Neighborhood::Neighborhood(const OrbitRule& orbitRule, BigComplex center, double logRadius, int longestOrbit,
                           const Cancel& cancel)
    : rule(orbitRule),
      longest(longestOrbit),
      center_(std::move(center)),
      logRadius_(logRadius),
      bits_(bitsToResolve(logRadius - 20)) {
  const bool isPlain = logRadius > center_.wide().logSize() - 7;
  if (rule.formula->typed)
    typed_ = std::make_shared<TypedNeighborhood>(rule, center_, isPlain ? 0 : bits_, longest, cancel);
  if (isPlain || typed_) return;
  AnchorOrbit orbit(rule, center_, bits_, 20, false);
  for (reference_ = {orbit.value()}; std::ssize(reference_) <= longest && !orbit.hasEnded();) {
    cancel.check();
    orbit.advance();
    reference_.push_back(orbit.value());
  }
}

void Neighborhood::skipSharedSteps() {
  // Up to here an offset grows in proportion, to a double's precision.
  constexpr double kLogLinear = -34;
  allowsFalls_ = !reference_.empty();
  if (reference_.empty()) return;
  const TracedOrbit center = orbitOf(0, static_cast<int>(reference_.size()) - 2);
  const auto isLinear = [&](int step) {
    return center.rates[step].logSize() + logRadius_ -
               rule.formula->dynamics->linearScale(center.values[step]).logSize() <
           kLogLinear;
  };
  int steps = 0;
  while (steps < center.steps() && isLinear(steps + 1)) ++steps;
  if (steps == 0) return;
  skipped_ = steps;
  skippedSlope_ = center.multiplier(1, steps - 1).plain;
  skippedRate_ = center.rates[steps].plain;
}

BigComplex Neighborhood::pointAt(const Wide& offset) const { return center_ + BigComplex(offset, bits_); }

TracedOrbit Neighborhood::orbitOf(const Wide& offset, int steps, double logRate) const {
  if (typed_) return typed_->orbitOf(offset, steps, logRate);
  const auto hasEnded = allowsFalls_ ? isTooLarge : isTooWild;
  const Dynamics& dynamics = *rule.formula->dynamics;
  const bool onParameterPlane = rule.plane == Plane::Parameter;
  const Wide point = center_.wide() + offset;
  const Complex parameter = rule.formula->parameter(onParameterPlane ? point : rule.c.wide());
  const Wide factor = skipped_ > 0 ? skippedRate_ : (onParameterPlane ? 0 : dynamics.start(parameter).factor);
  const Wide deltaCRate = onParameterPlane ? dynamics.deltaCRate(point, parameter) : Wide();
  bool isPlain = reference_.empty();
  const Wide deltaC = onParameterPlane && !isPlain ? dynamics.deltaC(center_.wide(), offset) : Wide();

  Wide apart = factor * offset;
  Wide value = isPlain ? factor * point : reference_[skipped_] + apart;
  TracedOrbit orbit(value, {factor});
  for (size_t place = skipped_; orbit.steps() < std::min(steps, longest - skipped_) &&
                                !hasEnded(rule, orbit) && !orbit.hasPassed(logRate);) {
    const Wide before = value;
    if (isPlain) {
      value = dynamics.advance(before.narrow(), parameter);
    } else {
      dynamics.advanceOffset(value, apart, reference_[place], reference_[place + 1], deltaC, parameter);
      // Only on the parameter plane does the reference start at the singular value.
      if (++place + 1 == reference_.size() || isSmaller(value, apart)) {
        isPlain = !onParameterPlane;
        apart = value;
        place = 0;
      }
    }
    orbit.add(value, {dynamics.slope(before, value)}, {dynamics.push(value) * deltaCRate});
  }
  return orbit;
}

}  // namespace tetrazoom
