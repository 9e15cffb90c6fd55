#include "location/formulas/orbits.h"

#include "fractal/typed/expressions.h"
#include "support/text.h"

namespace tetrazoom {

TypedStep steps::ofPower(const std::string& power) { return {"z^" + power + " + c"}; }

TypedStep steps::ofNewton(int degree) {
  return {formatted("z - (z^%d - 1)/(%dz^%d) + c", degree, degree, degree - 1)};
}

void setOrbits(const Orbits& orbits, Location& location) {
  const std::string point = orbits.c ? "z" : "c";
  std::vector<std::string> setup;
  const auto assign = [&](const std::string& name, const std::string& text) {
    if (const std::string value = replaced(text, "pixel", point); value != name)
      setup.push_back(name + " = " + value);
  };
  assign(point, orbits.plane);
  const bool hasPlainStart = !orbits.c && setup.empty() && orbits.parameter == "pixel";
  if (!hasPlainStart) assign("z", orbits.start.empty() ? (orbits.c ? "pixel" : "0") : orbits.start);
  if (!orbits.c) assign("c", orbits.parameter);
  if (!orbits.step.setup.empty()) setup.push_back(orbits.step.setup);

  location.isDynamic = orbits.c.has_value();
  if (orbits.c && mentions(orbits.step.formula + " " + orbits.step.setup, "c"))
    location.c = location.imaginaryDown ? orbits.c->conj() : *orbits.c;
  const bool isUsual = setup.empty() && orbits.step.escape.empty() && (orbits.c || orbits.start.empty());
  for (const auto& [power, type] : {std::pair{"2", "quadratic"}, {"3", "cubic"}}) {
    if (!isUsual || orbits.step.formula != steps::ofPower(power).formula) continue;
    location.type = type;
    return;
  }
  location.type.clear();
  location.formula = orbits.step.formula;
  location.escape = orbits.step.escape;
  location.setup = joined(setup, "; ");
  if (hasPlainStart) location.start = orbits.start.empty() ? "0" : replaced(orbits.start, "pixel", "c");
}

void setUntestedBailout(double bailout, Location& location) {
  Expressions expressions(
      {location.formula, location.start, location.setup}, location.parameters,
      location.isDynamic ? std::optional(location.c.value_or(BigComplex())) : std::nullopt,
      location.isDynamic ? Plane::Dynamic : Plane::Parameter);
  const SingleSteps steps(expressions);
  const Wide center = (location.imaginaryDown ? location.center.conj() : location.center).wide();
  constexpr int kPoints = 32;

  for (int k = 0; k <= kPoints; ++k) {
    Evaluator<Wide> values =
        steps.at(center + Wide::exp({location.logReach(), kGoldenAngle * k}) * std::sqrt(1.0 * k / kPoints));
    if (values[kZ].logSize() < std::log(bailout)) continue;
    // It shows only if the orbit comes back.
    steps.advance(values);
    if (values[kZ].logSize() > std::log(bailout)) continue;
    location.escape = formatted("cabs(z) > %.10g", bailout);
    return;
  }
  location.bailout = bailout;
}

std::string factorText(const BigComplex& number) {
  const bool isReal = number.imag().wide().isZero();
  const std::string text = everyDigit(number), shown = isReal ? text.substr(0, text.rfind('+')) : text;
  return isReal && !shown.starts_with('-') ? shown : "(" + shown + ")";
}

std::string plusNumber(const std::string& text, const BigComplex& number) {
  return number.wide().isZero() ? text : text + " + " + factorText(number);
}

}  // namespace tetrazoom
