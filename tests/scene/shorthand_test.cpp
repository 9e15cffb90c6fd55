#include "helpers.h"

namespace tetrazoom {
namespace {

TEST(Shorthand, MeansTheUsualScene) {
  const auto textOf = [](const std::string& text, const std::vector<std::string>& settings = {}) {
    return sceneOf(text, settings).text;
  };
  EXPECT_EQ(textOf("fractal: tetration"), textOf("fractal: {type: tetration}"));
  EXPECT_EQ(textOf("fractal: Mandelbrot", {"fractal.iterations=9"}),
            textOf("fractal: {type: quadratic, iterations: 9}"));
  EXPECT_EQ(textOf("fractal: {type: julia, c: i}"),
            textOf("fractal: {type: quadratic, plane: dynamic, c: i}"));
  EXPECT_EQ(textOf("fractal: exp\nkeyframes: [{zoom: 1e30}]"),
            textOf("fractal: exp\nkeyframes: [{radius: 2e-30}]"));
  EXPECT_EQ(textOf("fractal: exp\nkeyframes: [{radius: 1}]", {"keyframes.0.zoom=4"}),
            textOf("fractal: exp\nkeyframes: [{radius: 0.5}]"));
  EXPECT_THAT(errorsOf("fractal: exp\nkeyframes: [{zoom: 2, radius: 1}]"), HasSubstr("keep one"));
  EXPECT_THAT(errorsOf("fractal: exp\nkeyframes: [{zoom: 0}]"), HasSubstr("zoom must be greater than 0"));
  EXPECT_THAT(errorsOf("fractal: julia"), HasSubstr("needs a value of c"));
}

TEST(Shorthand, APastedPairIsACentreUnlessItCouldBeADecimalComma) {
  for (const char* layout : {"fractal: exp\nkeyframes:\n- center: %s\n  radius: 1",
                             "fractal: exp\nkeyframes: [{center: %s, radius: 1}]"}) {
    const auto sceneWith = [&](const char* center) { return replaced(layout, "%s", center); };
    for (const char* pair : {"-0.75, 0.125", "(-0.75, 0.125)", "-0.75,0.125", "(−0.75, 1.25e-1)",
                             "-0.75, 0.125i", "-0.75; 0.125"})
      EXPECT_EQ(Timeline(sceneOf(sceneWith(pair))).viewAt(0).center.narrow(), Complex(-0.75, 0.125)) << pair;
    EXPECT_EQ(Timeline(sceneOf(sceneWith("1, 5"))).viewAt(0).center.narrow(), Complex(1, 5));
    for (const char* unclear : {"-0,74", "(1,5)", "1,000.5", "-0,74, 0,13", "-0,74+0,13i"})
      EXPECT_THAT(errorsOf(sceneWith(unclear)), HasSubstr("decimal comma")) << unclear;
  }
}

}  // namespace
}  // namespace tetrazoom
