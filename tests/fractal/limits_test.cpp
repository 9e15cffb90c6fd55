// Long orbits: exact steps, and references in bounded memory.
#include <random>

#include "fractal/depth/reference.h"
#include "truth.h"

namespace tetrazoom {
namespace {

Reference referenceAt(const OrbitRule& rule, const Limits& limits, const BigComplex& c, int64_t steps) {
  const Cancel cancel;
  Reference reference({&rule, &limits, rule.formula->parameter(c.wide())},
                      AnchorOrbit(rule, c, 192, 20, false), cancel);
  reference.extendTo(steps, cancel);
  return reference;
}

TEST(LongReference, GivesBackEveryValueFromLittleMemory) {
  constexpr int64_t kSteps = 3 * CompressedOrbit::kWholeValues;
  // The cusps, and the golden Siegel disc, whose orbit never repeats.
  const std::pair<const char*, const char*> places[] = {
      {"quadratic", "0.25"},
      {"tetration", "1.4446678610097661336583391085964302230585954532"},
      {"quadratic",
       "-0.3905408702184000506697626007137984858177+0.5867879073469687511967146430557158400967i"}};
  for (const auto& [type, place] : places) {
    SCOPED_TRACE(place);
    const OrbitRule rule = stateOf(std::string("type: ") + type, "").rule;
    const Limits limits;
    const Reference reference = referenceAt(rule, limits, complexOf(place), kSteps);
    ASSERT_GT(reference.orbit().size(), kSteps);
    EXPECT_LT(reference.orbit().bytes(), 1.4 * CompressedOrbit::kWholeValues * sizeof(Wide));
    BigOrbit exact = BigOrbit::of(rule, complexOf(place), 192);
    for (CompressedOrbit::Cursor cursor; cursor.place < kSteps; exact.advance()) {
      ASSERT_LE(std::abs((cursor.value - exact.rough()).narrow()), 1e-11 * std::abs(exact.rough().narrow()));
      reference.orbit().advance(cursor);
    }
  }
  EXPECT_LT(Reference::bytesAfter(10'000'000'000), size_t{150} << 20);
}

TEST(LongReference, CountsTheStepsThroughAGateExactly) {
  // Just beyond the cusp, an orbit takes π/√ε steps.
  const FrameState state =
      stateOf("type: quadratic, iterations: 1e10", "center: 0.250000000008, radius: 1e-16", "8x1");
  const std::vector<RawPixel> raw = rawOf(state);
  EXPECT_GT(raw.front().steps, 4 * CompressedOrbit::kWholeValues);
  EXPECT_GT(raw.front().steps, raw[7].steps);
  for (const int x : {0, 7}) EXPECT_EQ(raw[x].steps, exactResult(state, {x + 0.5, 0.5}));
}

TEST(Cusp, TheBasinBesideItIsFoundBySearchAndNotByWaiting) {
  for (const auto& [type, cusp] : {std::pair("quadratic", "0.25"), {"tetration", "1.44466786100976613366"}}) {
    // The gap between its lobes is far thinner than a pixel.
    const FrameState state =
        stateOf(formatted("type: %s, iterations: 100000", type), formatted("center: %s, radius: 1e-8", cusp));
    EXPECT_THAT(planesOf(state, "period").at("period"), testing::Each(1)) << type;
  }
}

TEST(BlaTable, KeepsOnlyLongRunsFarAlongAndTheyAreTheProductOfTheirSteps) {
  constexpr int64_t kSteps = 5 * BlaTable::kMostInRow * 4;
  std::mt19937 random(4);
  BlaTable table(4);
  std::vector<double> turned = {0, 0};
  for (int64_t place = 1; place <= kSteps; ++place) {
    const double turn = std::uniform_real_distribution(-3.0, 3.0)(random);
    table.add({.slope = {Wide(std::polar(1.0, turn))}, .offset = {0, kInfinity}, .deltaC = {0, kInfinity}});
    turned.push_back(turned.back() + turn);
  }
  for (int k = 0; k < 1000; ++k) {
    const int64_t place = 1 + 32 * static_cast<int64_t>(random() % (kSteps / 32));
    // Each step errs by the offset.
    const Bla* bla = table.longest(place, kSteps, -20, -kInfinity, std::log(300) - 20);
    ASSERT_TRUE(bla != nullptr && bla->length >= 32 && bla->length <= 256) << place;
    EXPECT_LT(
        std::abs(bla->slope.plain.narrow() - std::polar(1.0, turned[place + bla->length] - turned[place])),
        1e-8);
  }
  EXPECT_NE(table.longest(5, kSteps, -20, -20, 0), nullptr);
  EXPECT_EQ(table.longest(kSteps - 3, kSteps, -20, -20, 0), nullptr);
}

TEST(ManySteps, AreExactBeyondAFloat) {
  // Each step adds 1 to the real part, so the escape step is known.
  const RawPlanes planes =
      planesOf(stateOf("formula: z + 1, plane: dynamic, bailout: 1.7e7, iterations: 1e10",
                       "center: 0, radius: 0.5", "4x1"),
               "steps");
  for (int x = 0; x < 4; ++x)
    EXPECT_EQ(double{planes.at("steps")[x]} + planes.at("steps.rest")[x], 17'000'002 - x);
}

TEST(ManySteps, EachHasItsOwnColour) {
  const FrameState state = Timeline(sceneOf("fractal: mandelbrot\ncolor: {mode: steps, span: 64}")).at(0);
  Samples samples;
  for (size_t k = 0; k < 64; ++k) {
    const size_t at = samples.add(k, Outcome::Escaped, 10'000'000'000 + static_cast<int64_t>(k));
    samples[Channel::Level][at] = 30;
  }
  const Shader shader(state.style, state.rule);
  ShadedSamples shaded;
  std::vector<Texel> texels(65);
  shader.shade(samples, shaded);
  shader.resolve(shaded, state.rule.logBailout, {texels.data(), nullptr}, 64);
  for (int k = 0; k < 64; ++k) EXPECT_EQ(texel::tone(texels[k]), k * texel::kTurn / 64);
}

}  // namespace
}  // namespace tetrazoom
