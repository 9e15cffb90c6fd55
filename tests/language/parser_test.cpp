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

TEST(Language, MeansWhatTheStandardLibraryComputes) {
  const Complex z = kSomeZ, c = kSomeC;
  const std::vector<std::pair<std::string, Complex>> cases = {
      {"z = z**2 + c", z * z + c},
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
      {"sqrt(-4) + (-1)^0.5", 3.0 * kUnit}};
  for (const auto& [text, value] : cases)
    EXPECT_LT(std::abs(bigValueOf(text).narrow() - value), 1e-13 * std::abs(value)) << text;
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
      {"sqr(z) + c", "0: .*did you mean 'z\\^2'"},
      {"c + |z|", "4: .*abs\\(z\\)"},
      {"z + 0,5", "5: .*a decimal has a point"},
      {"c = z", "2: .*leading 'z ='"},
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
  EXPECT_EQ(mistakeIn(sines(40)), "");
  EXPECT_THAT(mistakeIn(sines(200)), HasSubstr("limit of 250 operations"));
}

}  // namespace
}  // namespace tetrazoom
