// Terms beside a reference orbit. A term of z and the point has three forms there: the reference's value,
// the offset from that, which must keep its digits however small it is, and its own value.
#pragma once

#include "language/graph.h"

namespace tetrazoom {

class Offsets {
 public:
  explicit Offsets(Graph& graph);

  /// Of kReferenceZ and kAnchor.
  Term reference(Term term);
  /// Of those, kOffset and kDeltaC. The term may use no input but z and the point.
  Term offset(Term term);
  Term value(Term term);
  /// The same by the surer way, where value() would take the cheaper.
  Term surestValue(Term term);
  /// The offset of an orbit's step, which holds beside a critical point too.
  Term stepOffset(Term step);

 private:
  Term ruleFor(Term term);
  /// Of Log a, where a's offset is small beside it.
  Term logOffset(Term a);
  /// The operation on its operands' own values.
  Term direct(Term term) { return onOperands(term, &Offsets::value); }
  Term onOperands(Term term, Term (Offsets::*form)(Term));

  Graph& graph_;
  std::map<int, Term> references_, offsets_, values_;
};

}  // namespace tetrazoom
