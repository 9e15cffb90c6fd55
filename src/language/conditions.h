// Terms that are 1 or 0, and choices by them. They go by real parts.
#pragma once

#include "language/graph.h"

namespace tetrazoom {

Term isBelow(Term a, Term b);
Term isEqual(Term a, Term b);

/// `yes` unless the condition is 0.
Term chosen(Term condition, Term yes, Term no);
Term negated(Term condition);
Term bothOf(Term a, Term b);
Term eitherOf(Term a, Term b);

/// A real term that is negative where the condition holds, and passes through 0 at its border. For a
/// comparison of sizes it is the logarithm of their ratio.
Term marginOf(Term condition);

}  // namespace tetrazoom
