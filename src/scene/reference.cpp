// docs/keys.md, from the tables of values, formulas, modes and overlays.
#include "scene/kinds.h"
#include "scene/looks.h"
#include "scene/overlay_types.h"
#include "scene/scene.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string code(std::string_view text) { return "`" + std::string(text) + "`"; }

std::string row(std::vector<std::string> cells) {
  for (std::string& cell : cells) cell = replaced(cell, "|", "\\|");
  return "| " + joined(cells, " | ") + " |\n";
}

std::string head(const std::vector<std::string>& titles) {
  return "\n" + row(titles) + row(std::vector<std::string>(titles.size(), "---"));
}

std::string rangeOf(const ValueSpec& key) {
  if (!key.choices.empty()) return code(joined(key.choices, "`, `"));
  if (key.most == kInfinity) return "";
  const auto bound = [&](double x) {
    if (key.kind.read == kinds::kMagnitude.read) return formatted("1e%.0f", x);
    return replaced(replaced(formatted("%g", x), "e+0", "e"), "e+", "e");
  };
  const std::string range = (key.least == -kInfinity ? "up" : bound(key.least)) + " to " + bound(key.most);
  return key.kind.schema == "number" ? range : range + " items";
}

std::string tableOf(const std::string& section) {
  const std::vector<const ValueSpec*> keys = keysOf(section);
  const bool anyMoves = std::ranges::any_of(keys, &ValueSpec::moves);
  std::vector<std::string> titles = {"Key", "Meaning", "Values", "Default"};
  if (anyMoves) titles.emplace_back("Keyframes cost");
  std::string text = head(titles);
  for (const ValueSpec* key : keys) {
    if (key->section != section) continue;
    const Default& usual = key->usual;
    std::vector<std::string> cells = {
        code(key->name), key->help + (key->applies.holds ? " *For " + key->applies.text + ".*" : ""),
        rangeOf(*key), usual.choose || usual.text.empty() ? usual.text : code(usual.text)};
    constexpr const char* kCosts[] = {"nothing", "nothing", "memory", "each frame afresh",
                                      "each frame afresh"};
    if (anyMoves)
      cells.emplace_back(key->moves() ? kCosts[section == "overlay" ? 0 : static_cast<size_t>(key->spoils)]
                                      : "");
    text += row(cells);
  }
  return text;
}

}  // namespace

std::string keyReference() {
  std::string text =
      "# Keys\n\nEvery key of a [scene](scenes.md), as `tetrazoom schema --markdown` prints them. A key with "
      "an entry under\n"
      "\"Keyframes cost\" can be named in a keyframe too. That column says what moving it may add to a "
      "render: nothing, more memory, or the far greater time of frames that share no orbits. "
      "[Scenes](scenes.md#orbits) explains petals, basins and dust.\n" +
      tableOf("scene");

  text += "\n## `fractal`\n" + tableOf("fractal") + head({"`type`", "Step", "Planes", "`span`"});
  for (const std::string& name : formulaNames()) {
    const Formula& formula = *findFormula(name);
    text += row({code(name), std::string(formula.step),
                 formula.takesC() || !formula.spellingWithC.empty() ? "both" : "dynamic",
                 formula.takesRoots() ? "" : formatted("%g", formula.usualSpan)});
  }
  text += "\nA place in a bulb, as `c: {bulb: 1, angle: 1/3}`:\n" + tableOf("bulb");

  text += "\n## `color`\n" + tableOf("color") + head({"`mode`", "Shows", "For", "`palette`", "`background`"});
  for (const ColorMode& mode : colorModes()) {
    const auto namesWith = [&](OrbitTest test) {
      return formulaNames([&](const Formula& formula) {
        return (test == OrbitTest::Escape || formula.hasCycleTest) &&
               mode.suits({.formula = findFormula(formula.name), .test = test});
      });
    };
    const std::vector<std::string> names = namesWith(OrbitTest::Escape);
    text +=
        row({code(mode.name), std::string(mode.shows), names.empty() ? "the cycle test" : joined(names, ", "),
             code(mode.palette), code(mode.background)});
  }
  text += head({"`look`", "Is"});
  for (const Look& look : looks()) text += row({code(look.name), look.description});
  text += "\nEach of the [`layers`](layers.md):\n" + tableOf("layer") + head({"`value`", "Shows"});
  for (const SumKind& kind : sumKinds()) text += row({code(kind.name), kind.shows});
  text += "\nA [palette](palettes.md) as a mapping has one of `name`, `file` and `colors`:\n" +
          tableOf("palette");

  text += "\n## `keyframes`\n" + tableOf("keyframe") + "\n## `video`\n" + tableOf("video");
  text += "\n## `shots`\n" + tableOf("shot") + "\n## `overlays`\n" + tableOf("overlay") +
          head({"`type`", "Draws"});
  for (const OverlayType& type : overlayTypes()) text += row({code(type.name), type.draws});
  return text + "\n## `audio`\n" + tableOf("audio") + "\n## `react`\n" + tableOf("reaction");
}

}  // namespace tetrazoom
