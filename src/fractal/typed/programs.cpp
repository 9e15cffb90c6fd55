#include "fractal/typed/programs.h"

#include <functional>

#include "fractal/formula.h"
#include "language/calculus.h"
#include "language/conditions.h"
#include "language/offsets.h"

namespace tetrazoom {
namespace {

constexpr Complex kUp(0, 1);

/// What the lanes need of a step, in terms of z and the point.
struct LaneTerms {
  struct Result {
    Term value, rateX, rateY;
    std::array<Term, 3> memory;
  };
  struct Exponential {
    Term term;
    int low = -1, high = -1;
  };
  Result start, step;
  Term slope, memoryProbe;
  Term passes, margin, marginRate;
  std::array<Term, LaneProgram::kShapes> shape;
  Term haloUnit, curvature;
  std::vector<Exponential> exponentials;
};

std::vector<LaneTerms::Exponential> exponentialsIn(Term step) {
  std::vector<LaneTerms::Exponential> found;
  for (const int id : step.graph->partsOf({step})) {
    const Term part{step.graph, id};
    if (part.uses(setOf(kZ)) && part.isExponential()) found.push_back({part});
  }
  return found;
}

Term rateAlongX(Term term) {
  return changeOf(term, term.graph->input(kRateX), term.graph->input(kSpacing),
                  term.graph->input(kMemoryRateX));
}

/// With these a formula that is nearly c^z gets the basins, dust and halo of the built-in one.
void addExponent(LaneTerms& terms, const SingleSteps& single, Term power, bool hidesFalls,
                 const OrbitRule& rule) {
  Graph& graph = *power.graph;
  const Term zero = graph.number(0), one = graph.number(1), exponent = power.operand(0);
  terms.shape[LaneProgram::kExponent] = exponent;
  if (rule.detail != Detail::Relief || !single.slope.isHolomorphic) return;
  terms.shape[LaneProgram::kExponentRate] = rateAlongX(exponent);
  const Term factor = substituted(single.slope.right, {{power.id, one}}) -
                      substituted(single.slope.right, {{power.id, zero}});
  if (hidesFalls && !factor.is(0)) {
    terms.shape[LaneProgram::kFallFactor] = factor;
    if (rule.channels.has(Channel::SlopeX))
      terms.shape[LaneProgram::kFallBend] = rateAlongX(exponent) + rateAlongX(factor) / factor;
  }
  const auto atStart = [&](Term term) { return substituted(term, {{kZ, single.start}}); };
  const Term push = atStart(changeOf(exponent, zero, one)), scale = atStart(slopeOf(exponent) * exponent);
  if (rule.channels.has(Channel::Halo) && !push.is(0) && !scale.is(0)) terms.haloUnit = push / scale;
}

void addTrace(LaneTerms& terms, std::optional<Term> leading, Terrain terrain) {
  const Term z = terms.slope.graph->input(kZ);
  Term w = z;
  if (terrain != Terrain::Slopes && !terms.exponentials.empty()) {
    w = leading.value_or(terms.exponentials.front().term).operand(0);
    // A sinh or cosh has hairs to both sides.
    if (!leading) w = w * w;
  }
  terms.shape[LaneProgram::kTraced] = w;
  terms.shape[LaneProgram::kTracedRate] = rateAlongX(w);
  terms.shape[LaneProgram::kTracedZ] = z;
}

LaneTerms laneTermsOf(const SingleSteps& single, std::optional<Term> escape, bool isHolomorphic,
                      bool needsBend) {
  Graph& graph = *single.step.graph;
  const Term zero = graph.number(0);
  const Term spacing = graph.input(kSpacing);
  const auto alongX = rateAlongX;
  const auto alongY = [&](Term term) {
    return isHolomorphic
               ? zero
               : changeOf(term, graph.input(kRateY), graph.input(kSpacingUp), graph.input(kMemoryRateY));
  };
  const auto probed = [&](Term term) {
    return changeOf(term, graph.input(kProbe), zero, graph.input(kMemoryProbe));
  };
  const auto resultOf = [&](Term z, Term memory) {
    return LaneTerms::Result{z, alongX(z), alongY(z), {memory, alongX(memory), alongY(memory)}};
  };
  const Memory memory = single.memory.value_or(Memory{"", zero, zero});
  const Term slope = single.slope.right;

  LaneTerms terms{.start = resultOf(single.start, memory.start),
                  .step = resultOf(single.step, memory.next),
                  .slope = slope,
                  .memoryProbe = probed(memory.next),
                  .passes = zero,
                  .margin = zero,
                  .marginRate = zero,
                  .shape = {zero, zero, zero, zero, zero, zero, zero, zero},
                  .haloUnit = graph.number(1),
                  .curvature = zero,
                  .exponentials = exponentialsIn(single.step)};
  if (isHolomorphic) {
    terms.step.rateX = slope * graph.input(kRateX) + changeOf(single.step, zero, spacing);
    if (needsBend) terms.shape[LaneProgram::kBend] = alongX(slope) / slope;
  } else {
    terms.slope = probed(single.step);
    if (needsBend)
      terms.shape[LaneProgram::kBend] =
          apply(Op::Re, alongX(slope) / slope) - kUp * apply(Op::Re, alongY(slope) / slope);
  }
  if (!escape) return terms;
  terms.passes = *escape;
  terms.margin = marginOf(*escape);
  const Term upward =
      isHolomorphic ? changeOf(terms.margin, kUp * graph.input(kRateX), kUp * spacing) : alongY(terms.margin);
  terms.marginRate = alongX(terms.margin) + kUp * upward;
  return terms;
}

using Form = std::function<Term(Term)>;

/// `value` and `offset` give those forms of a term.
LaneProgram compile(const LaneTerms& terms, const Form& value, const Form& offset,
                    std::vector<Term> ofReference) {
  Graph& graph = *terms.slope.graph;
  Program::Outputs outputs{.ofReference = std::move(ofReference)};
  for (const LaneTerms::Result& result : {terms.start, terms.step}) {
    outputs.tracked.insert(outputs.tracked.end(), {value(result.value), offset(result.value)});
    outputs.untracked.insert(outputs.untracked.end(), {value(result.rateX), value(result.rateY),
                                                       value(result.memory[1]), value(result.memory[2])});
    outputs.tracked.push_back(value(result.memory[0]));
  }
  outputs.tracked.push_back(value(terms.passes));
  for (const Term term :
       {graph.input(kZ), terms.slope, terms.haloUnit, terms.curvature, terms.memoryProbe, terms.margin})
    outputs.untracked.push_back(value(term));
  outputs.last.push_back(value(terms.marginRate));
  for (size_t k = 0; k < terms.shape.size(); ++k) {
    const bool shapesBasins =
        k == LaneProgram::kBend || k == LaneProgram::kFallFactor || k == LaneProgram::kFallBend;
    (shapesBasins ? outputs.rare : outputs.untracked).push_back(value(terms.shape[k]));
  }
  for (const auto& one : terms.exponentials) outputs.untracked.push_back(value(one.term.operand(0)));

  LaneProgram lanes{.program = Program(graph, outputs)};
  const auto slot = [&](Term term) { return lanes.program.slotOf(value(term)); };
  const auto slots = [&](const LaneTerms::Result& result) {
    return LaneProgram::Result{slot(result.value),
                               slot(result.rateX),
                               slot(result.rateY),
                               lanes.program.slotOf(offset(result.value)),
                               {slot(result.memory[0]), slot(result.memory[1]), slot(result.memory[2])}};
  };
  lanes.start = slots(terms.start);
  lanes.step = slots(terms.step);
  lanes.before = slot(graph.input(kZ));
  lanes.slope = slot(terms.slope);
  lanes.memoryProbe = slot(terms.memoryProbe);
  lanes.passes = slot(terms.passes);
  lanes.margin = slot(terms.margin);
  lanes.marginRate = slot(terms.marginRate);
  std::ranges::transform(terms.shape, lanes.shape.begin(), slot);
  lanes.haloUnit = slot(terms.haloUnit);
  lanes.curvature = slot(terms.curvature);
  for (const auto& [term, low, high] : terms.exponentials)
    lanes.exponents.push_back({slot(term.operand(0)), term.op() != Op::Exp, low, high});
  return lanes;
}

}  // namespace

Programs::Programs(const OrbitRule& rule)
    : expressions(rule),
      single(expressions),
      isHolomorphic(expressions.isHolomorphic() && !rule.formula->takesStretch),
      hasMemory(expressions.memory),
      hasTest(expressions.escape),
      referenceSlope(single.slope),
      referencePush(single.push) {
  Graph& graph = expressions.graph;
  Offsets offsets(graph);
  LaneTerms terms = laneTermsOf(single, expressions.escape, isHolomorphic,
                                rule.channels.has(Channel::SlopeX) || rule.channels.has(Channel::Distance));
  const auto takesAllOfZ = [&](Term part) {
    return !substituted(single.step, {{part.id, graph.number(0)}}).uses(setOf(kZ));
  };
  const auto addFall = [&](Term part) {
    falls.push_back(offsets.reference(part));
    return static_cast<int>(falls.size()) - 1;
  };
  std::optional<Term> leading;
  for (LaneTerms::Exponential& one : terms.exponentials) {
    if (one.term.op() != Op::Exp) continue;
    const bool isFall = takesAllOfZ(one.term);
    if (!leading || (isFall && falls.empty())) leading = one.term;
    if (!isFall) continue;
    one.low = addFall(one.term);
    for (const int id : graph.partsOf({single.step})) {
      const Term part{&graph, id};
      if (one.high < 0 && part.op() == Op::Inverse &&
          std::ranges::count(graph.partsOf({part}), one.term.id) > 0 && takesAllOfZ(part))
        one.high = addFall(part);
    }
  }
  hasExponent = leading && rule.formula->terrain != Terrain::Slopes;
  if (leading && hasExponent) addExponent(terms, single, *leading, falls.empty(), rule);
  if (rule.hasSums) addTrace(terms, leading, rule.formula->terrain);
  hidesFalls = !terms.shape[LaneProgram::kFallFactor].is(0);
  plain = compile(terms, std::identity(), std::identity(), {});
  constants = withConstants(plain.program, kConstantBits).roughly();
  if (isHolomorphic) {
    LaneTerms withCurvature = terms;
    withCurvature.curvature = single.curvature;
    withCurvature.passes = withCurvature.margin = graph.number(0);
    search = compile(withCurvature, std::identity(), std::identity(), {});
    searchConstants = withConstants(search.program, kConstantBits).roughly();
  }
  if (hasMemory) return;
  // The lanes work the halo's unit out as they start, and never beside a reference.
  terms.haloUnit = graph.number(1);

  referenceStart = offsets.reference(single.start);
  referenceStep = offsets.reference(single.step);
  referencePasses = offsets.reference(terms.passes);
  std::vector<Term> ofReference = {referenceStart, referenceStep, referencePasses};
  for (Term* term : {&referenceSlope.right, &referenceSlope.up, &referencePush.right, &referencePush.up})
    ofReference.push_back(*term = offsets.reference(*term));
  beside = compile(
      terms, [&](Term term) { return term == single.step ? offsets.surestValue(term) : offsets.value(term); },
      [&](Term term) { return offsets.stepOffset(term); }, ofReference);
}

}  // namespace tetrazoom
