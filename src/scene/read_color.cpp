#include <algorithm>

#include "color/palette_file.h"
#include "fractal/dynamics.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

Palette readColorList(Node& list) {
  Palette palette;
  for (const Node& item : itemsOf(list, 1, Palette::kMostColors)) palette.colors.push_back(readColor(item));
  if (palette.colors.size() > 2 && palette.colors.front() == palette.colors.back()) palette.cyclic = true;
  return palette.rounded();
}

Node inlined(const Palette& palette) {
  Node node;
  Node& colors = node.child("colors");
  colors.kind = Node::Kind::List;
  for (const Rgb color : palette.colors) colors.children.push_back(textNode(hexOf(color)));
  node.child("cyclic").assign(textNode(palette.cyclic ? "true" : "false"));
  node.child("stepped").assign(textNode(palette.stepped ? "true" : "false"));
  return node;
}

/// A built-in name, `file`, or `file.ugr#gradient`.
Palette readNamed(const Reading& reading, const std::string& name, std::string gradient, bool& fromFile) {
  if (std::optional<Palette> builtIn = builtInPalette(trimmed(name))) return *builtIn;
  if (name.find_first_of("./") == std::string::npos)
    throw BadValue("cannot be " + inQuotes(name) + suggestion(name, builtInPaletteNames()));
  const std::string file = withoutGradient(name, gradient);
  fromFile = true;
  return loadPalette(reading.locate(file), gradient);
}

void swapChannels(Palette& palette, const Node& node) {
  const std::string order = lowercase(readText(node));
  if (order.size() != 3 || order.find_first_not_of("rgb") != std::string::npos)
    throw BadValue("must be three of the letters r, g and b, such as bgr");
  for (Rgb& color : palette.colors) {
    const auto pick = [&](char letter) {
      return letter == 'r' ? color.r : (letter == 'g' ? color.g : color.b);
    };
    color = {pick(order[0]), pick(order[1]), pick(order[2])};
  }
}

Palette readWithOptions(Reading& reading, Node& node, bool& fromFile) {
  const Section section(reading, &node, "palette");
  if (static_cast<int>(section.has("name")) + static_cast<int>(section.has("file")) +
          static_cast<int>(section.has("colors")) !=
      1) {
    throw BadValue("needs exactly one of 'name', 'file' and 'colors'");
  }
  Palette palette{{Rgb{}}};
  std::string gradient;
  section.read("gradient", [&](const Node& value) { gradient = readText(value); });
  for (const char* key : {"name", "file"}) {
    if (section.read(key, [&](const Node& value) {
          palette = readNamed(reading, readText(value), gradient, fromFile);
        })) {
      section.onlyIf(fromFile, {"gradient"}, ".ugr files");
    }
  }
  section.onlyIf(!section.has("colors"), {"gradient"}, ".ugr files");
  section.read("colors", [&](Node& value) { palette = readColorList(value); });
  section.read("cyclic", [&](const Node& value) { palette.cyclic = readBool(value); });
  section.read("stepped", [&](const Node& value) { palette.stepped = readBool(value); });
  section.read("channels", [&](const Node& value) { swapChannels(palette, value); });
  section.read("reverse", [&](const Node& value) {
    if (readBool(value)) std::reverse(palette.colors.begin(), palette.colors.end());
  });
  section.read("repeat", [&](const Node& value) {
    const std::vector<Rgb> once = palette.colors;
    for (int64_t k = readInteger(value, 1, static_cast<int64_t>(Palette::kMostColors / once.size())); k > 1;
         --k) {
      palette.colors.insert(palette.colors.end(), once.begin(), once.end());
    }
  });
  return palette;
}

/// The modes that a rule can show; the first is its default.
std::vector<ColorMode> modesOf(const OrbitRule& rule) {
  using enum ColorMode;
  if (rule.formula->takesRoots) return {Root};
  if (rule.test == OrbitTest::Cycle) return {Period};
  if (rule.formula->dynamics != nullptr && rule.formula->dynamics->traits.falls)
    return {Relief, Smooth, Steps};
  return {Relief, Smooth, Steps, Binary, Argument};
}

void readMode(Reading& reading, const Section& section) {
  const OrbitRule& rule = reading.scene.rule;
  ColorMode& mode = reading.scene.style.mode;
  const std::vector<ColorMode> modes = modesOf(rule);
  mode = modes.front();
  if (!section.choose("mode", mode) || !reading.knowsFormula ||
      std::find(modes.begin(), modes.end(), mode) != modes.end())
    return;
  const std::vector<std::string>& names = findKey("color", "mode")->choices;
  std::vector<std::string> fitting;
  fitting.reserve(modes.size());
  for (const ColorMode other : modes) fitting.push_back(names[static_cast<size_t>(other)]);
  const bool wantsCycle = mode == ColorMode::Period && rule.formula->hasCycleTest;
  reading.fail(section.positionOf("mode"),
               "mode " + names[static_cast<size_t>(mode)] + " does not apply to " +
                   (rule.test == OrbitTest::Cycle ? "the cycle test" : std::string(rule.formula->name)) +
                   (wantsCycle ? " without 'test: cycle'" : "") + "; use " + joined(fitting, ", "));
}

}  // namespace

Palette readPalette(Reading& reading, Node& node) {
  if (node.kind == Node::Kind::List) return readColorList(node);
  bool fromFile = false;
  Palette palette = node.kind == Node::Kind::Map ? readWithOptions(reading, node, fromFile)
                                                 : readNamed(reading, readText(node), "", fromFile);
  if (fromFile) node.assign(inlined(palette));
  return palette;
}

void readColor(Reading& reading, const Section& section) {
  Scene& scene = reading.scene;
  Style& style = scene.style;
  section.onlyIf(scene.inverse.method == InverseIteration::Method::None,
                 {"mode", "basins", "span", "inside", "curves"}, "escape time, not inverse iteration");
  readMode(reading, section);
  const bool relief = style.mode == ColorMode::Relief;
  const bool bySteps = style.mode != ColorMode::Period && style.mode != ColorMode::Root;
  section.onlyIf(bySteps, {"span", "basins"}, "modes that colour by steps");
  section.onlyIf(bySteps && !relief, {"inside"}, "modes steps, smooth, binary and argument");
  section.onlyIf(style.mode == ColorMode::Steps || style.mode == ColorMode::Binary, {"curves"},
                 "modes steps and binary");
  section.onlyIf(relief && scene.rule.formula->takesC(), {"settle"},
                 "mode relief of tetration and quadratic");
  section.onlyIf(style.mode == ColorMode::Root, {"shading"}, "mode root");

  const char* usual =
      style.mode == ColorMode::Period ? "jets" : (style.mode == ColorMode::Root ? "aurora" : "ember");
  scene.tracks.palette = {{0, builtInPalette(usual).value()}};
  style.basins = builtInPalette("lagoon").value();
  style.background = relief ? fromPacked(0x0d0a1c) : Rgb{};
  style.span = 0;
  section.read("palette", [&](Node& node) { scene.tracks.palette[0].value = readPalette(reading, node); });
  section.read("basins", [&](Node& node) { style.basins = readPalette(reading, node); });
  section.read("background", [&](const Node& node) { style.background = readColor(node); });
  section.read("span", [&](const Node& node) { style.span = readReal(node, 1, 1e7); });
  section.read("settle", [&](const Node& node) { scene.rule.settle = readReal(node, 4, 500); });
  section.choose("inside", style.timesInside);
  section.read("curves", [&](const Node& node) { style.curves = readBool(node); });
  section.read("shading", [&](const Node& node) { style.shading = readBool(node); });

  if (relief) scene.rule.detail = Detail::Relief;
  if (style.timesInside) scene.rule.detail = Detail::Timed;
  if (!style.shading) scene.rule.detail = Detail::RootOnly;
}

}  // namespace tetrazoom
