// New terms from old ones: substitutions, derivatives and coefficients.
#pragma once

#include "language/graph.h"

namespace tetrazoom {

/// With each key, which is a node's index, replaced by its term.
Term substituted(Term term, std::map<int, Term> replacements);

/// To first order, its change when z, the point and the memory change by the given terms.
Term changeOf(Term term, Term ofZ, Term ofPoint, std::optional<Term> ofMemory = {});
/// The change for a real step of z alone; for a holomorphic term, its derivative.
inline Term slopeOf(Term term) { return changeOf(term, term.graph->number(1), term.graph->number(0)); }

/// For a short sum of whole powers of z, the coefficient of each power.
std::optional<std::map<int, Term>> powersOf(Term term);

}  // namespace tetrazoom
