#include "helpers.h"
#include "palette/palette_file.h"

namespace tetrazoom {
namespace {

double gap(Rgb a, Rgb b) { return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}); }

std::string faultOf(const std::string& text, const std::string& file, const std::string& gradient = {}) {
  try {
    parsePalette(text, file, gradient);
    return "";
  } catch (const SceneError& error) {
    return error.what();
  }
}

/// One segment from red to blue, with its midpoint at a quarter.
Rgb gimpColor(int blend, int model, double position) {
  return parsePalette(formatted("GIMP Gradient\nName: t\n1\n0 0.25 1 1 0 0 1 0 0 1 1 %d %d\n", blend, model),
                      "t.ggr")
      .at(position);
}

TEST(Palettes, PublishedEnds) {
  EXPECT_EQ(hexOf(builtInPalette("viridis").value().at(0)), "#440154");
  EXPECT_EQ(hexOf(builtInPalette("viridis").value().at(1)), "#fde725");
  EXPECT_EQ(hexOf(builtInPalette("inferno_r").value().at(0)), "#fcffa4");
  EXPECT_EQ(hexOf(builtInPalette("jets").value().colors.at(0)), "#0000bf");
  EXPECT_EQ(hexOf(builtInPalette("hots").value().colors.at(15)), "#ffffff");
}

TEST(Palettes, CyclingHasNoSeam) {
  for (const std::string& name : builtInPaletteNames()) {
    const Palette palette = builtInPalette(name).value();
    for (int k = -5; k < 2005 && !palette.stepped; ++k)
      ASSERT_LT(gap(palette.atTurn(k / 2000.0), palette.atTurn((k + 1) / 2000.0)), 0.015) << name << " " << k;
  }
}

TEST(Palettes, Options) {
  const Scene scene = sceneOf(
      "fractal: {type: exp}\ncolor: {palette: {colors: [red, '#008000'], reverse: true, channels: bgr, "
      "repeat: 2}}");
  std::vector<std::string> colors;
  for (const Rgb color : scene.values.get(keys::kPalette).from->colors) colors.push_back(hexOf(color));
  EXPECT_EQ(joined(colors, " "), "#008000 #0000ff #008000 #0000ff");
}

TEST(PaletteFiles, ColourLists) {
  EXPECT_EQ(hexOf(parsePalette("0 0 0 black\r\n255 128 1\r\n\x1a", "a.MAP").at(1)), "#ff8001");
  EXPECT_EQ(
      hexOf(parsePalette("GIMP Palette\nName: x\nColumns: 2\n# c\n 1 2 3\tOne\n4 5 6 Two\n", "a.gpl").at(0)),
      "#010203");
}

TEST(PaletteFiles, RustFractalsListsHaveRedFirst) {
  const Palette expected = Palette{{Rgb(), fromPacked(0xc85a14), fromPacked(0xffffff)}, true}.rounded();
  const TemporaryFolder folder;
  writeFile(folder / "a.toml", "# three\npalette = [0, 0, 0, 200, 90, 20,\n 255, 255, 255]\nspan = 9");
  EXPECT_EQ(loadPalette(folder / "a.toml"), expected);
  const Scene scene = sceneOf("fractal: exp\ncolor: {palette: '" + (folder / "a.toml").string() + "'}");
  EXPECT_EQ(*scene.values.get(keys::kPalette).from, expected);
  EXPECT_EQ(parsePalette("palette = [0,0,0, 200.0,'90',20, 255,255,255, 0,0,0]", "a.toml"), expected);
  EXPECT_THAT(faultOf("palette = [1,\n'x', 3]", "a.toml"), HasSubstr("a.toml:2: item 2 of 'palette'"));
  EXPECT_THAT(faultOf("palette = [nan, 2, 3]", "a.toml"), HasSubstr("item 1 of 'palette'"));
  EXPECT_THAT(faultOf("palette = []", "a.toml"), HasSubstr("no colours"));
  EXPECT_THAT(faultOf("real = '0'", "a.toml"), HasSubstr("no list 'palette"));
  EXPECT_THAT(faultOf("\npalette = [1, 2", "a.toml"), HasSubstr("a.toml:2:"));
}

TEST(PaletteFiles, GimpBlends) {
  // At 5/8, halfway from the midpoint to the end, the linear factor is 3/4.
  const double factors[] = {0.75,
                            std::sqrt(0.625),
                            (std::sin(kPi / 4) + 1) / 2,
                            std::sqrt(1 - 0.25 * 0.25),
                            1 - std::sqrt(1 - 0.75 * 0.75),
                            1};
  for (int blend = 0; blend < 6; ++blend)
    EXPECT_NEAR(gimpColor(blend, 0, 0.625).b, factors[blend], 0.004) << blend;
  EXPECT_EQ(hexOf(gimpColor(0, 1, 0.25)), "#00ff00");
  EXPECT_EQ(hexOf(gimpColor(0, 2, 0.25)), "#ff00ff");
}

TEST(PaletteFiles, UltraFractalByName) {
  const std::string text =
      "one {\ngradient:\n title=\"one\" smooth=no\n index=0 color=255\n}\ntwo {\ngradient:\n title=\"two\" "
      "smooth=no\n index=0 color=16711680\n index=200 color=65280\n}\n";
  EXPECT_EQ(hexOf(parsePalette(text, "a.ugr").at(0.3)), "#ff0000");
  const Palette two = parsePalette(text, "a.ugr", "two");
  EXPECT_EQ(hexOf(two.atTurn(0)), "#0000ff");
  EXPECT_EQ(hexOf(two.atTurn(0.5)), "#00ff00");
  EXPECT_THAT(faultOf(text, "a.ugr", "twp"), HasSubstr("two"));
}

TEST(PaletteFiles, GmtTables) {
  const Palette palette =
      parsePalette("# c\n-10 0 0 0 0 255 0 0\n0 blue 30 0/255/0 ; sea\nB black\nF white\nN 128\n", "a.cpt");
  EXPECT_NEAR(palette.at(0.125).r, 0.5, 0.004);
  EXPECT_EQ(parsePalette("0 100/0/0/0 1 0/1/1/0", "a.cpt"), parsePalette("0 cyan 1 red", "a.cpt"));
  EXPECT_EQ(hexOf(palette.at(1)), "#00ff00");
  EXPECT_EQ(hexOf(parsePalette("# COLOR_MODEL = HSV\n0 0 1 1 1 240 1 1\n", "a.cpt").at(0.5)), "#00ff00");
}

TEST(PaletteFiles, UltraFractalsIndex400EndsTheRing) {
  for (const char* smooth : {"no", "yes"}) {
    const Palette palette = parsePalette(
        formatted("a {\ngradient:\n smooth=%s\n index=0 color=255\n index=400 color=16711680\n}\n", smooth),
        "a.ugr");
    EXPECT_EQ(hexOf(palette.atTurn(0)), "#ff0000");
    EXPECT_EQ(hexOf(palette.atTurn(0.25)), "#bf0040");
    EXPECT_EQ(hexOf(palette.at(1)), "#0100fe");
  }
}

TEST(PaletteFiles, GmtDashesRepeatAColourOrSkipASlice) {
  const Palette expected = parsePalette("0 red 1 red\n1 blue 2 blue", "a.cpt");
  EXPECT_EQ(parsePalette("0 red 1 -\n1 0 0 255 2 -", "a.cpt"), expected);
  EXPECT_EQ(parsePalette("0 red 1 red\n1 - 5 -\n5 blue 6 blue", "a.cpt"), expected);
}

TEST(PaletteFiles, GmtHasTheNamesOfX11) {
  const auto named = [](const std::string& name) { return hexOf(parsePalette("1 " + name, "a.cpt").at(0)); };
  EXPECT_EQ(named("gray80"), "#cccccc");
  EXPECT_EQ(named("Grey50"), "#7f7f7f");
  EXPECT_EQ(named("DarkOrange1"), "#ff7f00");
  EXPECT_EQ(named("green"), "#00ff00");
  EXPECT_EQ(named("lightred"), "#ff8080");
}

TEST(PaletteFiles, AFaultHasItsFileLineAndCause) {
  EXPECT_THAT(faultOf("1 2 3\n\n4 x 6\n", "a.map"), HasSubstr("a.map:3: green must be a number"));
  EXPECT_THAT(faultOf("GIMP Gradient\n2\n0 0.5 1 0 0 0 1 1 1 1 1 0 0\n", "a.ggr"), HasSubstr("a.ggr:3:"));
  EXPECT_THAT(faultOf("", "a.gpl"), HasSubstr("a.gpl:1:"));
}

TEST(PaletteFiles, ArtistsFilesLoad) {
  const fs::path folder = kSource / "../shared/palettes";
  if (!fs::is_directory(folder)) GTEST_SKIP() << "no outside palettes in " << folder;
  int count = 0;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (!isPaletteText(entry.path())) continue;
    EXPECT_GT(loadPalette(entry.path()).colors.size(), 1) << entry.path();
    ++count;
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace tetrazoom
