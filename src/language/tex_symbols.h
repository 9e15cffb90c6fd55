// TeX's names for symbols, and Unicode's mathematical alphabets.
#pragma once

#include <map>

#include "language/tex.h"

namespace tetrazoom {

enum class Alphabet : uint8_t { Italic, Upright, Bold, DoubleStruck, Script, Fraktur, Sans };

/// The commands that take no argument, by their names without the backslash.
const std::map<std::string, MathNode, std::less<>>& texSymbols();
/// A character as it is typed.
MathNode symbolOf(char32_t character);
/// A letter or digit in that alphabet; any other character as it is.
char32_t inAlphabet(char32_t character, Alphabet alphabet);

}  // namespace tetrazoom
