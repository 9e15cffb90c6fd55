// The text of a formula to a term. docs/formulas.md has the language.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "language/graph.h"

namespace tetrazoom {

inline constexpr size_t kLongestFormula = 4000;
inline constexpr int kDeepestFormula = 32;
inline constexpr size_t kMostOperations = 250;
/// A number's exponent is within ± this.
inline constexpr int kWidestExponent = 1'000'000;

class FormulaError : public std::runtime_error {
 public:
  FormulaError(size_t at, const std::string& message) : std::runtime_error(message), offset(at) {}
  /// In bytes, from the start of the text.
  size_t offset;
};

/// In lower case.
using Names = std::map<std::string, Term, std::less<>>;

/// `variables` has every name but the constants and functions. Throws FormulaError, which with
/// `takesParameters` advises to make one of an unknown name.
Term parseFormula(Graph& graph, std::string_view text, const Names& variables, bool takesParameters = true);

/// Empty if a parameter may have this name; else why not.
std::string objectionToName(std::string_view name);
/// Whether the text has this variable, whether or not it counts in the result.
bool mentions(std::string_view text, std::string_view name);

}  // namespace tetrazoom
