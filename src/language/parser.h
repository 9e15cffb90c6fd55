// The text of a formula to a term. docs/formulas.md has the language.
#pragma once

#include <set>
#include <stdexcept>
#include <string>
#include <string_view>

#include "language/graph.h"

namespace tetrazoom {

inline constexpr size_t kLongestFormula = 4000;
inline constexpr int kDeepestFormula = 32;
inline constexpr size_t kMostOperations = 600;
/// A number's exponent is within ± this.
inline constexpr int kWidestExponent = 1'000'000;

class FormulaError : public std::runtime_error {
 public:
  FormulaError(size_t at, const std::string& message) : std::runtime_error(message), offset(at) {}
  /// In bytes, from the start of the text.
  size_t offset;
  /// Which of a formula's texts it is in, by its key in a scene.
  std::string key = "formula";
};

/// In lower case.
using Names = std::map<std::string, Term, std::less<>>;

/// What a list of statements has done.
struct Statements {
  /// Throws FormulaError if they give none.
  [[nodiscard]] Term result() const;

  /// With the values that they have at the end.
  Names names;
  /// The names that were given a value, and those that were read before they had been given one.
  std::set<std::string> assigned, read;
  /// Of the last statement, unless that gave its value to a name other than z.
  std::optional<Term> last;
  size_t lastOffset = 0;
  /// The name of a function that is only approximate, if they have one.
  std::string approximate;
  /// They have `abs` of a complex value that moves with z, which other programs would fold.
  bool hasAmbiguousAbs = false;
};

/// `variables` has every name but the constants and functions. Throws FormulaError, which with
/// `takesParameters` advises to make one of an unknown name.
Statements parseStatements(Graph& graph, std::string_view text, const Names& variables,
                           bool takesParameters = true);
inline Term parseFormula(Graph& graph, std::string_view text, const Names& variables,
                         bool takesParameters = true) {
  return parseStatements(graph, text, variables, takesParameters).result();
}
/// Throws FormulaError if together they are past kMostOperations.
void checkOperations(const std::vector<Term>& terms);

/// Empty if a parameter may have this name; else why not.
std::string objectionToName(std::string_view name);
/// Whether the text has this variable, whether or not it counts in the result.
bool mentions(std::string_view text, std::string_view name);

}  // namespace tetrazoom
