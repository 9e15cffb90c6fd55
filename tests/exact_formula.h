// Formulas as trees that give both their text and their value in MPFR. They share nothing with the parser.
#pragma once

#include <functional>
#include <random>

#include "timeline/timeline.h"

namespace tetrazoom::exact {

class Value;

struct Expression {
  /// A real decimal.
  Expression(const char* decimal);  // NOLINT(google-explicit-constructor): for "0.1" * z
  Expression(std::string spelling, int tightness, std::function<Value(const Value& z, const Value& c)> value);

  std::string text;
  /// How tightly the text holds together: 1 for a sum, 2 for a product, 3 for a power, 4 for the rest.
  int binding;
  std::shared_ptr<const std::function<Value(const Value&, const Value&)>> valueAt;
};

/// z, c, i or pi.
Expression named(const std::string& name);
Expression call(const std::string& function, const Expression& argument);
Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
Expression power(const Expression& base, int exponent);
Expression power(const Expression& base, const Expression& exponent);

/// A step that depends on z and c, made of any of the language's operations.
Expression randomStep(std::mt19937& random);

/// An orbit met a number too large or too small to follow.
inline constexpr int kUnknown = -2;
/// The escape step of the point at a pixel position; −1 where there is none.
int escapeStep(const Expression& step, const Expression& start, const FrameState& state, Complex position);

}  // namespace tetrazoom::exact
