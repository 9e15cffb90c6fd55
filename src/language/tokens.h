// A formula's words, numbers and signs.
#pragma once

#include <string>
#include <vector>

namespace tetrazoom {

struct Token {
  enum class Kind : uint8_t { Number, Imaginary, Name, Sign, End };

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }

  Kind kind = Kind::End;
  /// A name in lower case, a number without its `i`, or a sign in its plainest spelling.
  std::string text;
  size_t offset = 0;
};

/// The last is of kind End. Throws FormulaError.
std::vector<Token> tokensOf(std::string_view text);

}  // namespace tetrazoom
