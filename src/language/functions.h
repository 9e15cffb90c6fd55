// The functions of the formula language.
#pragma once

#include <string>

#include "language/graph.h"

namespace tetrazoom {

struct Function {
  /// One of these is there.
  Term (*ofOne)(Term) = nullptr;
  Term (*ofTwo)(Term, Term) = nullptr;
  /// Its term is a series that is cut off near a double's precision.
  bool isApproximate = false;
};

const std::map<std::string, Function, std::less<>>& functions();

Term modulusOf(Term x);
Term sineOf(Term x);

// In special_functions.cpp.
Term gammaOf(Term x);
Term zetaOf(Term x);

}  // namespace tetrazoom
