// A Formula from text.
#pragma once

#include <set>

#include "fractal/formula.h"

namespace tetrazoom {

struct FormulaRequest {
  std::string step;
  /// Empty for the usual z₀.
  std::string start;
  std::string setup, escape;
  /// Their first values, and which of them change with time.
  Parameters parameters;
  std::set<std::string> moving;
  /// On a dynamic plane, the first c.
  std::optional<Complex> c;
  /// The scene says at what size orbits escape.
  bool hasBailout = false;
  bool isStretched = false;
};

/// The built-in formula that the text spells, or else one that runs it. Throws FormulaError.
std::shared_ptr<const Formula> formulaFrom(const FormulaRequest& request);

}  // namespace tetrazoom
