#include "fractal/typed/programs.h"

#include <functional>

#include "language/calculus.h"
#include "language/offsets.h"

namespace tetrazoom {
namespace {

constexpr Complex kUp(0, 1);

/// What the lanes need of a step, in terms of z and the point.
struct LaneTerms {
  struct Result {
    Term value, rateX, rateY;
  };
  struct Exponential {
    Term term;
    int low = -1, high = -1;
  };
  Result start, step;
  Term spread, bend, fall;
  std::vector<Exponential> exponentials;
};

std::vector<LaneTerms::Exponential> exponentialsIn(Term step) {
  std::vector<LaneTerms::Exponential> found;
  for (const int id : step.graph->partsOf({step})) {
    const Term part{step.graph, id};
    if (part.uses(setOf(kZ)) && (part.op() == Op::Exp || part.op() == Op::Sinh || part.op() == Op::Cosh))
      found.push_back({part});
  }
  return found;
}

LaneTerms laneTermsOf(const SingleSteps& single, bool isHolomorphic, bool isLit) {
  Graph& graph = *single.step.graph;
  const Term zero = graph.number(0);
  const Term spacing = graph.input(kSpacing);
  const auto alongX = [&](Term term) { return changeOf(term, graph.input(kRateX), spacing); };
  const auto alongY = [&](Term term) {
    return isHolomorphic ? zero : changeOf(term, graph.input(kRateY), kUp * spacing);
  };
  const Term slope = single.slope.right;

  LaneTerms terms{.start = {single.start, alongX(single.start), alongY(single.start)},
                  .step = {single.step, alongX(single.step), alongY(single.step)},
                  .spread = slope,
                  .bend = zero,
                  .fall = zero,
                  .exponentials = exponentialsIn(single.step)};
  if (isHolomorphic) {
    terms.step.rateX = slope * graph.input(kRateX) + changeOf(single.step, zero, spacing);
    if (isLit) terms.bend = alongX(slope) / slope;
  } else {
    terms.spread = changeOf(single.step, graph.input(kProbe), zero);
    if (isLit) terms.bend = apply(Op::Re, alongX(slope) / slope) - kUp * apply(Op::Re, alongY(slope) / slope);
  }
  return terms;
}

using Form = std::function<Term(Term)>;

/// `value` and `offset` give those forms of a term.
LaneProgram compile(const LaneTerms& terms, const Form& value, const Form& offset,
                    std::vector<Term> ofReference) {
  Graph& graph = *terms.spread.graph;
  Program::Outputs outputs{.ofReference = std::move(ofReference)};
  for (const LaneTerms::Result& result : {terms.start, terms.step}) {
    outputs.tracked.insert(outputs.tracked.end(), {value(result.value), offset(result.value)});
    outputs.untracked.insert(outputs.untracked.end(), {value(result.rateX), value(result.rateY)});
  }
  for (const Term term : {graph.input(kZ), terms.spread, terms.bend, terms.fall})
    outputs.untracked.push_back(value(term));
  for (const auto& one : terms.exponentials) outputs.untracked.push_back(value(one.term.operand(0)));

  LaneProgram lanes{.program = Program(graph, outputs)};
  const auto slot = [&](Term term) { return lanes.program.slotOf(value(term)); };
  const auto slots = [&](const LaneTerms::Result& result) {
    return LaneProgram::Result{slot(result.value), slot(result.rateX), slot(result.rateY),
                               lanes.program.slotOf(offset(result.value))};
  };
  lanes.start = slots(terms.start);
  lanes.step = slots(terms.step);
  lanes.before = slot(graph.input(kZ));
  lanes.spread = slot(terms.spread);
  lanes.bend = slot(terms.bend);
  lanes.fall = slot(terms.fall);
  for (const auto& [term, low, high] : terms.exponentials)
    lanes.exponents.push_back({slot(term.operand(0)), term.op() != Op::Exp, low, high});
  return lanes;
}

}  // namespace

Programs::Programs(const OrbitRule& rule)
    : expressions(rule),
      single(expressions),
      isHolomorphic(single.step.node().isHolomorphic && single.start.node().isHolomorphic),
      referenceSlope(single.slope),
      referencePush(single.push) {
  Graph& graph = expressions.graph;
  Offsets offsets(graph);
  LaneTerms terms = laneTermsOf(single, isHolomorphic, rule.isLit);
  const auto takesAllOfZ = [&](Term part) {
    return !substituted(single.step, {{part.id, graph.number(0)}}).uses(setOf(kZ));
  };
  const auto addFall = [&](Term part) {
    falls.push_back(offsets.reference(part));
    return static_cast<int>(falls.size()) - 1;
  };
  for (LaneTerms::Exponential& one : terms.exponentials) {
    if (one.term.op() != Op::Exp || !takesAllOfZ(one.term)) continue;
    if (falls.empty()) terms.fall = one.term.operand(0);
    one.low = addFall(one.term);
    for (const int id : graph.partsOf({single.step})) {
      const Term part{&graph, id};
      if (one.high < 0 && part.op() == Op::Inverse &&
          std::ranges::count(graph.partsOf({part}), one.term.id) > 0 && takesAllOfZ(part))
        one.high = addFall(part);
    }
  }
  plain = compile(terms, std::identity(), std::identity(), {});
  constants = withConstants(plain.program, kConstantBits).roughly();

  referenceStart = offsets.reference(single.start);
  referenceStep = offsets.reference(single.step);
  std::vector<Term> ofReference = {referenceStart, referenceStep};
  for (Term* term : {&referenceSlope.right, &referenceSlope.up, &referencePush.right, &referencePush.up})
    ofReference.push_back(*term = offsets.reference(*term));
  beside = compile(
      terms, [&](Term term) { return term == single.step ? offsets.surestValue(term) : offsets.value(term); },
      [&](Term term) { return offsets.stepOffset(term); }, ofReference);
}

}  // namespace tetrazoom
