// What the fuzzers run. Input may be refused with a UsageError; anything else is a fault.
#pragma once

#include <string_view>

namespace tetrazoom {

/// Each returns whether the input was accepted.
bool fuzzScene(std::string_view bytes);
/// The bytes are tried as every text format.
bool fuzzPalette(std::string_view bytes);
bool fuzzLocation(std::string_view bytes);
/// An accepted formula also runs, at a shallow place and at a deep one.
bool fuzzFormula(std::string_view bytes);
/// Accepted TeX is also typeset.
bool fuzzTex(std::string_view bytes);

}  // namespace tetrazoom
