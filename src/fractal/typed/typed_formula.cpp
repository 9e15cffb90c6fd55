#include "fractal/typed/typed_formula.h"

#include "fractal/typed/character.h"
#include "fractal/typed/convergence.h"
#include "fractal/typed/typed_plain_map.h"
#include "language/calculus.h"
#include "language/parser.h"

namespace tetrazoom {
namespace {

/// Null unless the step and start are those of a built-in formula.
std::shared_ptr<const Formula> builtInSpelled(Expressions& typed) {
  Graph& graph = typed.graph;
  const Names names = {{"z", graph.input(kZ)}, {"c", graph.input(kPoint)}};
  const std::optional<std::map<int, Term>> powers = powersOf(typed.step);
  for (const std::string& name : formulaNames()) {
    std::shared_ptr<const Formula> formula = findFormula(name);
    if (formula->spelling.empty()) continue;
    const Term step = parseFormula(graph, formula->spelling, names);
    if (step != typed.step && (!powers || powers != powersOf(step))) continue;
    if (typed.start.is(formula->start) || (!formula->takesC() && !typed.start.uses(setOf(kPoint))))
      return formula;
    // c^0 is 1, so an orbit from 0 is tetration's own, one step later.
    if (formula->start != 1 || !typed.start.is(0)) continue;
    Formula later = *formula;
    later.start = 0;
    later.leadSteps = 1;
    return std::make_shared<Formula>(later);
  }
  return nullptr;
}

const char* usualBailoutOf(const TypedFormula& typed, const FarField& far) {
  // Then only an overflow is an escape by size.
  if (!typed.escape.empty()) return "1e100";
  // Basins meet at poles, so a deep view of such a place has only orbits that go very far and come back.
  if (typed.convergence && far.leadsBack) return "1e10000";
  // Every orbit comes back from there. With a high bailout hardly any would end, and the picture would be
  // dust.
  return far.escapesAtSingularity ? "10" : Formula().usualBailout;
}

}  // namespace

std::shared_ptr<const Formula> formulaFrom(const FormulaRequest& request) {
  // What is decided here holds for the whole film, so it must not rest on a value that only passes.
  Parameters generic = request.parameters;
  for (const std::string& name : request.moving)
    generic[name] = generic[name] + BigComplex(Complex(0.0137, 0.0071));
  auto typed = std::make_shared<TypedFormula>(TypedFormula{
      .step = request.step, .start = request.start, .setup = request.setup, .escape = request.escape});
  if (request.start.empty()) typed->start = usualStartOf(*typed, generic);
  for (const auto& entry : request.parameters) typed->parameters.push_back(entry.first);

  Expressions expressions(*typed, generic);
  if (!expressions.step.uses(setOf(kZ, kMemory)))
    throw FormulaError(0, "does not depend on z, so there is nothing to iterate");
  if (!expressions.escape && !expressions.setsStart && !request.isStretched) {
    if (std::shared_ptr<const Formula> builtIn = builtInSpelled(expressions)) return builtIn;
  }

  const FarField far = farFieldOf(expressions);
  const std::optional<double> degree = far.degree;
  typed->reachesAnyCycle = startsAtSingularity(expressions);
  if (!expressions.escape) typed->convergence = convergenceOf(expressions, request.c);
  if (!expressions.escape && !request.hasBailout) typed->drift = far.drift;

  return std::make_shared<Formula>(
      Formula{.name = kTypedName,
              .parameterView = expressions.takesC ? Overview{"0", "3"} : Overview{},
              .dynamicView = {"0", "3"},
              .terrain = degree ? Terrain::Slopes : Terrain::Petals,
              .degree = degree.value_or(1),
              .usualSpan = degree ? std::round(28 / std::sqrt(std::log2(*degree))) : 22,
              .plainMap = typedPlainMap,
              .typed = typed,
              .whyShallow = expressions.whyShallow(),
              .usualBailout = usualBailoutOf(*typed, far),
              .takesStretch = request.isStretched || !expressions.step.node().isHolomorphic});
}

}  // namespace tetrazoom
