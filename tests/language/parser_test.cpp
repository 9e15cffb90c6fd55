#include "language/parser.h"

#include "helpers.h"
#include "language/evaluator.h"

namespace tetrazoom {
namespace {

const Complex kSomeZ(0.7, -0.4), kSomeC(-1.3, 0.6), kUnit(0, 1);

BigComplex bigValueOf(const std::string& text, int bits = 128) {
  Graph graph;
  const Term term = parseFormula(graph, text, {{"z", graph.number(kSomeZ)}, {"c", graph.number(kSomeC)}});
  const Program program(graph, {.untracked = {term}});
  return withConstants(program, bits)[term];
}

/// The offset of the mistake, and the message.
std::string mistakeIn(const std::string& text) {
  try {
    bigValueOf(text);
  } catch (const FormulaError& error) {
    return formatted("%zu: %s", error.offset, error.what());
  }
  return "";
}

std::string repeated(const std::string& part, int times) {
  std::string text;
  for (int k = 0; k < times; ++k) text += part;
  return text;
}

void expectValues(const std::vector<std::pair<std::string, Complex>>& cases, double tolerance = 1e-13) {
  for (const auto& [text, value] : cases)
    EXPECT_LT(std::abs(bigValueOf(text).narrow() - value), tolerance * std::abs(value)) << text;
}

TEST(Language, MeansWhatTheStandardLibraryComputes) {
  const Complex z = kSomeZ, c = kSomeC;
  expectValues(
      {{"z = z**2 + c", z * z + c},
       {"z ← z² − c·z³", z * z - c * z * z * z},
       {"-z^2", -(z * z)},
       {"2^3^2", 512},
       {"2^-z", std::pow(2.0, -z)},
       {"z^-2", 1.0 / (z * z)},
       {"z - c - 1", z - c - 1.0},
       {"z / c / 2", z / c / 2.0},
       {"2z^2", 2.0 * z * z},
       {"2(z + 1)(z - 1)", 2.0 * (z * z - 1.0)},
       {"1/2z", z / 2.0},
       {"1.5 + 2i + 1e-3 + .5E+1i", {1.501, 7}},
       {"2e + 2 pi", 2 * std::exp(1) + 2 * kPi},
       {"e^(i*π)", -1},
       {"C^Z", std::pow(c, z)},
       {"exp(z) + log(c) + 2ln(z) + sqrt(c)", std::exp(z) + std::log(c) + 2.0 * std::log(z) + std::sqrt(c)},
       {"sin(z) + 2cos(z) + 3tan(c)", std::sin(z) + 2.0 * std::cos(z) + 3.0 * std::tan(c)},
       {"sinh(z) + 2cosh(z) + 3tanh(c)", std::sinh(z) + 2.0 * std::cosh(z) + 3.0 * std::tanh(c)},
       {"conj(z) + 2re(c) + 3im(c) + 4abs(z)", std::conj(z) + 2 * c.real() + 3 * c.imag() + 4 * std::abs(z)},
       {"(abs(re(z)) + i*abs(im(z)))^2", Complex(0.7, 0.4) * Complex(0.7, 0.4)},
       // Arg is π on the cut, also where the imaginary part is a negative zero.
       {"log(-1) + log(conj(-1))", 2 * kPi * kUnit},
       {"sqrt(-4) + (-1)^0.5", 3.0 * kUnit}});
}

TEST(Language, HasTheUsualSpellings) {
  const Complex z = kSomeZ, c = kSomeC;
  expectValues(
      {{"sqr(z) + recip(c)", z * z + 1.0 / c},
       {"flip(z) + 2real(c) + 3imag(c) + 4cabs(z)", Complex(-0.4 - 2.6 + 1.8 + 4 * std::abs(z), 0.7)},
       {"(|re(c)| + i|im(z)|)^2", Complex(1.3, 0.4) * Complex(1.3, 0.4)},
       {"||z| - 2|", 2 - std::abs(z)},
       {"pow(z, 5) + powi(c; -2) + pow(z, c)", std::pow(z, 5) + 1.0 / (c * c) + std::pow(z, c)},
       {"z + (0.3, -0.5);", z + Complex(0.3, -0.5)},
       {"cot(z) + 2sec(z) + 3csc(z)", (std::cos(z) + 2.0 * std::tan(z) + 3.0) / std::sin(z)},
       {"cotanh(z) + 2sech(z) + 3csch(z)", (std::cosh(z) + 2.0 * std::tanh(z) + 3.0) / std::sinh(z)},
       {"log2(8) + log10(c) + i*arg(c)", 3.0 + std::log10(c) + kUnit * std::arg(c)},
       {"floor(3c)", {-4, 1}},
       {"ceil(3c)", {-3, 2}},
       {"round(3c)", {-4, 2}},
       {"trunc(3c)", {-3, 1}}});
}

TEST(Language, InverseFunctionsAreThePrincipalOnesInEveryQuadrant) {
  for (const double size : {1e-3, 0.6, 1.7, 1e6}) {
    for (const double angle : {0.3, 1.4, 2.9, -2.1, -0.8}) {
      const Complex x = std::polar(size, angle);
      const auto of = [&](const char* name) {
        return formatted("%s((%.17g, %.17g))", name, x.real(), x.imag());
      };
      expectValues({{of("asin"), std::asin(x)},
                    {of("acos"), std::acos(x)},
                    {of("atan"), std::atan(x)},
                    {of("asinh"), std::asinh(x)},
                    {of("acosh"), std::acosh(x)},
                    {of("atanh"), std::atanh(x)},
                    {of("acot"), std::atan(1.0 / x)}});
    }
  }
}

TEST(Language, GammaAndZetaHaveTheirKnownValues) {
  expectValues({{"gamma(6)", 120},
                {"gamma(-2.5)", std::tgamma(-2.5)},
                {"|gamma(0.5 + 7i)|^2", kPi / std::cosh(7 * kPi)},
                {"gamma(c + 1)/gamma(c)", kSomeC},
                {"zeta(2)", kPi * kPi / 6},
                {"zeta(0)", -0.5},
                {"zeta(-3)", 1.0 / 120},
                // The first zero and the fifth.
                {"1 + zeta(0.5 + 14.134725141734694i)", 1},
                {"1 + zeta(0.5 + 32.935061587739190i)", 1}},
               1e-11);
}

TEST(Language, StatementsNameValuesAndConditionsCompareRealParts) {
  const Complex z = kSomeZ, c = kSomeC;
  expectValues({{"w = z^2; w*w + c", z * z * z * z + c},
                {"w = z^2\n v = w + 1\n z = w*v", z * z * (z * z + 1.0)},
                {"a = b = 2z, z = z + a; z = z*b; c = 5", 6.0 * z * z},
                {"z^2 +\n 2\n z", z * z + 2.0 * z},
                {"c < z ? 1 : 2", 1},
                {"z - 9i < c ? 1 : z <= z ? 2 : 3", 2},
                {"(z < z + i) + 2(z >= z + i) + 4(z == z + i) + 8(z != z) + 16(z > c)", 22},
                {"z < 0 && c > 0 || c < 0 ? 1 : 2", 1},
                {"|z| > 9 || |c| > 9 ? 1 : 2", 2},
                {"z > 0 ? 1 : 1/0", 1}});
}

TEST(Language, NumbersKeepEveryDigit) {
  const std::string tail = repeated("0", 300) + "7";
  EXPECT_NEAR(bigValueOf("(1." + tail + " - 1) * 1e301", 2000).narrow().real(), 7, 1e-14);
  EXPECT_LT(bigValueOf("0.1*3 - 0.3", 2000).wide().exponent(), -1990);
  EXPECT_LT(bigValueOf("sin(pi)", 2000).wide().exponent(), -1990);
}

TEST(Language, EveryOperationHasAValue) {
  for (const char* text : {"1/0", "exp(1e300)", "exp(exp(exp(100)))", "0^-1", "cos(1e300i)"})
    EXPECT_GT(bigValueOf(text).wide().logSize(), 1e7) << text;
  for (const char* text : {"0/0", "0*log(0)", "0*exp(1e300)", "sqrt(0)"})
    EXPECT_TRUE(bigValueOf(text).wide().isZero()) << text;
  EXPECT_LT(bigValueOf("0^z").wide().logSize(), -1e7);
  EXPECT_EQ(bigValueOf("0^0").narrow(), Complex(1));
}

TEST(Language, AMistakeHasItsPlaceAndAdvice) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "0: is empty"},
      {"z^2 + ", "5: ends too soon; a value must follow '\\+'"},
      {"z + sin(z", "7: .*never closed"},
      {"z + c)", "5: .*closes nothing"},
      {"z + * c", "4: needs a number"},
      {"z 2", "2: .*did you mean \\* or \\^"},
      {"z + sine(z)", "4: .*did you mean 'sin'"},
      {"z + sinz", "4: .*did you mean 'sin\\(z\\)'"},
      {"z2 + c", "0: .*did you mean 'z\\^2'"},
      {"cz", "0: .*did you mean 'c\\*z'"},
      {"sin z", "0: needs brackets"},
      {"z + k", "4: .*parameters: \\{k: 1\\}"},
      {"sni(z)", "0: .*did you mean 'sin'"},
      {"asec(z)", "0: .*; the functions are "},
      {"c + |z", "4: .*never closed"},
      {"pow(z)", "0: .*two arguments"},
      {"z < 0 ? 1", "6: .*without its ':'"},
      {"0 < z < 1", "6: .*two comparisons"},
      {"z^2; z + c", "0: .*nothing uses"},
      {"pi = 3; z", "0: cannot give a value"},
      {"z = 0: z = z*z + c, |z| < 4", "5: .*Fractint's language"},
      {"z + 0,5", "5: .*a decimal has a point"},
      {"c = z", "0: gives no result"},
      {"z + ∞", "4: cannot have '∞'"}};
  for (const auto& [text, message] : cases)
    EXPECT_THAT(mistakeIn(text), testing::ContainsRegex("^" + message));
}

TEST(Language, InputIsTakenUpToEachLimitAndRefusedPastIt) {
  const auto nested = [](int depth) { return repeated("(", depth) + "z" + repeated(")", depth); };
  EXPECT_EQ(mistakeIn(nested(kDeepestFormula)), "");
  for (const std::string& text : {nested(kDeepestFormula + 1), repeated("-", 3000), repeated("z^", 1500)})
    EXPECT_THAT(mistakeIn(text), HasSubstr("nested deeper than the limit of 32"));
  EXPECT_EQ(mistakeIn("z" + repeated(" ", kLongestFormula - 1)), "");
  EXPECT_THAT(mistakeIn("z" + repeated(" ", kLongestFormula)), HasSubstr("limit of 4000 bytes"));
  EXPECT_EQ(mistakeIn("1e-1000000"), "");
  EXPECT_THAT(mistakeIn("1e-1000001"), HasSubstr("past the limit of 1e±1000000"));

  const auto sines = [](int count) {
    std::string text = "z";
    for (int k = 2; k < count + 2; ++k) text += formatted(" + sinh(z + %d)", k);
    return text;
  };
  EXPECT_EQ(mistakeIn(sines(120)), "");
  EXPECT_THAT(mistakeIn(sines(200)), HasSubstr("limit of 600 operations"));
  // Each of these statements doubles the work.
  EXPECT_THAT(mistakeIn("a = z < 0; " + repeated("a = a ? z < a + c : c < a*z; ", 120) + "a"),
              HasSubstr("limit of 600"));
}

}  // namespace
}  // namespace tetrazoom
