// TeX against the rules of The TeXbook.
#include "helpers.h"
#include "language/parser.h"
#include "language/tex.h"
#include "overlay/math/typeset.h"

namespace tetrazoom {
namespace {

MathBox setTex(const std::string& tex) {
  return typeset(tex,
                 {"TeX Gyre Pagella Math", [](const std::string& name) { return name == "c" ? "2" : "7"; }});
}

/// Of each glyph or rule.
std::vector<Box> inkOfEach(const std::string& tex) {
  std::vector<Box> boxes;
  for (const Outline& outline : setTex(tex).outlines) {
    Complex low(kInfinity, kInfinity), high = -low;
    for (const Complex point : outline.points) {
      low = {std::min(low.real(), point.real()), std::min(low.imag(), point.imag())};
      high = {std::max(high.real(), point.real()), std::max(high.imag(), point.imag())};
    }
    boxes.push_back({low, high - low});
  }
  return boxes;
}

void expectSameTex(const std::string& first, const std::string& second) {
  const std::vector<Box> a = inkOfEach(first), b = inkOfEach(second);
  ASSERT_EQ(a.size(), b.size()) << first;
  for (size_t k = 0; k < a.size(); ++k)
    EXPECT_LT(std::abs(a[k].corner - b[k].corner) + std::abs(a[k].extent - b[k].extent), 1e-9) << first;
}

std::string faultOfTex(const std::string& tex) {
  try {
    parseTex(tex);
  } catch (const FormulaError& error) {
    return error.what();
  }
  return "";
}

TEST(Tex, SpacesAreThoseOfTheTexbook) {
  const auto extra = [](const std::string& spaced, const std::string& tight) {
    return 18 * (setTex(spaced).width - setTex(tight).width);
  };
  EXPECT_NEAR(extra("1+2", "1{+}2") + extra("1=2", "1{=}2"), 2 * 4 + 2 * 5, 1e-6);
  EXPECT_NEAR(extra("1,2", "1{,}2"), 3, 1e-6);
  EXPECT_NEAR(extra("\\ln 2", "{\\ln}2"), 3, 1e-6);
  // Neither a sign nor a script has any.
  EXPECT_NEAR(extra("(-2)", "({-}2)"), 0, 1e-6);
  EXPECT_NEAR(extra("2^{1+2}", "2^{1{+}2}"), 0, 1e-6);
}

TEST(Tex, EachFloorOfATowerIsHigherFurtherRightAndNoLarger) {
  std::string tower = "c";
  for (int floor = 1; floor < 40; ++floor) tower = joined({"c^{", tower, "}"}, "");
  const std::vector<Box> floors = inkOfEach(tower);
  ASSERT_EQ(floors.size(), 40);
  for (size_t k = 1; k < floors.size(); ++k) {
    EXPECT_LT(floors[k].at(0, 1).imag(), floors[k - 1].at(0, 1).imag() - 0.3 * floors[k - 1].extent.imag());
    EXPECT_GT(floors[k].corner.real(), floors[k - 1].at(1, 0).real());
    EXPECT_LE(floors[k].extent.imag(), floors[k - 1].extent.imag() + 1e-9);
  }
  EXPECT_GT(floors.back().extent.imag(), 0.4 * floors.front().extent.imag());
}

TEST(Tex, FractionsRootsLimitsAndBracketsHoldTheirParts) {
  const std::vector<Box> fraction = inkOfEach("\\frac{g}{b} -");
  EXPECT_LT(fraction[1].at(0, 1).imag(), fraction[0].corner.imag());
  EXPECT_GT(fraction[2].corner.imag(), fraction[0].at(0, 1).imag());
  EXPECT_NEAR(fraction[0].at(0, 0.5).imag(), fraction[3].at(0, 0.5).imag(), 0.01)
      << "the rule is level with a minus";

  const std::vector<Box> root = inkOfEach("\\sqrt{\\frac{b}{g}}");
  EXPECT_NEAR(root[0].corner.imag(), root[1].corner.imag(), 0.01) << "the rule meets the sign";
  EXPECT_LT(root[1].at(0, 1).imag(), root[3].corner.imag());
  EXPECT_GT(root[0].at(0, 1).imag(), root[4].at(0, 1).imag() - 0.01);

  const std::vector<Box> sum = inkOfEach("\\sum_0^8");
  EXPECT_NEAR(sum[1].at(0.5, 0).real(), sum[0].at(0.5, 0).real(), 0.05);
  EXPECT_LT(sum[1].at(0, 1).imag(), sum[0].corner.imag());
  EXPECT_GT(sum[2].corner.imag(), sum[0].at(0, 1).imag());

  const std::string tall = "\\begin{matrix}1\\\\2\\\\3\\\\4\\\\5\\\\6\\end{matrix}";
  EXPECT_GT(inkOfEach("\\left(" + tall + "\\right)").front().extent.imag(), 0.9 * setTex(tall).height());
}

TEST(Tex, WhatPeopleTypeMeansTheSame) {
  expectSameTex("a^b^c", "a^{b^{c}}");
  expectSameTex(" $$λ ≤ π$$ ", "\\lambda \\le \\pi");
  expectSameTex("\\frac12", "\\frac{1}{2}");
  expectSameTex("\frac{\theta}{\beta}\ne", "\\frac{\\theta}{\\beta}\\ne");
  expectSameTex("x\n+y\n", "x+y");
}

TEST(Tex, ALiveValueIsNoArgument) {
  expectSameTex("c = {c} + z_{period}", "c = 2 + z_7");
  expectSameTex("e^{c} \\frac{c}{c}", "e^c \\frac cc");
  expectSameTex("e^{{c}}", "e^2");
  EXPECT_GT(setTex("\\text{period}").width, 2);
}

TEST(Tex, AMistakeIsNamed) {
  EXPECT_THAT(faultOfTex("\\lamda"), HasSubstr("did you mean '\\lambda'"));
  EXPECT_THAT(faultOfTex("x^{2"), HasSubstr("never closed"));
  EXPECT_THAT(faultOfTex("x}"), HasSubstr("closes nothing"));
  EXPECT_THAT(faultOfTex("\\frac{1}"), HasSubstr("something after \\frac"));
  EXPECT_THAT(faultOfTex("\\left( x"), HasSubstr("without \\right"));
  EXPECT_THAT(faultOfTex("\\input{secret}"), HasSubstr("unknown command"));
  EXPECT_THAT(faultOfTex(std::string(1000, '{')), HasSubstr("limit of 100"));
  EXPECT_THAT(errorsOf("fractal: exp\noverlays: [{type: math, text: \"\\lambda\"}]"),
              HasSubstr("single quotes"));
  EXPECT_THAT(errorsOf("fractal: exp\noverlays: [{type: math, text: '\\color{glod} x'}]"),
              HasSubstr("unknown colour"));
}

}  // namespace
}  // namespace tetrazoom
