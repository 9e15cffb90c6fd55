#include "fractal/typed/character.h"

#include "language/parser.h"

namespace tetrazoom {
namespace {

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

bool hasEssentialSingularity(Term step) {
  return std::ranges::any_of(step.graph->partsOf({step}), [&](int id) {
    const Term part{step.graph, id};
    // The logarithm in a power keeps it tame.
    const auto isLog = [&](int inner) {
      return Term{step.graph, inner}.op() == Op::Log && Term{step.graph, inner}.uses(setOf(kZ));
    };
    return part.isExponential() && dividesByZ(part.operand(0)) &&
           std::ranges::none_of(step.graph->partsOf({part}), isLog);
  });
}

constexpr int kRays = 16;

/// The z at this level on one of kRays rays, and what a step makes of it.
std::pair<Wide, Wide> stepOnRay(const SingleSteps& steps, Evaluator<Wide>& values, double level, int ray) {
  const Wide z = values[kZ] = Wide::exp({level, 0.1 + ray * 2 * kPi / kRays});
  values.run(Stage::Step);
  return {z, std::as_const(values)[steps.step]};
}

/// The power is the same in a good part of all directions, and in one of those orbits move outwards.
std::optional<double> driftOf(const SingleSteps& steps, Evaluator<Wide>& values) {
  constexpr double kNear = 6, kFar = 8;
  std::map<double, int> rays;
  std::set<double> outward;
  for (int ray = 0; ray < kRays; ++ray) {
    const auto [near, afterNear] = stepOnRay(steps, values, kNear, ray);
    const auto [far, afterFar] = stepOnRay(steps, values, kFar, ray);
    const Wide move = afterFar - far;
    const double power = std::round((move.logSize() - (afterNear - near).logSize()) / (kFar - kNear) * 2) / 2;
    if (move.isZero() || power > 0.5 || power < -2) continue;
    ++rays[power];
    if ((move / far).mantissa().real() > 0) outward.insert(power);
  }
  const auto found = std::ranges::find_if(outward, [&](double power) { return rays[power] >= kRays / 4; });
  return found == outward.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

bool dividesByZ(Term term) {
  return std::ranges::any_of(term.graph->partsOf({term}), [&](int id) {
    const Term part{term.graph, id};
    return part.op() == Op::Inverse && part.uses(setOf(kZ));
  });
}

std::string usualStartOf(TypedFormula formula, const Parameters& parameters) {
  formula.start = "0";
  Expressions expressions(formula, parameters);
  if (expressions.setsStart) return "0";
  const SingleSteps steps(expressions);
  const auto isUseless = [&](const Evaluator<BigComplex>& values) {
    return isPole(steps, values) || vanishes(values[steps.step]);
  };
  if (!alwaysAt(steps, BigComplex(Wide(), kBits), isUseless)) return "0";
  const BigComplex one = valueOf("1");
  const auto isUselessOne = [&](const Evaluator<BigComplex>& values) {
    return isUseless(values) || vanishes(values[steps.step] - one);
  };
  const char* const lastResort = expressions.takesC && alwaysAt(steps, one, isUselessOne) ? "c" : "1";
  if (!steps.slope.isHolomorphic) return lastResort;

  const auto isCritical = [&](const Evaluator<BigComplex>& values) {
    return vanishes(values[steps.slope.right]) && !isUseless(values);
  };
  for (const char* simple : {"1", "-1", "1/2", "-1/2", "pi/2", "i*pi/2", "pi", "i*pi", "i", "2", "-2", "1/3",
                             "2/3", "pi/4", "1/e", "e"}) {
    if (alwaysAt(steps, valueOf(simple), isCritical)) return simple;
  }
  return binomialRoot(steps.step) ? "" : lastResort;
}

bool startsAtSingularity(Expressions& expressions) {
  const SingleSteps steps(expressions);
  bool hasExponent = false;
  for (const int id : expressions.graph.partsOf({steps.step})) {
    const Term part{&expressions.graph, id};
    if (!part.uses(setOf(kZ))) continue;
    if (part.op() == Op::Log || part.op() == Op::Sqrt || part.node().hasJumps) return false;
    hasExponent = hasExponent || part.op() == Op::Exp;
  }
  Evaluator<BigComplex> values = steps.at(BigComplex(kPlainPlaces[0]), kBits);
  const BigComplex start = values[kZ];
  values.run(Stage::Step);
  if (hasExponent || vanishes(values[steps.slope.right])) return true;
  values[kZ] = BigComplex(Wide(), kBits);
  values.run(Stage::Step);
  return vanishes(values[steps.slope.right]) && vanishes(values[steps.step] - start);
}

FarField farFieldOf(Expressions& expressions) {
  const SingleSteps steps(expressions);
  Evaluator<Wide> values = steps.at(kPlainPlaces[0]);
  const auto highestLevel = [&](double level) {
    double highest = -kInfinity;
    for (int ray = 0; ray < kRays; ++ray)
      highest = std::max(highest, stepOnRay(steps, values, level, ray).second.logSize());
    return highest;
  };
  // Around the usual bailout. A power's level rises evenly with that of z.
  const double low = highestLevel(6), middle = highestLevel(15), high = highestLevel(24);
  const double power = std::round((high - middle) / 9 * 100) / 100;
  const bool isSudden = high > 1e7 || high - middle > 3 * std::max(middle - low, 30.0);
  const bool escapesAtSingularity = power < 0.5 && hasEssentialSingularity(steps.step);
  return {.degree = isSudden || escapesAtSingularity ? std::nullopt : std::optional(std::max(power, 2.0)),
          .drift = expressions.isHolomorphic() ? driftOf(steps, values) : std::nullopt,
          .leadsBack = !isSudden && high < 24 + 1e-6,
          .escapesAtSingularity = escapesAtSingularity};
}

}  // namespace tetrazoom
