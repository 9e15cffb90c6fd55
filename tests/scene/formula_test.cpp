// The keys `formula`, `z0`, `setup`, `escape` and `parameters`.
#include "helpers.h"

namespace tetrazoom {
namespace {

std::vector<float> stepsOf(const std::string& fractal, const std::string& view = "center: 0.3, radius: 2") {
  std::vector<float> steps;
  for (const RawPixel& pixel : rawOf(stateOf(fractal + ", iterations: 30", view)))
    steps.push_back(pixel.outcome == 1 ? pixel.steps : -1);
  return steps;
}

TEST(FormulaKeys, ABuiltInInAnotherSpellingTakesItsPath) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"formula: z*z + c", "quadratic"},
      {"formula: 'z = c + z**2', z0: 0", "quadratic"},
      {"formula: (z + 1)*(z - 1) + 1 + c", "quadratic"},
      {"formula: z^n + c, parameters: {n: 3}", "cubic"},
      {"formula: c^z, z0: 1", "tetration"},
      {"formula: exp(z*ln(c)), z0: 1", "tetration"},
      {"formula: c^z", "tetration"},
      {"formula: e^z", "exp"},
      {"type: quadratic, z0: 0", "quadratic"}};
  for (const auto& [keys, name] : cases) EXPECT_EQ(stateOf(keys, "").rule.formula->name, name) << keys;
  EXPECT_EQ(frameOf(sceneOf("fractal: c + z*z\nvideo: {size: 64x48}"), 0),
            frameOf(sceneOf("fractal: mandelbrot\nvideo: {size: 64x48}"), 0));
  for (const char* keys : {"formula: z^2 + c, z0: 0.1", "formula: z^2 + 1.0000000000000000000001*c"})
    EXPECT_TRUE(stateOf(keys, "").rule.formula->typed) << keys;
}

TEST(FormulaKeys, ATowerFromZeroTakesOneStepMore) {
  std::vector<float> later = stepsOf("type: tetration", "center: 3+1i, radius: 1");
  for (float& steps : later) steps = steps < 0 || steps == 30 ? -1 : steps + 1;
  EXPECT_EQ(stepsOf("formula: c^z", "center: 3+1i, radius: 1"), later);
}

TEST(FormulaKeys, AnOrbitStartsAtZeroUnlessThatIsUseless) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"c*exp(z)", "0"},         {"c*sin(z)", "pi/2"}, {"c*z*(1 - z)", "0.5"},
      {"z^2 + c/z^2", "c^0.25"}, {"c*conj(z)^2", "1"}, {"z^2 + c*arg(z)", "c"}};
  for (const auto& [step, start] : cases) {
    const std::string keys = "formula: " + step;
    EXPECT_EQ(stepsOf(keys), stepsOf(joined({keys, start}, ", z0: "))) << step;
    EXPECT_NE(stepsOf(keys), stepsOf(keys + ", z0: 2+1i")) << step;
  }
}

TEST(FormulaKeys, BuiltInTypesTakeAStartAndExpTakesC) {
  EXPECT_EQ(stepsOf("type: cubic, z0: [0.5, 0.1]"), stepsOf("formula: z^3 + c, z0: 0.5+0.1i"));
  EXPECT_NE(stepsOf("type: tetration, z0: c/2"), stepsOf("type: tetration"));
  EXPECT_EQ(stepsOf("type: exp, plane: parameter"), stepsOf("formula: exp(z) + c"));
  EXPECT_EQ(stepsOf("type: exp, c: -1+1i"), stepsOf("formula: exp(z) - 1 + i"));
}

TEST(FormulaKeys, ASetupRunsOnceAndOneNameIsCarried) {
  EXPECT_EQ(stepsOf("formula: z^4 + k, setup: 'k = 1/c; z = k'"), stepsOf("formula: z^4 + 1/c, z0: 1/c"));
  EXPECT_EQ(stepsOf("formula: 'sqr(z)*z*z + #pixel'"), stepsOf("formula: z^4 + c"));
  EXPECT_EQ(stepsOf("formula: 'w = z; z = z^2 + c - old/2; old = w', setup: old = c"),
            stepsOf("formula: z^2 + c - zprev/2, setup: zprev = c"));
  EXPECT_NE(stepsOf("formula: z^2 + c - zprev/2"), stepsOf("formula: z^2 + c - zprev/2, setup: zprev = c"));
}

TEST(FormulaKeys, AParameterKeepsItsMeaningWhateverTheLanguageHas) {
  for (const char* name : {"zprev", "pixel", "gamma", "floor", "arg"})
    EXPECT_EQ(stepsOf(formatted("formula: z^4 + %s*c, parameters: {%s: 2}", name, name)),
              stepsOf("formula: z^4 + 2c"))
        << name;
}

TEST(FormulaKeys, ADepthThatAFormulaCannotReachIsRefusedWithTheReason) {
  for (const auto& [formula, reason] :
       {std::pair{"z^2 + c - zprev", "carries zprev"}, {"c*gamma(z)", "gamma is computed only"}}) {
    EXPECT_EQ(errorsOf(formatted("fractal: %s\nkeyframes: [{center: 0, radius: 1e-9}]", formula)), "");
    EXPECT_THAT(errorsOf(formatted("fractal: %s\nkeyframes: [{center: 0, radius: 1e-20}]", formula)),
                HasSubstr(reason));
  }
}

TEST(FormulaKeys, AKeyframedParameterMorphsOneFractalIntoAnother) {
  const std::string common = "\nvideo: {size: 96x54, samples: 4}\nkeyframes: [{time: 0, center: 0, radius: 2";
  const Scene morph = sceneOf("fractal: {formula: z^2 + k*z^3 + c, iterations: 99}" + common +
                              ", parameters: {k: 0.2}}, {time: 2, parameters: {k: 1+0.4i}, ease: linear}]");
  for (const auto& [time, value] : {std::pair{0, "0.2"}, {1, "(0.6+0.2i)"}, {2, "(1+0.4i)"}}) {
    const Scene fixed =
        sceneOf(formatted("fractal: {formula: z^2 + %s*z^3 + c, iterations: 99}", value) + common + "}]");
    EXPECT_GT(psnr(frameOf(morph, time), frameOf(fixed, 0)), 45) << time;
  }
  EXPECT_LT(psnr(frameOf(morph, 0), frameOf(morph, 1)), 25);
}

TEST(FormulaKeys, AMistakeIsShownAtItsLineAndColumn) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"fractal:\n  formula: \"c^z + k*sine(z)\"\n  parameters: {k: 1}",
       ":2:21: formula .*did you mean 'sin'"},
      {"fractal:\n  formula: >\n    z^2 +\n    c/zz", ":4:7: formula .*did you mean 'z\\*z'"},
      {"fractal: {formula: z² + c, z0: 2*z}", ":1:34: z0 .*only on c"},
      {"fractal: {formula: z^4 + c, escape: abs(z)}", ":1:37: escape must be a condition"},
      {"fractal: {formula: z^4 + c, setup: k = 1 +}", ":1:42: setup ends too soon"},
      {"fractal: {type: cubic, escape: re(z) > 2}", "needs a typed 'formula'"},
      {"fractal: {formula: 'a = a + z; z^2 + a + zprev', setup: a = c}", "carries a and zprev"},
      {"fractal: |z|*z + c", ":1:8: .*put the formula in quotes"},
      {"fractal: {formula: re(c) < 0 ? z^2 + c : z^3 + c}", "put the formula in quotes"},
      {"fractal: z^2 + #pixel", "put it in quotes"},
      {"fractal: {formula: pow(z, 5) + c}", "put it in quotes"},
      {"fractal: {formula: c + 1}", "does not depend on z"},
      {"fractal: {formula: z^4 + c, type: cubic}", "keep one"},
      {"fractal: {formula: z^4 + c, parameters: {k: 1}}", "'k' is in neither"},
      {"fractal: {formula: z^4 + c, parameters: {pi: 3}}", "already has that name"},
      {"fractal: {formula: z^4 + k, parameters: {k: one}}", "parameter 'k'"},
      {"fractal: {formula: z^4 + 1, plane: parameter}", "only a dynamic plane"},
      {"fractal: {formula: z^4 + c, plane: dynamic, c: 1, z0: 1}", "z0.* does not apply"},
      {"fractal: {type: newton, z0: 1}", "z0.* does not apply"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(errorsOf(text), testing::ContainsRegex(message));
}

}  // namespace
}  // namespace tetrazoom
