#include "fractal/typed/character.h"

#include "language/parser.h"

namespace tetrazoom {
namespace {

/// Values of c at which nothing holds by chance.
constexpr Complex kPlainPlaces[] = {{0.7312, 0.4177}, {1.2893, -0.6541}};
constexpr int kBits = 256;

bool vanishes(const BigComplex& value) { return value.wide().exponent() < -200; }

bool isPole(const SingleSteps& steps, const Evaluator<BigComplex>& values) {
  const auto dividesByZero = [&](int id) {
    const Term part{steps.step.graph, id};
    return part.op() == Op::Inverse && vanishes(values[part.operand(0)]);
  };
  return values[steps.step].wide().exponent() > 600 ||
         std::ranges::any_of(steps.step.graph->partsOf({steps.step}), dividesByZero);
}

/// Whether `holds` is true of the step from `z`, for every c.
template <class Test>
bool alwaysAt(const SingleSteps& steps, const BigComplex& z, Test holds) {
  return std::ranges::all_of(kPlainPlaces, [&](Complex c) {
    Evaluator<BigComplex> values = steps.at(BigComplex(c), kBits);
    values[kZ] = z;
    values.run(Stage::Step);
    return holds(values);
  });
}

BigComplex valueOf(const char* constant) {
  Graph graph;
  const Term term = parseFormula(graph, constant, {});
  const Program program(graph, {.untracked = {term}});
  return withConstants(program, kBits)[term];
}

}  // namespace

std::string usualStartOf(const std::string& step, const Parameters& parameters) {
  Expressions expressions({step, "0"}, parameters);
  const SingleSteps steps(expressions);
  const auto isUseless = [&](const Evaluator<BigComplex>& values) {
    return isPole(steps, values) || vanishes(values[steps.step]);
  };
  if (!alwaysAt(steps, BigComplex(Wide(), kBits), isUseless)) return "0";
  if (!steps.slope.isHolomorphic) return "1";

  const auto isCritical = [&](const Evaluator<BigComplex>& values) {
    return vanishes(values[steps.slope.right]) && !isUseless(values);
  };
  for (const char* simple : {"1", "-1", "1/2", "-1/2", "pi/2", "i*pi/2", "pi", "i*pi", "i", "2", "-2", "1/3",
                             "2/3", "pi/4", "1/e", "e"}) {
    if (alwaysAt(steps, valueOf(simple), isCritical)) return simple;
  }
  return binomialRoot(steps.step) ? "" : "1";
}

std::optional<double> degreeOf(Expressions& expressions) {
  const SingleSteps steps(expressions);
  Evaluator<Wide> values = steps.at(kPlainPlaces[0]);
  const auto highestLevel = [&](double level) {
    double highest = -kInfinity;
    for (int k = 0; k < 16; ++k) {
      values[kZ] = Wide::exp({level, 0.1 + k * kPi / 8});
      values.run(Stage::Step);
      highest = std::max(highest, values[steps.step].logSize());
    }
    return highest;
  };
  // Around the usual bailout. A power's level rises evenly with that of z.
  const double low = highestLevel(6), middle = highestLevel(15), high = highestLevel(24);
  if (high > 1e7 || high - middle > 3 * std::max(middle - low, 30.0)) return std::nullopt;
  return std::max(std::round((high - middle) / 9 * 100) / 100, 2.0);
}

}  // namespace tetrazoom
