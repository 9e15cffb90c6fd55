// Every value that the table says can move does so, under its own name.
#include "helpers.h"

namespace tetrazoom {
namespace {

struct Case {
  std::string section, key, scene, first, last;
};

const std::vector<Case> kCases = {
    {"fractal", "c", "fractal: {type: quadratic, plane: dynamic, c: 0}", "-0.8+0.15i", "0.3"},
    {"fractal", "iterations", "fractal: {type: quadratic}", "5", "50"},
    {"fractal", "bailout", "fractal: {type: exp}", "1e2", "1e9"},
    {"fractal", "tolerance", "fractal: {type: tetration, test: cycle}", "1e-9", "0.5"},
    {"fractal", "history", "fractal: {type: tetration, test: cycle}", "1", "30"},
    {"fractal", "roots", "fractal: {type: newton}", "[1, i, -1]", "[1, 2i, -i]"},
    {"fractal", "limit", "fractal: {type: quadratic, plane: dynamic, c: i, method: tree}", "4", "12"},
    {"color", "palette", "fractal: {type: tetration, iterations: 200}", "gilt", "aurora"},
    {"color", "basins", "fractal: {type: tetration, iterations: 200}", "gilt", "[red, blue]"},
    {"color", "background", "fractal: {type: tetration, iterations: 200}", "navy", "white"},
    {"color", "span", "fractal: {type: tetration, iterations: 200}", "5", "40"},
    {"color", "material", "fractal: {type: tetration, iterations: 200}", "matte", "metal"},
    {"color", "basin_material", "fractal: {type: tetration, iterations: 200}", "neon", "porcelain"},
    {"color", "light", "fractal: {type: exp}", "0", "180"},
    {"color", "glow", "fractal: {type: tetration, iterations: 200}\ncolor: {dust: glow}", "0", "0.8"},
    {"color", "look", "fractal: {type: tetration, iterations: 200}", "jewel", "delft"},
    {"color", "exposure", "fractal: {type: exp}", "-2", "1"},
    {"color", "bloom", "fractal: {type: exp}", "0", "1"},
    {"color", "height", "fractal: {type: exp}\ncolor: {shadows: 1}", "0.2", "3"},
    {"color", "shadows", "fractal: {type: exp}\ncolor: {material: gloss, height: 3}", "0.1", "1"},
    {"color", "sun", "fractal: {type: exp}\ncolor: {shadows: 1}", "5", "60"},
    {"color", "settle", "fractal: {type: tetration, iterations: 200}", "4", "100"},
};

Scene moving(const Case& one) {
  return sceneOf(one.scene + formatted("\nkeyframes: [{time: 0, %s: %s}, {time: 2, %s: %s}]", one.key.c_str(),
                                       one.first.c_str(), one.key.c_str(), one.last.c_str()),
                 {"video={size: 96x54, samples: 4}"});
}

TEST(Keyframes, TheseCasesCoverTheTable) {
  for (const ValueSpec& spec : valueTable()) {
    // `parameters`, `cycle`, `haze`, layers and overlays have tests of their own.
    if (!spec.moves() || (spec.section != "fractal" && spec.section != "color") || spec.name == "cycle" ||
        spec.name == "haze" || spec.kind.read == nullptr)
      continue;
    EXPECT_EQ(std::ranges::count(kCases, spec.name, &Case::key), 1) << spec.name;
  }
}

TEST(Keyframes, EachEndLooksLikeItsFixedValueAndTheMiddleLikeNeither) {
  for (const Case& one : kCases) {
    SCOPED_TRACE(one.key);
    const Scene scene = moving(one);
    const Bytes middle = frameOf(scene, 1);
    for (const auto& [time, value] : {std::pair{0, one.first}, {2, one.last}}) {
      const Bytes fixed = frameOf(
          sceneOf(one.scene, {"video={size: 96x54, samples: 4}", one.section + "." + one.key + "=" + value}),
          0);
      EXPECT_GT(psnr(frameOf(scene, time), fixed), 45);
      EXPECT_LT(psnr(middle, fixed), 45);
    }
  }
}

TEST(Keyframes, WhatSpoilsOnlyColoursCostsNoOrbits) {
  for (const Case& one : kCases) {
    const Scene scene = moving(one);
    // A longer shadow can come from ground that has not been seen.
    if (findKey(one.section, one.key)->spoils != Spoils::Colors || scene.values.isLandscape) continue;
    tetrazoom::Run run;
    FractalRenderer renderer(scene, run, {});
    renderer.picture(0);
    const int64_t orbits = run.stats.orbits;
    renderer.picture(1);
    EXPECT_EQ(run.stats.orbits, orbits) << one.key;
  }
}

TEST(Keyframes, IterationsMoveByEqualFactorsWhenAsked) {
  const std::string text =
      "fractal: {type: exp}\nkeyframes: [{time: 0, iterations: 4}, {time: 2, iterations: 100, ease: linear}]";
  EXPECT_EQ(Timeline(sceneOf(text)).at(1).iterations, 52);
  EXPECT_EQ(Timeline(sceneOf(text, {"fractal.growth=geometric"})).at(1).iterations, 20);
}

TEST(Keyframes, ASpanMovesByEqualFactors) {
  const Scene scene =
      sceneOf("fractal: {type: exp}\nkeyframes: [{time: 0, span: 4}, {time: 2, span: 100, ease: linear}]");
  EXPECT_NEAR(Timeline(scene).at(1).style.span, 20, 1e-9);
}

}  // namespace
}  // namespace tetrazoom
