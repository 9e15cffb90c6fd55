#include "fractal/typed/expressions.h"

#include "fractal/formula.h"
#include "language/calculus.h"
#include "language/parser.h"

namespace tetrazoom {
namespace {

Term changeBy(Term term, Input by, Complex step) {
  const Term moved = term.graph->number(step);
  const Term still = term.graph->number(0);
  return by == kZ ? changeOf(term, moved, still) : changeOf(term, still, moved);
}

}  // namespace

Expressions::Expressions(const TypedFormula& formula, const Parameters& parameters,
                         const std::optional<BigComplex>& c) {
  Names names = {{"c", c ? graph.number(*c) : graph.input(kPoint)}};
  for (const auto& [name, value] : parameters) names[name] = graph.number(value);
  if (!formula.start.empty()) start = parseFormula(graph, formula.start, names);
  names["z"] = graph.input(kZ);
  step = parseFormula(graph, formula.step, names);
  if (formula.start.empty()) start = binomialRoot(step).value_or(graph.number(1));
}

Expressions::Expressions(const OrbitRule& rule)
    : Expressions(*rule.formula->typed, rule.parameters,
                  rule.plane == Plane::Dynamic ? std::optional(rule.c) : std::nullopt) {
  if (rule.plane == Plane::Dynamic) start = graph.input(kPoint);
}

bool isHolomorphic(const OrbitRule& rule) {
  return !rule.formula->typed || Expressions(rule).step.node().isHolomorphic;
}

std::optional<Term> binomialRoot(Term step) {
  const std::optional<std::map<int, Term>> powers = powersOf(slopeOf(step));
  if (!step.node().isHolomorphic || !powers || powers->size() != 2) return std::nullopt;
  const auto& [low, lowFactor] = *powers->begin();
  const auto& [high, highFactor] = *powers->rbegin();
  Graph& graph = *step.graph;
  return raised(-1.0 * lowFactor / highFactor, graph.number(1) / graph.number(high - low));
}

SingleSteps::Changes::Changes(Term term, Input by)
    : right(changeBy(term, by, 1)),
      up(term.node().isHolomorphic ? right : changeBy(term, by, {0, 1})),
      isHolomorphic(term.node().isHolomorphic) {}

SingleSteps::SingleSteps(Expressions& expressions)
    : step(expressions.step),
      start(expressions.start),
      slope(step, kZ),
      push(step, kPoint),
      startRate(start, kPoint),
      curvature(slopeOf(slope.right)),
      program_(expressions.graph, {.untracked = {step, start, slope.right, slope.up, push.right, push.up,
                                                 startRate.right, startRate.up, curvature}}),
      constants_(withConstants(program_, kConstantBits).roughly()) {}

Evaluator<Wide> SingleSteps::at(const Wide& point) const {
  Evaluator<Wide> values = constants_;
  values[kPoint] = point;
  values.run(Stage::Point);
  return values;
}

Evaluator<BigComplex> SingleSteps::at(const BigComplex& point, int bits) const {
  Evaluator<BigComplex> values = withConstants(program_, bits);
  values[kPoint] = point.withBits(bits);
  values.run(Stage::Point);
  return values;
}

}  // namespace tetrazoom
