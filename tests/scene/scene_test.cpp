#include "helpers.h"
#include "plan/starter.h"
#include "scene/table.h"

namespace tetrazoom {
namespace {

const std::string kHead = "fractal: {type: tetration}\n";

TEST(Scene, ReportsEveryFaultWithItsPlace) {
  const std::string errors = errorsOf(
      kHead + "keyframes:\n  - time: 2\n    raduis: 1\n  - {time: 1, radius: 0}\nvideo: {fps: .nan}\n");
  EXPECT_THAT(errors, HasSubstr("s.yaml:4:5: unknown key 'raduis'; did you mean 'radius'?"));
  EXPECT_THAT(errors, HasSubstr("s.yaml:5:12: time 1 is out of order"));
  EXPECT_THAT(errors, HasSubstr("s.yaml:5:23: radius must be greater than 0"));
  EXPECT_THAT(errors, HasSubstr("s.yaml:6:14: fps"));
}

TEST(Scene, NamesTheCause) {
  const std::pair<std::string, const char*> cases[] = {
      {"", "needs 'fractal"},
      {kHead + kHead, "duplicate key"},
      {kHead + "video: {size: 1921x1080, duration: 1}", "1922x1080"},
      {kHead + "keyframes: [{radius: 2,6}]", "comma"},
      {kHead + "keyframes: [{radius: 1e-100001}]", "limit"},
      {kHead + "keyframes: [{center: nan}]", "center"},
      {kHead + "color: {mode: root}", "does not apply"},
      {kHead + "video:\n\tfps: 30", "tabs"},
      {"```yaml\n" + kHead + "```\n", "copied from"},
      {kHead + "version: 2", "newer"},
      {"fractal: {type: newton, polynomial: [0, 3]}", "constant"},
      {"fractal: {type: newton}\nkeyframes: [{radius: 1e-14}]", "too deep"},
      {"fractal: {type: newton, c: 1}", "does not apply"},
      {"fractal: {type: quadratic}\noverlays: [{type: rays, angles: [pi]}]", "fraction"},
      {kHead + "video: {size: 70000x10}", "size"},
      {kHead + "video: {duration: 1000000}", "limit"},
      {kHead + "a: " + std::string(100, '[') + std::string(100, ']'), "nested"},
      {kHead + "a: &a [*a]", "alias"},
      {kHead + "keyframes: [{center: 0." + std::string(130000, '3') + "}]", "digits"},
      {kHead + std::string(3 << 20, '#'), "larger"},
      {",", "s.yaml:1"},
      {kHead + "keyframes: [{iterations: auto}]", "must be a number"},
      {kHead + "keyframes: [{mode: steps}]", "belongs under 'color'"},
      {kHead + "keyframes: [{tolerance: 0.1}]", "it is for 'test: cycle'"},
      {kHead + "keyframes: [{span: 0}]", "span must be"},
      {kHead + "overlays: [{type: rays, angles: [1/3]}]", "quadratic"},
      {kHead + "overlays: [{type: points}]", "needs 'at' or 'fixed_points'"},
      {"fractal: {type: newton, plane: parameter}", "only a dynamic plane"},
      {"fractal: {type: newton, roots: [1, 2], polynomial: [1, 1]}", "without 'roots'"},
      {"fractal: {type: quadratic, plane: dynamic}", "needs a value of c"},
  };
  for (const auto& [text, cause] : cases)
    EXPECT_THAT(errorsOf(text), HasSubstr(cause)) << text.substr(0, 200);
  EXPECT_THAT(errorsOf(kHead + "video: {codec: h264}", {.purpose = Purpose::Video, .container = "webm"}),
              HasSubstr("does not fit"));
}

TEST(Scene, AliasesCannotBlowUp) {
  std::string text = "x-0: &a0 [1, 2, 3, 4, 5, 6, 7, 8]\n";
  for (int k = 1; k < 30; ++k)
    text += formatted("x-%d: &a%d [*a%d, *a%d, *a%d, *a%d]\n", k, k, k - 1, k - 1, k - 1, k - 1);
  EXPECT_THAT(errorsOf(text), HasSubstr("aliases are expanded"));
}

TEST(Scene, SpellingsOfAPointAgree) {
  const auto centerOf = [](const std::string& text) {
    return sceneOf(kHead + "keyframes:\n  - center: " + text).values.get(keys::kCenter).text(20);
  };
  for (const char* text : {"1.5-2i", "1.5 - 2 j", "[1.5, -2]", "{re: 1.5, im: -2}", "'1.5-2i'", "(1.5-2j)",
                           "1.5−2i", "15e-1-2I"})
    EXPECT_EQ(centerOf(text), "1.5-2i") << text;
  const std::string digits = "0." + std::string(400, '1') + "7";
  EXPECT_EQ(sceneOf(kHead + "keyframes: [{center: " + digits + "}]").values.get(keys::kCenter).realText(401),
            digits);
}

TEST(Scene, FilesAsPeopleSaveThemAgree) {
  const std::string plain =
      kHead + "color: {palette: magma}\nvideo: {size: 640x360}\nkeyframes: [{time: 90, center: 1}]\n";
  std::string utf16 = "\xff\xfe";
  for (const char c : plain) utf16 += {c, 0};
  const std::string cased =
      "Fractal: {Type: TETRATION}\nColour: {palette: Magma}\nvideo: {size: 640 × 360}\nkeyframes: [{time: "
      "'1:30', centre: 1}]";
  const std::string merged =
      "x-key: &key {time: 90s}\ncolor: {palette: magma}\nvideo: {size: 360p}\nkeyframes: [{<<: *key, center: "
      "1}]";
  const std::string spellings[] = {"\xef\xbb\xbf" + plain,        utf16, "# caf\xe9\n" + plain,
                                   replaced(plain, "\n", "\r\n"), cased, kHead + merged};
  for (const std::string& text : spellings) {
    const Scene scene = sceneOf(text);
    EXPECT_EQ(scene.video.frames, 2700);
    EXPECT_EQ(scene.video.size.width, 640);
    EXPECT_EQ(scene.values.get(keys::kCenter).narrow(), 1.0);
    EXPECT_EQ(*scene.values.get(keys::kPalette).from, builtInPalette("magma"));
  }
}

TEST(Scene, RatesAreExact) {
  const VideoSettings video = sceneOf(kHead + "video: {fps: 29.97, duration: 10.01}").video;
  EXPECT_EQ(video.fps.numerator, 30000);
  EXPECT_EQ(video.fps.denominator, 1001);
  EXPECT_EQ(video.frames, 300);
}

TEST(Scene, ItsOwnTextIsAFixedPointAndIgnoresComments) {
  std::vector<std::string> texts = {std::string(kStarterStill),
                                    std::string(kStarterStill) + std::string(kStarterDive)};
  for (const auto& entry : fs::recursive_directory_iterator(kSource / "scenes")) {
    if (entry.path().extension() == ".yaml")
      texts.push_back(replaced(readFile(entry.path(), 1 << 20),
                               "audio: ", "audio: " + entry.path().parent_path().string() + "/"));
  }
  ASSERT_GT(texts.size(), 10);
  for (const std::string& text : texts) {
    const std::string own = sceneOf(text).text;
    EXPECT_EQ(sceneOf(own).text, own);
    EXPECT_EQ(sceneOf("# a remark\n" + text).text, own);
  }
}

TEST(Scene, TheShippedSchemaAndTheReferenceHaveEveryKey) {
  EXPECT_EQ(readFile(kSource / "docs/scene.schema.json", 1 << 20), sceneSchema())
      << "run: tetrazoom schema > docs/scene.schema.json";
  EXPECT_EQ(readFile(kSource / "docs/keys.md", 1 << 20), keyReference())
      << "run: tetrazoom schema --markdown > docs/keys.md";
}

}  // namespace
}  // namespace tetrazoom
