#include "language/tokens.h"

#include "language/parser.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }
bool startsName(char letter) { return letter == '_' || ((letter | 32) >= 'a' && (letter | 32) <= 'z'); }

/// Signs as they are typed, and as they come from pages and papers.
constexpr std::pair<std::string_view, std::string_view> kSigns[] = {
    {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&&"}, {"≤", "<="}, {"≥", ">="},
    {"≠", "!="},  {"<", "<"},   {">", ">"},   {"?", "?"},   {":", ":"},   {";", ";"},  {",", ","},
    {"|", "|"},   {"**", "^"},  {"+", "+"},   {"-", "-"},   {"*", "*"},   {"/", "/"},  {"^", "^"},
    {"(", "("},   {")", ")"},   {"=", "="},   {"←", "="},   {"−", "-"},   {"–", "-"},  {"·", "*"},
    {"⋅", "*"},   {"×", "*"},   {"÷", "/"},   {"²", "²"},   {"³", "³"}};

std::string adviceOnSign(char sign) {
  if (sign == '[' || sign == ']' || sign == '{' || sign == '}') return "; brackets are round";
  if (sign == '&') return "; 'and' is &&";
  return "; the signs are + - * / ^, brackets, and those of conditions";
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Token next() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') ++at_;
    // As in Ultra Fractal's #pixel.
    if (peek() == '#' && startsName(peek(1))) ++at_;
    const size_t start = at_;
    if (at_ == text_.size()) return {Token::Kind::End, "", text_.find_last_not_of(" \t\r\n") + 1};
    if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1)))) return number();
    if (startsName(peek())) {
      while (startsName(peek()) || isDigit(peek())) ++at_;
      return {Token::Kind::Name, lowercase(text_.substr(start, at_ - start)), start};
    }
    if (skip("π")) return {Token::Kind::Name, "pi", start};
    for (const auto& [typed, plain] : kSigns) {
      if (skip(typed)) return {Token::Kind::Sign, std::string(plain), start};
    }
    ++at_;
    while ((peek() & 0xc0) == 0x80) ++at_;
    throw FormulaError(
        start, "cannot have " + inQuotes(text_.substr(start, at_ - start)) + adviceOnSign(text_[start]));
  }

 private:
  [[nodiscard]] char peek(size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  bool skip(std::string_view part) {
    if (!text_.substr(at_).starts_with(part)) return false;
    at_ += part.size();
    return true;
  }
  void skipDigits() {
    while (isDigit(peek())) ++at_;
  }

  Token number() {
    const size_t start = at_;
    skipDigits();
    if (skip(".")) skipDigits();
    // Without digits after it, an e is the constant.
    const size_t digits = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if ((peek() == 'e' || peek() == 'E') && isDigit(peek(digits))) {
      const size_t exponent = at_ += digits;
      skipDigits();
      if (toNumber(text_.substr(exponent, at_ - exponent)).value_or(kInfinity) > kWidestExponent)
        throw FormulaError(start, formatted("has a number past the limit of 1e±%d", kWidestExponent));
    }
    Token token{Token::Kind::Number, std::string(text_.substr(start, at_ - start)), start};
    if ((peek() == 'i' || peek() == 'I') && !startsName(peek(1)) && !isDigit(peek(1))) {
      ++at_;
      token.kind = Token::Kind::Imaginary;
    }
    return token;
  }

  std::string_view text_;
  size_t at_ = 0;
};

}  // namespace

std::vector<Token> tokensOf(std::string_view text) {
  if (text.size() > kLongestFormula)
    throw FormulaError(0, formatted("is longer than the limit of %zu bytes", kLongestFormula));
  Lexer lexer(text);
  std::vector<Token> tokens = {lexer.next()};
  while (tokens.back().kind != Token::Kind::End) tokens.push_back(lexer.next());
  return tokens;
}

}  // namespace tetrazoom
