// Turns the arithmetic of another program's formula into ours. In both Fractint and XaoS, powers go from left
// to right, a minus sign binds tighter than they do, and 0 to any power is 0.
#pragma once

#include "language/tokens.h"
#include "numeric/big.h"

namespace tetrazoom {

/// A part of a formula in our language.
struct Piece {
  enum class Binding : uint8_t { Logic, Comparison, Sum, Product, Power, Atom };

  /// Its text as an operand that must hold together at least so tightly.
  [[nodiscard]] std::string boundTo(Binding least) const { return binding < least ? "(" + text + ")" : text; }

  std::string text;
  /// What the other program makes of it in the first step of an ordinary orbit, with its signs of zero.
  Complex value;
  Binding binding = Binding::Atom;
  /// It is the same in every step of every orbit.
  bool isConstant = true;
};

/// As a program would read it: no part is −0.
inline Complex plainValueOf(const BigComplex& number) { return number.narrow() + Complex(); }

/// Its methods throw FormulaError.
class Translator {
 public:
  /// A pixel at which nothing holds by chance.
  static constexpr Complex kPlainPixel{0.3731, 0.2917};

  explicit Translator(std::string_view text) : tokens_(tokensOf(text)) {}
  virtual ~Translator() = default;

 protected:
  [[nodiscard]] const Token& peek(size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& next() { return at_ + 1 < tokens_.size() ? tokens_[at_++] : tokens_.back(); }
  bool take(std::string_view sign);
  /// Whether the token so far back is this sign.
  [[nodiscard]] bool follows(std::string_view sign, size_t back = 1) const {
    return back <= at_ && tokens_[at_ - back].is(sign);
  }
  void expect(std::string_view sign);
  [[noreturn]] void fail(const std::string& message) const;
  [[noreturn]] void failAtToken() const;

  Piece sum();
  /// Anything but a number.
  virtual Piece atom() = 0;
  /// Whether a factor follows without its sign.
  [[nodiscard]] virtual bool isAtFactor() const { return false; }

  static Piece combined(const Piece& a, char sign, const Piece& b);
  /// A function that both languages mean alike. Nothing if ours has none of this name.
  static std::optional<Piece> called(const std::string& function, const Piece& argument);
  static Piece raised(const Piece& base, const Piece& exponent);

  std::vector<Token> tokens_;

 private:
  Piece product();
  Piece power();
  Piece signedAtom();

  size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace tetrazoom
