// XaoS's user formulas.
#pragma once

#include <string>

#include "numeric/wide.h"

namespace tetrazoom {

/// The mirror image of the formula, since that program's imaginary axis points down. `start` is its first z
/// at Translator::kPlainPixel. Throws FormulaError.
std::string translatedFromXaos(const std::string& text, Complex start);

}  // namespace tetrazoom
