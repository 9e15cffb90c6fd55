#include "analysis/precise_orbit.h"

#include "fractal/depth/big_orbit.h"
#include "fractal/formula.h"
#include "fractal/typed/expressions.h"

namespace tetrazoom {

PreciseOrbit::PreciseOrbit(const OrbitRule& rule, const BigComplex& point, int bits) : rule_(rule) {
  rule.formula->typed ? startTyped(point, bits) : startBuiltIn(point, bits);
}

void PreciseOrbit::startBuiltIn(const BigComplex& point, int bits) {
  const Dynamics& dynamics = *rule_.formula->dynamics;
  const bool onParameterPlane = rule_.plane == Plane::Parameter;
  const BigComplex parameter = rule_.formula->parameter(rule_.cOf(point), bits);
  const Wide deltaCRate = onParameterPlane ? dynamics.deltaCRate(point.wide(), parameter.narrow()) : Wide();
  values = {onParameterPlane ? BigComplex() : dynamics.firstValue(point.withBits(bits + 64), parameter)};
  rough = {values.back().wide(), {onParameterPlane ? 0 : dynamics.start(parameter.narrow()).factor}};
  advance_ = [&dynamics, deltaCRate,
              big = BigOrbit(dynamics, parameter, values.back(), bits)](PreciseOrbit& orbit) mutable {
    big.advance();
    orbit.values.push_back(big.value());
    const Wide& next = big.rough();
    orbit.rough.add(next, {dynamics.slope(orbit.rough.values.back(), next)},
                    {dynamics.push(next) * deltaCRate});
  };
}

void PreciseOrbit::startTyped(const BigComplex& point, int bits) {
  const auto expressions = std::make_shared<Expressions>(rule_);
  const auto steps = std::make_shared<const SingleSteps>(*expressions);
  Evaluator<BigComplex> slots = steps->at(point, bits);
  values = {slots[steps->start].withBits(bits)};
  rough = {values.back().wide(), steps->startRate.in(slots.roughly())};
  advance_ = [expressions, steps, slots](PreciseOrbit& orbit) mutable {
    slots[kZ] = orbit.values.back();
    slots.run(Stage::Step);
    const Evaluator<Wide> rounded = slots.roughly();
    orbit.values.push_back(slots[steps->step]);
    orbit.rough.add(rounded[steps->step], steps->slope.in(rounded), steps->push.in(rounded));
  };
}

bool PreciseOrbit::reach(int index, const Cancel& cancel) {
  for (; rough.steps() < index; advance()) {
    cancel.check();
    if (isTooLarge(rule_, rough)) return false;
  }
  return true;
}

}  // namespace tetrazoom
