#include "fractal/typed/expressions.h"

#include "fractal/formula.h"
#include "language/calculus.h"
#include "language/conditions.h"
#include "language/functions.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

Term changeBy(Term term, Input by, Complex step) {
  const Term moved = term.graph->number(step);
  const Term still = term.graph->number(0);
  return by == kZ ? changeOf(term, moved, still) : changeOf(term, still, moved);
}

/// An orbit that is far out, heads outwards, and moves as it would at infinity, goes on doing so.
Term isDrifting(Term step, double power) {
  constexpr double kFar = 8, kLeeway = 0.25;
  Graph& graph = *step.graph;
  const Term z = graph.input(kZ), move = (step - z) / z;
  const Term ownPower = (slopeOf(step) - graph.number(1)) / move;
  const auto squaredSizeOf = [](Term term) { return raised(modulusOf(term), term.graph->number(2)); };
  const Term isOutward = isBelow(graph.number(0), move * squaredSizeOf(z));
  const Term isSteady =
      isBelow(squaredSizeOf((ownPower - graph.number(power)) / graph.number(kLeeway)), graph.number(1));
  return bothOf(isBelow(graph.number(kFar * kFar), squaredSizeOf(step)), bothOf(isOutward, isSteady));
}

/// Runs `parse`, and says which text any mistake is in.
template <class Parse>
auto inText(const char* key, Parse parse) try {
  return parse();
} catch (FormulaError& error) {
  error.key = key;
  throw;
}

}  // namespace

Expressions::Expressions(const TypedFormula& formula, const Parameters& parameters,
                         const std::optional<BigComplex>& c, Plane plane) {
  Names names;
  for (const std::string& name : namesOfC_) names[name] = c ? graph.number(*c) : graph.input(kPoint);
  for (const auto& [name, value] : parameters) {
    names[name] = graph.number(value);
    namesOfC_.erase(name);
  }
  names = readStep(formula.step, runSetup(formula, names, plane), parameters.contains("zprev"));
  if (formula.start.empty() && plane == Plane::Parameter && !setsStart)
    start = (memory ? std::nullopt : binomialRoot(step)).value_or(graph.number(1));
  if (formula.drift) escape = isDrifting(step, *formula.drift);
  if (formula.escape.empty()) return;
  escape = inText("escape", [&] {
    const Term test = parse("escape", formula.escape, names).result();
    if (test.op() != Op::IfNegative && !test.is(0) && !test.is(1))
      throw FormulaError(0, "must be a condition, such as 'abs(z) > 2'");
    return negated(negated(test));
  });
}

Expressions::Expressions(const OrbitRule& rule)
    : Expressions(*rule.formula->typed, rule.parameters,
                  rule.plane == Plane::Dynamic ? std::optional(rule.c) : std::nullopt, rule.plane) {}

std::string Expressions::whyShallow() const {
  if (memory)
    return "a formula that carries " + memory->name + " from step to step has no reference orbit, and";
  return approximate.empty() ? "" : approximate + " is computed only to a double's precision, and";
}

Statements Expressions::parse(const char* key, const std::string& text, const Names& names) {
  Statements done = inText(key, [&] { return parseStatements(graph, text, names); });
  takesC = takesC ||
           std::ranges::any_of(namesOfC_, [&](const std::string& name) { return done.read.contains(name); });
  if (!done.approximate.empty()) approximate = done.approximate;
  return done;
}

Names Expressions::runSetup(const TypedFormula& formula, Names names, Plane plane) {
  start = formula.start.empty() ? graph.number(0)
                                : inText("z0", [&] { return parse("z0", formula.start, names).result(); });
  if (plane == Plane::Dynamic) start = graph.input(kPoint);
  names["z"] = start;
  names.emplace("zprev", graph.number(0));
  if (formula.setup.empty()) return names;
  const Statements done = parse("setup", formula.setup, names);
  for (const std::string& name : done.assigned) namesOfC_.erase(name);
  setsStart = done.last || done.assigned.contains("z") || done.read.contains("z");
  start = done.last.value_or(done.names.at("z"));
  inText("setup", [&] { checkOperations({start}); });
  return done.names;
}

Names Expressions::readStep(const std::string& text, Names names, bool hasOwnZprev) {
  names["z"] = graph.input(kZ);
  Statements done = parse("formula", text, names);
  const auto isPreviousZ = [&](const std::string& name) {
    return name == "zprev" && !hasOwnZprev && !done.assigned.contains(name);
  };
  std::vector<std::string> carried;
  std::ranges::copy_if(done.read, std::back_inserter(carried), [&](const std::string& name) {
    return name != "z" && (done.assigned.contains(name) || isPreviousZ(name));
  });
  if (carried.size() > 1)
    throw FormulaError(
        0, "carries " + listed(carried) + " from one step to the next; the limit is one value beside z");
  if (!carried.empty()) {
    const std::string& name = carried.front();
    const Term first = std::exchange(names[name], graph.input(kMemory));
    done = parse("formula", text, names);
    memory = {name, first, isPreviousZ(name) ? graph.input(kZ) : done.names.at(name)};
  }
  step = done.result();
  checkOperations({step, memory ? memory->next : step});
  hasAmbiguousAbs = done.hasAmbiguousAbs;
  done.names["z"] = step;
  if (isPreviousZ("zprev")) done.names["zprev"] = graph.input(kZ);
  return done.names;
}

bool isHolomorphic(const OrbitRule& rule) {
  if (!rule.formula->typed) return true;
  const Expressions expressions(rule);
  return expressions.isHolomorphic() && !expressions.step.node().hasJumps;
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
      memory(expressions.memory),
      slope(step, kZ),
      push(step, kPoint),
      startRate(start, kPoint),
      curvature(slopeOf(slope.right)),
      program_(expressions.graph,
               {.untracked = {step, start, slope.right, slope.up, push.right, push.up, startRate.right,
                              startRate.up, curvature, memory ? memory->start : start,
                              memory ? memory->next : step}}),
      constants_(withConstants(program_, kConstantBits).roughly()) {}

template <class Number>
Evaluator<Number> SingleSteps::started(Evaluator<Number> values, const Number& point) const {
  values[kPoint] = point;
  values.run(Stage::Point);
  values[kZ] = std::as_const(values)[start];
  if (memory) values[kMemory] = std::as_const(values)[memory->start];
  return values;
}

Evaluator<Wide> SingleSteps::at(const Wide& point) const { return started(constants_, point); }

Evaluator<BigComplex> SingleSteps::at(const BigComplex& point, int bits) const {
  return started(withConstants(program_, bits), point.withBits(bits));
}

}  // namespace tetrazoom
