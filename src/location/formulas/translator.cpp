#include "location/formulas/translator.h"

#include "language/evaluator.h"
#include "language/functions.h"
#include "language/parser.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using Binding = Piece::Binding;

Complex productOf(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// In doubles a negative number whose imaginary part is −0 has the argument −π, and here +π. Many published
/// places start from a root of one, and would be mirrored.
bool isBelowCut(Complex z) { return z.real() < 0 && z.imag() == 0 && std::signbit(z.imag()); }

/// Its logarithm is the opposite of the argument's, but on the cut.
std::string inverseOf(const Piece& piece) { return "1/" + piece.boundTo(Binding::Power); }

/// `piece`, or 0 where `argument` is. That costs time, so it is only for an argument that starts at 0.
Piece unlessZero(const Piece& argument, const Piece& piece) {
  return {"(cabs(" + argument.text + ") > 0 ? " + piece.text + " : 0)", 0, Binding::Atom, piece.isConstant};
}

Complex valueOf(const Function& function, Complex argument) {
  if (!std::isfinite(squaredSize(argument))) return argument;
  Graph graph;
  const Term term = function.ofOne(graph.number(argument));
  const Program program(graph, {.untracked = {term}});
  return plainValueOf(withConstants(program, 64)[term]);
}

}  // namespace

bool Translator::take(std::string_view sign) {
  if (!peek().is(sign)) return false;
  ++at_;
  return true;
}

void Translator::expect(std::string_view sign) {
  if (!take(sign)) failAtToken();
}

void Translator::fail(const std::string& message) const { throw FormulaError(peek().offset, message); }

void Translator::failAtToken() const {
  fail(peek().kind == Token::Kind::End ? "ends too soon" : "has " + inQuotes(peek().text) + " out of place");
}

Piece Translator::combined(const Piece& a, char sign, const Piece& b) {
  const bool isConstant = a.isConstant && b.isConstant;
  if (sign == '+' || sign == '-')
    return {a.boundTo(Binding::Sum) + " " + sign + " " + b.boundTo(Binding::Product),
            sign == '+' ? a.value + b.value : a.value - b.value, Binding::Sum, isConstant};
  const double size = squaredSize(b.value);
  const Complex factor = sign == '*' ? b.value : Complex(b.value.real() / size, -b.value.imag() / size);
  return {a.boundTo(Binding::Product) + sign + b.boundTo(Binding::Power), productOf(a.value, factor),
          Binding::Product, isConstant};
}

std::optional<Piece> Translator::called(const std::string& function, const Piece& argument) {
  const auto found = functions().find(function);
  if (found == functions().end() || found->second.ofOne == nullptr) return std::nullopt;
  const Complex x = argument.value;
  Piece piece{function + "(" + argument.text + ")", 0, Binding::Atom, argument.isConstant};
  if (function == "log" && x == 0.0) return unlessZero(argument, piece);
  if (function == "log" && isBelowCut(x))
    return Piece{"-log(" + inverseOf(argument) + ")", std::log(x), Binding::Product, piece.isConstant};
  if (function == "sqrt" && isBelowCut(x))
    return Piece{"1/sqrt(" + inverseOf(argument) + ")", std::sqrt(x), Binding::Product, piece.isConstant};
  // These hand on a sign of zero.
  const std::map<std::string, Complex> exact = {
      {"flip", {x.imag(), x.real()}},
      {"conj", std::conj(x)},
      {"sqr", productOf(x, x)},
      {"recip", {x.real() / squaredSize(x), -x.imag() / squaredSize(x)}}};
  piece.value = exact.contains(function) ? exact.at(function) : valueOf(found->second, x);
  return piece;
}

Piece Translator::raised(const Piece& base, const Piece& exponent) {
  Piece piece{base.boundTo(Binding::Atom) + "^" + exponent.boundTo(Binding::Atom), 0, Binding::Power,
              base.isConstant && exponent.isConstant};
  if (base.value == 0.0) return exponent.value.real() > 0 ? piece : unlessZero(base, piece);
  piece.value = std::exp(productOf(std::log(base.value), exponent.value));
  if (isBelowCut(base.value) && exponent.value != std::round(exponent.value.real()))
    piece.text = "(" + inverseOf(base) + ")^(-" + exponent.boundTo(Binding::Power) + ")";
  return piece;
}

Piece Translator::sum() {
  Piece piece = product();
  while (peek().is("+") || peek().is("-")) {
    const char sign = next().text[0];
    piece = combined(piece, sign, product());
  }
  return piece;
}

Piece Translator::product() {
  Piece piece = power();
  while (peek().is("*") || peek().is("/") || isAtFactor()) {
    const char sign = isAtFactor() ? '*' : next().text[0];
    piece = combined(piece, sign, power());
  }
  return piece;
}

Piece Translator::power() {
  Piece piece = signedAtom();
  while (take("^")) piece = raised(piece, signedAtom());
  return piece;
}

Piece Translator::signedAtom() {
  if (depth_++ > kDeepestFormula) fail(formatted("is nested deeper than the limit of %d", kDeepestFormula));
  Piece piece;
  if (take("-")) {
    const bool isNumber = peek().kind == Token::Kind::Number;
    piece = signedAtom();
    // A negative number is read whole, and so its imaginary part stays +0.
    piece = {"-" + piece.boundTo(Binding::Power), isNumber ? -piece.value.real() : -piece.value,
             Binding::Product, piece.isConstant};
  } else if (take("+")) {
    piece = signedAtom();
  } else if (peek().kind == Token::Kind::Number) {
    piece.text = next().text;
    piece.value = toNumber(piece.text).value_or(0);
  } else {
    piece = atom();
  }
  --depth_;
  if (piece.text.size() > kLongestFormula)
    fail(formatted("is longer than the limit of %zu bytes", kLongestFormula));
  return piece;
}

}  // namespace tetrazoom
