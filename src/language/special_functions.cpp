// Γ by Stirling's series and ζ by Euler and Maclaurin's, each reflected to the left half-plane. The formulas
// are 5.11.1, 5.5.3, 25.2.9 and 25.4.2 of NIST's Digital Library of Mathematical Functions.
#include "language/conditions.h"
#include "language/functions.h"

namespace tetrazoom {
namespace {

/// B₂, B₄ and so on, as fractions.
constexpr std::pair<double, double> kBernoulli[] = {{1, 6},       {-1, 30},      {1, 42}, {-1, 30},
                                                    {5, 66},      {-691, 2730},  {7, 6},  {-3617, 510},
                                                    {43867, 798}, {-174611, 330}};

/// B₂ₖ
double bernoulli(int k) { return kBernoulli[k - 1].first / kBernoulli[k - 1].second; }

Term logOfTwoPi(Graph& graph) { return apply(Op::Log, 2.0 * graph.make(Op::Pi)); }

Term gammaOnRight(Term x) {
  constexpr int kShift = 8, kTerms = 7;
  Graph& graph = *x.graph;
  const Term w = x + graph.number(kShift), inverse = apply(Op::Inverse, w);
  Term series = graph.number(0), rising = x;
  for (int k = kTerms; k > 0; --k)
    series = series * (inverse * inverse) + graph.number(bernoulli(k) / (2 * k * (2 * k - 1)));
  for (int k = 1; k < kShift; ++k) rising = rising * (x + graph.number(k));
  const Term exponent = (w - graph.number(0.5)) * apply(Op::Log, w) - w + 0.5 * logOfTwoPi(graph);
  return apply(Op::Exp, exponent + series * inverse) / rising;
}

Term zetaOnRight(Term s) {
  constexpr int kCount = 24, kTerms = std::size(kBernoulli);
  Graph& graph = *s.graph;
  // n⁻ˢ. Only a prime needs an exp.
  std::vector<Term> powers(2, graph.number(1));
  Term sum = graph.number(0);
  for (int n = 2; n <= kCount; ++n) {
    sum = sum + powers.back();
    int factor = 2;
    while (n % factor != 0) ++factor;
    powers.push_back(factor < n ? powers[factor] * powers[n / factor]
                                : apply(Op::Exp, -1.0 * apply(Op::Log, graph.number(n)) * s));
  }
  Term series = graph.number(0);
  for (int k = kTerms; k > 0; --k) {
    const double weight = bernoulli(k) / std::tgamma(2 * k + 1) / std::pow(kCount, 2 * k - 1);
    series = series * ((s + graph.number(2 * k - 1)) * (s + graph.number(2 * k))) + graph.number(weight);
  }
  return sum +
         powers.back() * (graph.number(kCount) / (s - graph.number(1)) + graph.number(0.5) + series * s);
}

}  // namespace

Term gammaOf(Term x) {
  Graph& graph = *x.graph;
  const Term isLeft = isBelow(x, graph.number(0.5)), pi = graph.make(Op::Pi);
  const Term right = gammaOnRight(chosen(isLeft, graph.number(1) - x, x));
  return chosen(isLeft, pi / (sineOf(pi * x) * right), right);
}

Term zetaOf(Term x) {
  Graph& graph = *x.graph;
  const Term isLeft = isBelow(x, graph.number(-0.5)), pi = graph.make(Op::Pi), mirrored = graph.number(1) - x;
  const Term factor =
      apply(Op::Exp, logOfTwoPi(graph) * x) / pi * sineOf(0.5 * pi * x) * gammaOnRight(mirrored);
  return chosen(isLeft, factor, graph.number(1)) * zetaOnRight(chosen(isLeft, mirrored, x));
}

}  // namespace tetrazoom
