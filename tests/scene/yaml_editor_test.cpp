#include "scene/yaml_editor.h"

#include <random>

#include "helpers.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

TEST(YamlEditor, ChangesOnlyTheValue) {
  YamlEditor editor("# top\nfractal:\n  type: exp   # why\nkeyframes:\n  - {time: 0, radius: 2}  # first\n");
  editor.set("fractal.type", "tetration");
  editor.set("fractal.bailout", "1e20");
  editor.set("keyframes.0.center", "1+2i");
  editor.insert("keyframes", 1, "{time: 5}");
  editor.set("color.palette", "gilt");
  EXPECT_EQ(editor.text(),
            "# top\nfractal:\n  type: tetration   # why\n  bailout: 1e20\nkeyframes:\n  - {time: 0, radius: "
            "2, center: 1+2i}  # first\n"
            "  - {time: 5}\ncolor: {palette: gilt}\n");
}

TEST(YamlEditor, RefusesToChangeAnAnchorsOtherUses) {
  YamlEditor editor("a: &shared {x: 1}\nb: *shared\n");
  EXPECT_THROW(editor.set("a.x", "2"), UsageError);
  EXPECT_EQ(editor.text(), "a: &shared {x: 1}\nb: *shared\n");
}

TEST(YamlEditor, AnItemMovesWithItsCommentsInEveryLayout) {
  const std::vector<std::vector<std::string>> layouts = {
      {"list:\n", "# a\n- x: 1 # b\n  y: 2\n  # c\n", "- {x: 2}   # d\n", "# e\n# f\n-   x: 3\n"},
      {"list:\n", "  - 1\n", "  # a\n  - [2,\n     3] # b\n", "  - '# 4'\n"}};
  for (const std::vector<std::string>& parts : layouts) {
    for (size_t k = 0; k < 9; ++k) {
      std::vector<std::string> items(parts.begin() + 1, parts.end());
      YamlEditor editor(parts[0] + joined(items, "") + "# next\nkey: 1\n");
      editor.move("list", k / 3, k % 3);
      items.erase(items.begin() + static_cast<int>(k / 3));
      items.insert(items.begin() + static_cast<int>(k % 3), parts[1 + k / 3]);
      EXPECT_EQ(editor.text(), parts[0] + joined(items, "") + "# next\nkey: 1\n");
    }
  }
  YamlEditor flow("list: [\n  {x: 1},  # one\n  {x:  2}  # two\n]");
  flow.move("list", 0, 1);
  EXPECT_EQ(flow.text(), "list: [\n  {x:  2},  # two\n  {x: 1}  # one\n]");
}

TEST(YamlEditor, RandomEditsKeepEveryCommentAndDigit) {
  const std::string digits = "0.123456789012345678901234567890123456789";
  const std::string layouts[] = {
      "keep: " + digits +
          " # one\nlist:\n- time: 1   # two\n  radius: 2\n# three\n- {time: 2, text: 'a # b, c'}\n-   time: "
          "3\nmap:\n    a: [1,\n      2]  # four\n",
      "{keep: " + digits +
          ", # one\n list: [{time: 1}, # two\n  {time: 2, text: \"x]\"}], # three\n map: {a: 1}} # four\n",
      "# one\nkeep: " + digits + "\nlist:  # two\nmap:   # three\n  a:\n    - 1 # four\n    - 2"};
  std::mt19937 random(3);
  for (int round = 0; round < 300; ++round) {
    YamlEditor editor(layouts[round % 3]);
    for (int step = 0; step < 8; ++step) {
      const size_t items = editor.find("list") == nullptr ? 0 : editor.find("list")->children.size();
      const std::string item = "list." + std::to_string(random() % std::max<size_t>(items, 1)),
                        key = std::array{".time", ".radius", ".text"}[random() % 3];
      SCOPED_TRACE(editor.text());
      switch (items == 0 ? random() % 3 : random() % 6) {
        case 0:
          editor.insert("list", random() % (items + 1), "{time: 9}");
          break;
        case 1:
          editor.set(random() % 2 == 0 ? "map.a" : "map.b.c", "[x, y]");
          break;
        case 2:
          editor.remove(random() % 2 == 0 ? "map.a" : "map");
          break;
        case 3:
          editor.set(item + key, "7");
          break;
        case 4:
          editor.remove(item + key);
          break;
        default:
          editor.remove(item);
      }
    }
    for (const std::string& kept : std::vector<std::string>{digits, "# one", "# two", "# three", "# four"})
      ASSERT_THAT(editor.text(), HasSubstr(kept));
  }
}

TEST(YamlEditor, ReplacesAnItemOfAList) {
  YamlEditor editor("a:\n  - 'x y'  # one\n  - k: 1\n    l: 2\nb: [p, q]\n");
  editor.set("a.0", "{scene: x}");
  editor.set("a.1", "z");
  editor.set("b.0", "{value: p}");
  EXPECT_EQ(editor.text(), "a:\n  - {scene: x}  # one\n  - z\nb: [{value: p}, q]\n");
}

}  // namespace
}  // namespace tetrazoom
