#include "location/formulas/xaos_formula.h"

#include <map>

#include "location/formulas/translator.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// A complex number is {a;b} or [a;b] there. Its i must be a factor of its own, as 2i^2 is −2.
std::string plainlySpelled(const std::string& text) {
  std::string plain;
  for (const char letter : lowercase(text)) {
    const bool followsNumber =
        !plain.empty() && std::string_view("0123456789.").find(plain.back()) != std::string_view::npos;
    if (letter == 'i' && followsNumber) plain += ' ';
    plain += letter == '{' || letter == '['
                 ? '('
                 : (letter == '}' || letter == ']' ? ')' : (letter == ';' ? ',' : letter));
  }
  return plain;
}

class XaosTranslator : public Translator {
 public:
  XaosTranslator(const std::string& text, Complex start) : Translator(plainlySpelled(text)), start_(start) {}

  std::string whole() {
    const Piece piece = sum();
    if (peek().kind != Token::Kind::End) failAtToken();
    return piece.text;
  }

 private:
  static Piece mirroredI() { return {"-i", {0, -1}, Piece::Binding::Product}; }

  [[nodiscard]] bool isAtFactor() const override {
    return peek().kind == Token::Kind::Name || peek().kind == Token::Kind::Number || peek().is("(");
  }

  std::vector<Piece> bracketed() {
    expect("(");
    std::vector<Piece> parts = {sum()};
    while (take(",")) parts.push_back(sum());
    expect(")");
    return parts;
  }

  Piece atom() override {
    if (peek().is("(")) {
      const std::vector<Piece> parts = bracketed();
      if (parts.size() > 2) fail("has a complex number with more than two parts");
      return parts.size() == 1 ? parts[0] : combined(parts[0], '+', combined(parts[1], '*', mirroredI()));
    }
    if (peek().kind != Token::Kind::Name) failAtToken();
    const std::string name = next().text;
    const std::map<std::string, Piece> names = {{"z", {"z", start_}},          {"c", {"c", kPlainPixel}},
                                                {"p", {"zprev", 0}},           {"i", mirroredI()},
                                                {"e", {"e", std::exp(1)}},     {"pi", {"pi", kPi}},
                                                {"pi_2", {"(pi/2)", kPi / 2}}, {"pi2", {"(2pi)", 2 * kPi}}};
    if (names.contains(name)) return names.at(name);
    const std::optional<Piece> piece = peek().is("(") ? call(name, bracketed()) : std::nullopt;
    if (!piece) fail("has " + inQuotes(name) + ", which has no counterpart here");
    return *piece;
  }

  /// Its floor, ceil, atan2 and rtni do not give what their names say, and so are left out.
  static std::optional<Piece> call(const std::string& name, const std::vector<Piece>& arguments) {
    const Piece &a = arguments.front(), &b = arguments.back();
    const auto of = [&](const char* function, const Piece& x) { return called(function, x).value(); };
    if (arguments.size() == 2) {
      if (name == "pow" || name == "powi" || name == "powdc") return raised(a, b);
      if (name == "powd") return raised(a, toNumber(b.text) ? b : of("re", b));
      if (name == "logn" || name == "logcn") return combined(of("log", b), '/', of("log", a));
    }
    if (arguments.size() != 1) return std::nullopt;
    if (name == "sqr") return raised(a, a);
    if (name == "inv") return of("recip", a);
    if (name == "abs" || name == "rabs") return of("cabs", name == "abs" ? a : of("re", a));
    if (name == "im") return combined({"-1", -1, Piece::Binding::Product}, '*', of("im", a));
    const std::vector<std::string> alike =
        words("sin cos tan cot asin acos atan acot sinh cosh tanh coth exp log log2 log10 sqrt re");
    return std::ranges::count(alike, name) > 0 ? called(name, a) : std::nullopt;
  }

  Complex start_;
};

}  // namespace

std::string translatedFromXaos(const std::string& text, Complex start) {
  return XaosTranslator(text, start).whole();
}

}  // namespace tetrazoom
