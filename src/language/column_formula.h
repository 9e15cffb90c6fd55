// A formula of named columns of floats, as a layer has one.
#pragma once

#include <string>

#include "language/program.h"

namespace tetrazoom {

/// `im` is null for real numbers.
struct ComplexColumn {
  const float* re;
  const float* im = nullptr;
};

class ColumnFormula {
 public:
  /// It may use any of `names`. Throws FormulaError.
  ColumnFormula(std::string_view text, const std::vector<std::string>& names);

  /// Those that it does use.
  [[nodiscard]] const std::vector<std::string>& variables() const { return variables_; }
  /// Writes the real part of each result, or NaN if it has none. There is a column for each variable. All
  /// arrays have room for whole vectors.
  void evaluate(std::span<const ComplexColumn> columns, size_t count, float* results) const;

  Program program;
  /// By slot; those that depend on a variable are 0.
  std::vector<Complex> constants;
  /// The slot of each variable, and of the result.
  std::vector<int> inputs;
  int result = 0;

 private:
  std::vector<std::string> variables_;
};

}  // namespace tetrazoom
