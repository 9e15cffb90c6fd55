// Lays out a formula by the rules of The TeXbook's appendix G, with the measures of an OpenType MATH table.
#pragma once

#include <functional>

#include "overlay/math/math_box.h"

namespace tetrazoom {

struct MathStyle {
  std::string font;
  /// The TeX of a live value.
  std::function<std::string(const std::string& name)> valueOf;
  /// Of lines without `&`, from 0 (left) to 1 (right).
  double alignment = 0.5;
};

/// In ems. Throws FormulaError, and UsageError for a font that is not made for mathematics.
MathBox typeset(const std::string& tex, const MathStyle& style);

}  // namespace tetrazoom
