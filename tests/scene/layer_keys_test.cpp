// How layers are written, and what a mistake in one gets.
#include "helpers.h"

namespace tetrazoom {
namespace {

std::string errorsOfLayers(const std::string& layers, const std::string& rest = "") {
  return errorsOf("fractal: tetration\ncolor:\n  layers:\n" + layers + "\n" + rest);
}

TEST(LayerKeys, AMistakeInAFormulaGetsItsLineAndColumn) {
  EXPECT_THAT(errorsOfLayers("    - {value: average, of: \"sin(5*agr(z))\"}"),
              testing::ContainsRegex(":4:35: .*'agr'.*'arg'"));
  EXPECT_THAT(errorsOfLayers("    - stripes\n    - value: smooth + 3*angel"),
              testing::ContainsRegex(":5:25: .*'angel'.*'angle'"));
}

TEST(LayerKeys, EachFaultIsNamed) {
  const std::pair<const char*, const char*> cases[] = {
      {"{value: stripe}", "did you mean 'stripes'"},
      {"{palette: ember}", "needs a value"},
      {"{value: average}", "needs a formula"},
      {"{value: hairs, density: 3}", "is for value stripes and lines"},
      {"{value: hairs, where: petal}", "'petals'"},
      {"{value: hairs, blend: plus}", "add"},
      {"{value: hairs, opacity: 2}", "from 0 to 1"},
      {"{value: hairs, name: a.b}", "no '.'"},
      {"{value: hairs, name: a}\n    - {value: lines, name: a}", "an earlier layer"}};
  for (const auto& [layer, cause] : cases)
    EXPECT_THAT(errorsOfLayers(std::string("    - ") + layer), HasSubstr(cause));
  EXPECT_THAT(errorsOfLayers("    - hairs", "keyframes: [{layers: {hair: {opacity: 1}}}]"),
              HasSubstr("did you mean 'hairs'"));
  EXPECT_THAT(errorsOfLayers("    - hairs", "keyframes: [{layers: {hairs: {width: 2}}}]"),
              HasSubstr("can move"));
  EXPECT_THAT(errorsOfLayers("    - hairs", "keyframes: [{layers: [hairs]}]"),
              HasSubstr("must name each layer"));
  EXPECT_THAT(errorsOfLayers("    [" + joined(std::vector<std::string>(13, "hairs"), ", ") + "]"),
              HasSubstr("limit of 12"));
  EXPECT_THAT(errorsOf("fractal: {type: tetration, test: cycle}\ncolor: {layers: [hairs]}"),
              HasSubstr("does not apply"));
}

TEST(LayerKeys, TheyReplaceTheLooksOwn) {
  const auto count = [](const std::string& color) {
    return styleOf(sceneOf("fractal: tetration\ncolor: " + color).values).shownLayers.size();
  };
  EXPECT_GT(count("{look: marble}"), 1);
  EXPECT_EQ(count("{look: marble, layers: [hairs]}"), 1);
  EXPECT_EQ(count("{look: marble, layers: []}"), 0);
}

TEST(LayerKeys, WhereTakesAWordOrAList) {
  for (const std::string where : {"[petals, dust]", "petals and dust", "'Petals, dust'"}) {
    const Scene scene = sceneOf("fractal: exp\ncolor: {layers: [{value: lines, where: " + where + "}]}");
    const Layer::Where read = scene.values.layers->front().where;
    EXPECT_TRUE(read.petals && !read.basins && read.dust) << where;
  }
}

TEST(LayerKeys, AKeyedCycleTurnsThePaletteByItsIntegral) {
  const Scene scene = sceneOf(
      "fractal: exp\ncolor: {cycle: 1}\nkeyframes: [{time: 2, cycle: 3, ease: linear}, {time: 4, cycle: 0, "
      "ease: hold}, {time: 6, cycle: 1, ease: linear}]");
  for (const auto& [time, turns] : {std::pair(1.0, 1.5), {2, 4}, {4, 10}, {6, 11}, {7, 12}})
    EXPECT_NEAR(Timeline(scene).at(time).values.get(keys::kPaletteOffset), turns, 1e-9) << time;
}

}  // namespace
}  // namespace tetrazoom
