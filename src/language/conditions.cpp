#include "language/conditions.h"

namespace tetrazoom {
namespace {

Term realOf(Term term) { return apply(Op::Re, term); }

/// Goes through a condition's comparisons, of which many may be shared.
template <class OfLeaf, class OfComparison>
Term foldedCondition(Term condition, const OfLeaf& ofLeaf, const OfComparison& ofComparison,
                     std::map<int, Term>& known) {
  if (condition.op() != Op::IfNegative) return ofLeaf(condition);
  if (const auto found = known.find(condition.id); found != known.end()) return found->second;
  const Term yes = foldedCondition(condition.operand(1), ofLeaf, ofComparison, known);
  const Term no = foldedCondition(condition.operand(2), ofLeaf, ofComparison, known);
  return known[condition.id] = ofComparison(condition, yes, no);
}

/// Negative unless the real part is 0.
Term negativeSizeOf(Term term) {
  return apply(Op::IfNegative, realOf(term), realOf(term), -1.0 * realOf(term));
}

bool isSize(Term term, int depth = 4) {
  if (!term.node().isReal || depth == 0) return false;
  if (term.op() == Op::Sqrt || term.node().inputs == 0) return true;
  if (term.op() != Op::Multiply && term.op() != Op::Add) return false;
  const Term a = term.operand(0), b = term.operand(1);
  const auto isSignOf = [](Term sign, Term other) {
    return sign.op() == Op::Sign && sign.operand(0) == other;
  };
  if (term.op() == Op::Multiply && (a == b || isSignOf(a, b) || isSignOf(b, a))) return true;
  return isSize(a, depth - 1) && isSize(b, depth - 1);
}

Term marginOfDifference(Term difference) {
  if (difference.op() != Op::Subtract) return difference;
  const Term a = difference.operand(0), b = difference.operand(1);
  return isSize(a) && isSize(b) && !a.is(0) ? realOf(apply(Op::Log, a / b)) : difference;
}

}  // namespace

Term isBelow(Term a, Term b) {
  return apply(Op::IfNegative, realOf(a) - realOf(b), a.graph->number(1), a.graph->number(0));
}

Term isEqual(Term a, Term b) { return negated(eitherOf(isBelow(a, b), isBelow(b, a))); }

Term chosen(Term condition, Term yes, Term no) {
  std::map<int, Term> known;
  return foldedCondition(
      condition, [&](Term leaf) { return apply(Op::IfNegative, negativeSizeOf(leaf), yes, no); },
      [](Term comparison, Term a, Term b) { return apply(Op::IfNegative, comparison.operand(0), a, b); },
      known);
}

Term negated(Term condition) {
  return chosen(condition, condition.graph->number(0), condition.graph->number(1));
}
Term bothOf(Term a, Term b) { return chosen(a, negated(negated(b)), a.graph->number(0)); }
Term eitherOf(Term a, Term b) { return chosen(a, a.graph->number(1), negated(negated(b))); }

Term marginOf(Term condition) {
  const auto lesser = [](Term a, Term b) { return apply(Op::IfNegative, a - b, a, b); };
  const auto greater = [](Term a, Term b) { return apply(Op::IfNegative, a - b, b, a); };
  // A leaf stays 1 or 0, and stands for a margin without end.
  const auto ofComparison = [&](Term comparison, Term yes, Term no) {
    const Term margin = marginOfDifference(comparison.operand(0)), opposite = -1.0 * margin;
    if (yes.is(1)) return no.is(0) ? margin : lesser(margin, no);
    if (no.is(1)) return yes.is(0) ? opposite : lesser(opposite, yes);
    if (yes.is(0)) return greater(opposite, no);
    return no.is(0) ? greater(margin, yes) : lesser(greater(margin, yes), greater(opposite, no));
  };
  std::map<int, Term> known;
  return foldedCondition(negated(negated(condition)), std::identity(), ofComparison, known);
}

}  // namespace tetrazoom
