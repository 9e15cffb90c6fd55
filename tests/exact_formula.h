// Formulas as trees that give both their text and their value in MPFR. They share nothing with the parser.
#pragma once

#include <functional>
#include <random>

#include "timeline/timeline.h"

namespace tetrazoom::exact {

class Value;
/// The value of each name.
using Scope = std::map<std::string, Value>;

struct Expression {
  /// A real decimal.
  Expression(const char* decimal);  // NOLINT(google-explicit-constructor): for "0.1" * z
  Expression(std::string spelling, int tightness, std::function<Value(const Scope&)> value);

  std::string text;
  /// How tightly the text holds together: 0 for a condition, 1 for a sum, 2 for a product, 3 for a power, 4
  /// for the rest.
  int binding;
  std::shared_ptr<const std::function<Value(const Scope&)>> valueAt;
};

/// i, pi, or a name in the scope: z, c, zprev, or one from withLocal().
Expression named(const std::string& name);
Expression call(const std::string& function, const Expression& argument);
Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
Expression power(const Expression& base, int exponent);
Expression power(const Expression& base, const Expression& exponent);

/// Of the real parts.
Expression below(const Expression& a, const Expression& b);
Expression choice(const Expression& condition, const Expression& yes, const Expression& no);
/// Two statements, so it can be no part of another expression.
Expression withLocal(const std::string& name, const Expression& value, const Expression& body);

enum class Vocabulary : uint8_t {
  Arithmetic,  ///< Powers, exp and its kin, logarithms, and folds.
  Whole,       ///< Also conditions, local names, rounding, and inverse functions.
  WithMemory   ///< Also zprev.
};
/// A step that depends on z and c.
Expression randomStep(std::mt19937& random, Vocabulary vocabulary);
/// A test of escape that large values mostly pass.
Expression randomEscape(std::mt19937& random);

/// An orbit met a number too large or too small to follow.
inline constexpr int kUnknown = -2;
/// The escape step of the point at a pixel position; −1 where there is none.
int escapeStep(const Expression& step, const Expression& start, const std::optional<Expression>& escape,
               const FrameState& state, Complex position);

}  // namespace tetrazoom::exact
