#include <algorithm>

#include "palette/palette_file.h"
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
Palette readNamed(Reading& reading, const std::string& name, std::string gradient, bool& fromFile) {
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

}  // namespace

Palette readPalette(Reading& reading, Node& node) {
  if (node.kind == Node::Kind::List) return readColorList(node);
  bool fromFile = false;
  Palette palette = node.kind == Node::Kind::Map ? readWithOptions(reading, node, fromFile)
                                                 : readNamed(reading, readText(node), "", fromFile);
  if (fromFile) node.assign(inlined(palette));
  return palette;
}

}  // namespace tetrazoom
