// A Formula from text.
#pragma once

#include <set>

#include "fractal/formula.h"

namespace tetrazoom {

struct FormulaRequest {
  std::string step;
  /// Empty for the usual z₀.
  std::string start;
  /// Their first values, and which of them change with time.
  Parameters parameters;
  std::set<std::string> moving;
};

/// The built-in formula that the text spells, or else one that runs it. Throws FormulaError.
std::shared_ptr<const Formula> formulaFrom(const FormulaRequest& request);

}  // namespace tetrazoom
