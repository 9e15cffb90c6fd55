#include "language/functions.h"

#include "language/conditions.h"

namespace tetrazoom {
namespace {

constexpr Complex kI(0, 1);

template <Op kOp>
Term plainly(Term x) {
  return apply(kOp, x);
}

Term plus(double number, Term x) { return x.graph->number(number) + x; }

template <Term (*kFunction)(Term)>
Term inverseOf(Term x) {
  return apply(Op::Inverse, kFunction(x));
}

/// The circular function that goes with an odd hyperbolic one.
template <Term (*kHyperbolic)(Term)>
Term circular(Term x) {
  return -kI * kHyperbolic(kI * x);
}

template <Term (*kRounded)(Term)>
Term byParts(Term x) {
  return kRounded(apply(Op::Re, x)) + kI * kRounded(apply(Op::Im, x));
}

Term cosineOf(Term x) { return apply(Op::Cosh, kI * x); }

/// In this form it is ±1 for a large argument, without a difference of large numbers.
Term tangentHyperbolic(Term x) {
  const Term one = x.graph->number(1);
  return one - x.graph->number(2) / (apply(Op::Exp, 2.0 * x) + one);
}

/// It is odd, and its sum would cancel on the left.
Term areaSine(Term x) {
  const Term side = chosen(isBelow(x, x.graph->number(0)), x.graph->number(-1), x.graph->number(1));
  return side * apply(Op::Log, side * x + apply(Op::Sqrt, plus(1, x * x)));
}

Term areaCosine(Term x) {
  return apply(Op::Log, x + apply(Op::Sqrt, plus(1, x)) * apply(Op::Sqrt, plus(-1, x)));
}

/// For a large x, one logarithm of the quotient would lie on its cut.
Term areaTangent(Term x) {
  return 0.5 * (apply(Op::Log, plus(1, x)) + apply(Op::Log, apply(Op::Inverse, plus(1, -1.0 * x))));
}

Term arcCosine(Term x) { return 0.5 * x.graph->make(Op::Pi) - circular<areaSine>(x); }
Term arcCotangent(Term x) { return circular<areaTangent>(apply(Op::Inverse, x)); }

Term ceilingOf(Term x) { return -1.0 * apply(Op::Floor, -1.0 * x); }
Term nearestOf(Term x) { return apply(Op::Floor, plus(0.5, x)); }
Term truncated(Term x) { return chosen(isBelow(x, x.graph->number(0)), ceilingOf(x), apply(Op::Floor, x)); }

template <int kBase>
Term logarithmOf(Term x) {
  return apply(Op::Log, x) / apply(Op::Log, x.graph->number(kBase));
}

std::map<std::string, Function, std::less<>> tableOfFunctions() {
  const std::pair<std::vector<const char*>, Function> rows[] = {
      {{"exp"}, {plainly<Op::Exp>}},
      {{"log", "ln"}, {plainly<Op::Log>}},
      {{"log2"}, {logarithmOf<2>}},
      {{"log10"}, {logarithmOf<10>}},
      {{"sqrt"}, {plainly<Op::Sqrt>}},
      {{"sqr"}, {[](Term x) { return x * x; }}},
      {{"recip"}, {plainly<Op::Inverse>}},
      {{"pow", "powi"}, {.ofTwo = raised}},
      {{"sin"}, {sineOf}},
      {{"cos"}, {cosineOf}},
      {{"tan"}, {circular<tangentHyperbolic>}},
      {{"cot", "cotan"}, {inverseOf<circular<tangentHyperbolic>>}},
      {{"sec"}, {inverseOf<cosineOf>}},
      {{"csc"}, {inverseOf<sineOf>}},
      {{"sinh"}, {plainly<Op::Sinh>}},
      {{"cosh"}, {plainly<Op::Cosh>}},
      {{"tanh"}, {tangentHyperbolic}},
      {{"coth", "cotanh"}, {inverseOf<tangentHyperbolic>}},
      {{"sech"}, {inverseOf<plainly<Op::Cosh>>}},
      {{"csch"}, {inverseOf<plainly<Op::Sinh>>}},
      {{"asin", "arcsin"}, {circular<areaSine>}},
      {{"acos", "arccos"}, {arcCosine}},
      {{"atan", "arctan"}, {circular<areaTangent>}},
      {{"acot", "arccot"}, {arcCotangent}},
      {{"asinh", "arcsinh"}, {areaSine}},
      {{"acosh", "arccosh"}, {areaCosine}},
      {{"atanh", "arctanh"}, {areaTangent}},
      {{"conj"}, {plainly<Op::Conj>}},
      {{"flip"}, {[](Term x) { return kI * apply(Op::Conj, x); }}},
      {{"re", "real"}, {plainly<Op::Re>}},
      {{"im", "imag"}, {plainly<Op::Im>}},
      {{"arg"}, {[](Term x) { return apply(Op::Im, apply(Op::Log, x)); }}},
      {{"abs", "cabs"}, {modulusOf}},
      {{"floor"}, {byParts<plainly<Op::Floor>>}},
      {{"ceil"}, {byParts<ceilingOf>}},
      {{"round"}, {byParts<nearestOf>}},
      {{"trunc"}, {byParts<truncated>}},
      {{"gamma"}, {.ofOne = gammaOf, .isApproximate = true}},
      {{"zeta"}, {.ofOne = zetaOf, .isApproximate = true}}};
  std::map<std::string, Function, std::less<>> table;
  for (const auto& [names, function] : rows) {
    for (const char* name : names) table[name] = function;
  }
  return table;
}

}  // namespace

const std::map<std::string, Function, std::less<>>& functions() {
  static const auto table = tableOfFunctions();
  return table;
}

Term modulusOf(Term x) {
  if (x.node().isReal) return apply(Op::Sign, x) * x;
  const Term real = apply(Op::Re, x);
  const Term imaginary = apply(Op::Im, x);
  return apply(Op::Sqrt, real * real + imaginary * imaginary);
}

Term sineOf(Term x) { return circular<plainly<Op::Sinh>>(x); }

}  // namespace tetrazoom
