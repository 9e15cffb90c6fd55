// Typed formulas against exact orbits.
#include <iostream>

#include "dive.h"
#include "exact_formula.h"
#include "truth.h"

namespace tetrazoom {
namespace {

using exact::call;
using exact::Expression;
using exact::named;
using exact::power;
using exact::Vocabulary;

struct Typed {
  [[nodiscard]] std::string keys() const {
    // A bailout that is given is the only test of size.
    return "formula: \"" + step.text + "\", bailout: " + bailout + ", " +
           (escape ? "escape: \"" + escape->text + "\", " : "") +
           (c.empty() ? "z0: \"" + start.text + "\"" : "plane: dynamic, c: " + c);
  }
  [[nodiscard]] Oracle oracle() const {
    return [*this](const FrameState& state, Complex position) {
      return exact::escapeStep(step, start, escape, state, position);
    };
  }

  Expression step, start = "0";
  /// For the dynamic plane.
  std::string c;
  std::optional<Expression> escape;
  std::string bailout = "1e10";
};

FrameState stateAtEndOf(RandomDive& dive) {
  return stateOf(dive.fractal + formatted(", iterations: %d", dive.slowestEscape() + 100), dive.keyframe(),
                 "32x24");
}

/// A dive is given up if its orbits grow long, as they do near a shore, or if most need digits of their own.
bool divesQuickly(RandomDive& dive, int decades) {
  for (int reached = 0; reached < decades;) {
    reached = std::min(reached + 10, decades);
    if (!dive.wanderTo(reached, 250 + 5 * reached, 30000 + 400 * reached)) return false;
  }
  return true;
}

/// TETRAZOOM_FORMULAS multiplies the number of formulas, for a longer search by hand.
void expectRandomFormulasExact(int decades, int formulas, int pixels,
                               Vocabulary vocabulary = Vocabulary::Arithmetic) {
  if (const char* factor = std::getenv("TETRAZOOM_FORMULAS"))
    formulas *= static_cast<int>(toNumber(factor).value_or(1));
  std::mt19937 random(1000 * diveSeed() + decades);
  int stable = 0, wrong = 0, passedOver = 0, refused = 0;
  std::string keys;
  for (int done = 0; done < formulas;) try {
      ASSERT_LT(passedOver, 10 + 4 * formulas);
      Typed typed{exact::randomStep(random, vocabulary), random() % 2 == 0 ? named("c") : "0.7"};
      if (vocabulary != Vocabulary::Arithmetic && random() % 3 == 0)
        typed.escape = exact::randomEscape(random);
      const auto hundredths = [&] { return static_cast<int>(random() % 200) / 100.0 - 1; };
      if (random() % 3 == 0) typed.c = formatted("%.2f%+.2fi", hundredths(), hundredths());
      const unsigned seed = random();
      keys = typed.keys();
      // Some have no z left in them, and many no detail.
      if (!errorsOf("fractal: {" + keys + "}").empty()) continue;
      RandomDive dive(keys, seed);
      if (!divesQuickly(dive, decades)) {
        ++passedOver;
        continue;
      }
      const FrameState state =
          decades > 0 ? stateAtEndOf(dive)
                      : stateOf(keys + ", iterations: 100", "center: 0.1+0.2i, radius: 1", "32x24");
      const Comparison comparison = compareRaw(state, pixels, typed.oracle());
      if (!comparison.wrong.empty())
        std::cout << keys << "; " << dive.keyframe() << "; " << state.iterations << ": "
                  << joined(comparison.wrong, "; ") << std::endl;
      stable += comparison.stable;
      wrong += static_cast<int>(comparison.wrong.size());
      ++(comparison.results > 1 ? done : passedOver);
    } catch (const UsageError& error) {
      std::cout << keys << ": " << error.what() << std::endl;
      ASSERT_LE(++refused, formulas / 20);
    }
  std::cout << formatted("%d formulas: %d of %d stable pixels differ; %d refused, %d passed over\n", formulas,
                         wrong, stable, refused, passedOver);
  EXPECT_GE(stable, formulas * pixels / 3);
  EXPECT_LE(wrong, stable / 100);
}

TEST(RandomFormulas, AtRadius1) { expectRandomFormulasExact(0, 40, 40); }
TEST(RandomFormulas, At1em30) { expectRandomFormulasExact(30, 16, 24); }
TEST(RandomFormulas, At1em400) { expectRandomFormulasExact(400, 3, 8); }
TEST(RandomFormulas, OfTheWholeLanguageAtRadius1) { expectRandomFormulasExact(0, 20, 24, Vocabulary::Whole); }
TEST(RandomFormulas, OfTheWholeLanguageAt1em20) { expectRandomFormulasExact(20, 8, 24, Vocabulary::Whole); }
TEST(RandomFormulas, WithZprevAt1em6) { expectRandomFormulasExact(6, 10, 24, Vocabulary::WithMemory); }

void expectTrueAlongADive(const Typed& typed, int deepest = 40) {
  RandomDive dive(typed.keys(), diveSeed());
  int petals = 0;
  for (const int decades : {1, 6, deepest}) {
    ASSERT_TRUE(dive.wanderTo(decades));
    SCOPED_TRACE(dive.fractal + "; " + dive.keyframe());
    const FrameState state = stateAtEndOf(dive);
    expectExact(state, 40, typed.oracle());
    const std::string scene = "fractal: {" + dive.fractal + "}\nkeyframes: [{" + dive.keyframe() + "}]";
    petals += expectTruePicture(scene, 2 * state.iterations, 25, typed.oracle()).petals;
  }
  EXPECT_GT(petals, 25);
}

const Expression kOfZ = named("z"), kOfC = named("c");

TEST(TypedFormula, TheLogarithmOfAPowerBelowEveryDoubleIsTrue) {
  const Typed typed{call("ln", power(kOfZ, kOfZ + "1")) + kOfC, kOfC};
  expectExact(stateOf(typed.keys() + ", iterations: 100", "center: 0, radius: 1"), 100, typed.oracle());
}

TEST(TypedFormula, ACutAndTheBailoutsEdgeAreSharpAtAnyDepth) {
  // Im z₁ is 3 ± π, so the sides of the cut differ.
  const Typed cut{power(kOfZ, 2) + call("log", kOfC) + "3" * named("i") + "1"};
  expectExact(stateOf(cut.keys() + ", iterations: 50", "center: -0.5, radius: 1e-70"), 60, cut.oracle());
  // z₂ is 9 + 3 = 12 at the centre.
  const Typed edge{.step = power(kOfZ, 2) + kOfC + call("sin", kOfC - "3"), .bailout = "12"};
  expectExact(stateOf(edge.keys() + ", iterations: 9", "center: 3, radius: 1e-70"), 60, edge.oracle());
}

TEST(TypedFormula, AJumpAndATestsEdgeAreSharpAtAnyDepth) {
  // At the centre z₁ is 1 and z₂ is 2.
  const Expression square = power(kOfZ, 2) + kOfC;
  for (const Typed& typed : {Typed{exact::choice(exact::below(kOfZ, "2"), square, square * "1000000")},
                             Typed{square + "1000000" * call("floor", call("re", kOfZ) / "2")},
                             Typed{.step = square, .escape = exact::below("2", call("cabs", kOfZ))}}) {
    SCOPED_TRACE(typed.keys());
    expectExact(stateOf(typed.keys() + ", iterations: 20", "center: 1, radius: 1e-70"), 60, typed.oracle());
  }
}

TEST(TypedFormula, AStretchedViewIsExactAtAnyDepth) {
  const Typed ship{power(call("abs", call("re", kOfZ)) + named("i") * call("abs", call("im", kOfZ)), 2) +
                   kOfC};
  for (const Typed& typed : {ship, Typed{power(kOfZ, 2) + kOfC}}) {
    RandomDive dive(typed.keys(), diveSeed());
    for (const int decades : {2, 25}) {
      ASSERT_TRUE(dive.wanderTo(decades));
      expectExact(stateOf(dive.fractal + formatted(", iterations: %d", dive.slowestEscape() + 100),
                          dive.keyframe() + ", stretch: 7, stretch_angle: 25", "32x24"),
                  40, typed.oracle());
    }
  }
}

TEST(TypedFormula, ADynamicPlaneKeepsEveryDigitOfC) {
  const Typed typed{power(kOfZ, 4) + kOfC, "0", "-0.45+0.37i"};
  RandomDive dive(typed.keys(), diveSeed());
  ASSERT_TRUE(dive.wanderTo(320));
  expectExact(stateAtEndOf(dive), 12, typed.oracle());
}

TEST(TypedFormula, AnOrbitEscapesAtAPole) {
  for (const RawPixel& pixel : rawOf(stateOf("formula: z^2 + c/z, z0: 0", "center: 5, radius: 1")))
    ASSERT_EQ(std::pair(pixel.outcome, pixel.steps), std::pair(1.0F, 1.0F));
}

TEST(TypedDive, Quartic) { expectTrueAlongADive({power(kOfZ, 4) + kOfC}); }
TEST(TypedDive, QuarticJulia) { expectTrueAlongADive({power(kOfZ, 4) + kOfC, "0", "0.6+0.55i"}); }
TEST(TypedDive, Sine) { expectTrueAlongADive({kOfC * call("sin", kOfZ), named("pi") / "2"}, 25); }
TEST(TypedDive, SineJulia) { expectTrueAlongADive({kOfC * call("sin", kOfZ), "0", "1+0.3i"}); }
TEST(TypedDive, Exponential) { expectTrueAlongADive({kOfC * call("exp", kOfZ)}, 13); }
TEST(TypedDive, TowerOfZ) { expectTrueAlongADive({power(kOfZ, kOfZ) + kOfC, "1"}); }
TEST(TypedDive, TetrationWithADrift) { expectTrueAlongADive({power(kOfC, kOfZ) + "0.1" * kOfZ}, 25); }
TEST(TypedDive, McMullen) {
  expectTrueAlongADive({power(kOfZ, 2) + kOfC / power(kOfZ, 2), power(kOfC, "0.25")});
}
TEST(TypedDive, SquareOrCube) {
  expectTrueAlongADive(
      {.step = exact::choice(exact::below(kOfZ, "0"), power(kOfZ, 3), power(kOfZ, 2)) + kOfC});
}
TEST(TypedDive, Tricorn) { expectTrueAlongADive({power(call("conj", kOfZ), 2) + kOfC}); }
TEST(TypedDive, BurningShip) {
  expectTrueAlongADive(
      {power(call("abs", call("re", kOfZ)) + named("i") * call("abs", call("im", kOfZ)), 2) + kOfC});
}

}  // namespace
}  // namespace tetrazoom
