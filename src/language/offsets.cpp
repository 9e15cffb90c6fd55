#include "language/offsets.h"

#include "language/calculus.h"

namespace tetrazoom {
namespace {

constexpr InputSet kVariables = setOf(kZ, kPoint);

/// Whether two parts that move with z meet, so that their slopes can cancel.
bool canCancel(Term term) {
  return std::ranges::any_of(term.graph->partsOf({term}), [&](int id) {
    const Term part{term.graph, id};
    return part.operand(1).id >= 0 && part.operand(0) != part.operand(1) && part.operand(0).uses(setOf(kZ)) &&
           part.operand(1).uses(setOf(kZ));
  });
}

/// A sum of whole numbers, without the rounding error that the machines expect of a sum.
Term whole(Term sum) { return apply(Op::Floor, sum); }

}  // namespace

Offsets::Offsets(Graph& graph)
    : graph_(graph),
      references_{{kZ, graph.input(kReferenceZ)}, {kPoint, graph.input(kAnchor)}},
      offsets_{{kZ, graph.input(kOffset)}, {kPoint, graph.input(kDeltaC)}},
      values_{{kZ, references_[kZ] + offsets_[kZ]}, {kPoint, references_[kPoint] + offsets_[kPoint]}} {}

Term Offsets::reference(Term term) {
  if (!term.uses(kVariables)) return term;
  if (const auto known = references_.find(term.id); known != references_.end()) return known->second;
  return references_[term.id] = onOperands(term, &Offsets::reference);
}

Term Offsets::onOperands(Term term, Term (Offsets::*form)(Term)) {
  std::array<Term, 3> operands;
  for (size_t k = operands.size(); k-- > 0;) {
    if (term.operand(k).id >= 0) operands[k] = (this->*form)(term.operand(k));
  }
  return apply(term.op(), operands[0], operands[1], operands[2]);
}

Term Offsets::value(Term term) {
  if (!term.uses(kVariables)) return term;
  if (const auto known = values_.find(term.id); known != values_.end()) return known->second;
  // These can be far smaller than their operands, and then only the reference has their digits.
  constexpr Op kWithZeros[] = {Op::Add, Op::Subtract, Op::Log, Op::Sinh, Op::Cosh, Op::Re, Op::Im, Op::Floor};
  if (term.uses(static_cast<InputSet>(~kVariables)) || std::ranges::count(kWithZeros, term.op()) == 0)
    return values_[term.id] = direct(term);
  const Term beside = reference(term) + offset(term);
  if (term.op() == Op::Re || term.op() == Op::Im) return values_[term.id] = beside;
  if (term.op() == Op::Floor) return values_[term.id] = whole(beside);
  return values_[term.id] = apply(Op::Surer, beside, direct(term));
}

Term Offsets::surestValue(Term term) {
  if (value(term).op() == Op::Surer || !term.uses(kVariables)) return value(term);
  return apply(Op::Surer, reference(term) + offset(term), value(term));
}

Term Offsets::offset(Term term) {
  if (!term.uses(kVariables)) return graph_.number(0);
  if (const auto known = offsets_.find(term.id); known != offsets_.end()) return known->second;
  return offsets_[term.id] = ruleFor(term);
}

Term Offsets::logOffset(Term a) {
  // πi times the change of side, where the reference lies left of 0.
  const Term isLeft = 0.5 * (graph_.number(1) - apply(Op::Sign, apply(Op::Re, reference(a))));
  const Term jump =
      (Complex(0, 1) * graph_.make(Op::Pi) * isLeft) * offset(apply(Op::Sign, apply(Op::Im, a)));
  return apply(Op::Log1p, offset(a) / reference(a)) + jump;
}

Term Offsets::ruleFor(Term term) {
  const Term a = term.operand(0);
  const Term b = term.operand(1);
  const auto difference = [&] { return direct(term) - reference(term); };
  const auto ifNear = [&](Term near) {
    return apply(Op::IfSmall, offset(a) / reference(a), near, difference());
  };
  // A reference that has fallen to 0 has nothing left to multiply.
  const auto unlessFallen = [&](Term near) {
    return term.uses(setOf(kZ)) ? apply(Op::IfSmall, apply(Op::IsZero, reference(term)), near, difference())
                                : near;
  };
  switch (term.op()) {
    case Op::Add:
    case Op::Subtract:
      return apply(term.op(), offset(a), offset(b));
    case Op::Multiply:
      if (a == b) return offset(a) * (reference(a) + value(a));
      return reference(a) * offset(b) + offset(a) * value(b);
    case Op::Inverse:
      return unlessFallen((-1.0 * reference(term)) * offset(a) * value(term));
    case Op::Exp:
      return unlessFallen(
          apply(Op::IfSmall, offset(a), reference(term) * apply(Op::Expm1, offset(a)), difference()));
    case Op::Log:
      return ifNear(logOffset(a));
    case Op::Sqrt:
      return ifNear(reference(term) * apply(Op::Expm1, 0.5 * logOffset(a)));
    case Op::Sinh:
    case Op::Cosh: {
      const Term other = reference(apply(term.op() == Op::Sinh ? Op::Cosh : Op::Sinh, a));
      const Term sine = apply(Op::Sinh, 0.5 * offset(a));
      const Term near = 2.0 * sine * (reference(term) * sine + other * apply(Op::Cosh, 0.5 * offset(a)));
      return apply(Op::IfSmall, offset(a), near, difference());
    }
    case Op::Sign:
      return difference();
    case Op::Floor: {
      // From the nearest jump, where the reference has every digit.
      const Term jump = apply(Op::Floor, reference(a) + graph_.number(0.5));
      return whole(apply(Op::Floor, (reference(a) - jump) + offset(a)) + (jump - reference(term)));
    }
    case Op::IfNegative: {
      // The bracket is exactly 0 for the branch that the reference takes.
      const auto through = [&](Term branch) {
        return offset(branch) + (reference(branch) - reference(term));
      };
      return apply(Op::IfNegative, value(a), through(b), through(term.operand(2)));
    }
    default:
      return apply(term.op(), offset(a));
  }
}

Term Offsets::stepOffset(Term step) {
  const Term byRule = offset(step);
  if (!step.node().isHolomorphic || step.node().hasJumps || !canCancel(step)) return byRule;
  // At a distance d from a simple critical point the rules err by 2⁻⁵³/d, and the trapezoid rule by d.
  constexpr double kCrossover = 1e-8, kLeastCurvature = 1e-2;
  const Term slope = slopeOf(step);
  const Term push = changeOf(step, graph_.number(0), graph_.number(1));
  const Term trapezoid = 0.5 * ((reference(slope) + value(slope)) * graph_.input(kOffset) +
                                (reference(push) + value(push)) * graph_.input(kDeltaC));
  const Term flatness = kSmallOperand * kLeastCurvature * apply(Op::Inverse, reference(slopeOf(slope)));
  const Term distance =
      apply(Op::IfSmall, flatness, kSmallOperand / kCrossover * reference(slope), graph_.number(1));
  const Term reach =
      apply(Op::IfSmall, distance, kSmallOperand / kCrossover * graph_.input(kOffset), graph_.number(1));
  return apply(Op::IfSmall, reach, trapezoid, byRule);
}

}  // namespace tetrazoom
