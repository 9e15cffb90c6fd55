// Fractint's formula language: statements that run once, a colon, those of a step, and a test to go on.
#pragma once

#include "location/formulas/orbits.h"

namespace tetrazoom {

/// Too large for a scene's `parameters`.
inline bool isHuge(Complex number) { return std::abs(number) > 1e29; }

struct FractintFormula {
  /// Without comments.
  std::string text;
  /// p1 to p5, fn1 to fn4, and maxit.
  std::vector<BigComplex> parameters;
  std::vector<std::string> functions;
  double iterations;
  bool isMandelbrot;
  /// As in Orbits.
  std::string plane;
};

/// The text between the braces of the formula that is so named in a .frm, or with `frm:` in a .par.
std::optional<std::string> formulaNamed(const std::string& name, const std::string& fileText,
                                        std::string_view prefix);
/// The names of a .frm's formulas.
std::vector<std::string> formulaNamesIn(const std::string& fileText);

/// The location must have its view. Throws FormulaError.
void translateFractintFormula(const FractintFormula& formula, Location& location);

}  // namespace tetrazoom
