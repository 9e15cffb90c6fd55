#include "studio/strips.h"

#include "fractal/formula.h"
#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

Palette shortened(const Palette& palette, Reach reach) {
  constexpr size_t kMostColors = 24;
  if (palette.colors.size() <= kMostColors) return palette;
  // One that is not cyclic has all its colours in the first half of a turn.
  const bool isHalf = !palette.cyclic || (reach.first >= 0 && reach.last <= 0.5);
  const int count = reach.last - reach.first < 0.5 ? 7 : 12;
  Palette few{.cyclic = !isHalf, .stepped = palette.stepped};
  for (int k = 0; k < count; ++k)
    few.colors.push_back(palette.atTurn(isHalf ? 0.5 * k / (count - 1) : 1.0 * k / count));
  return few;
}

bool reaches(Reach reach, const Palette& palette, size_t index) {
  constexpr int kTries = 100;
  Palette marked = palette;
  std::ranges::fill(marked.colors, Rgb());
  marked.colors[index].r = 1;
  for (int k = 0; k <= kTries; ++k) {
    if (marked.atTurn(std::lerp(reach.first, reach.last, 1.0 * k / kTries)).r > 0.01) return true;
  }
  return false;
}

}  // namespace

Reach reachOf(const Scene& scene, const std::string& track) {
  const bool hasDomes = ruleOf(scene.values).channels.has(Channel::Dome);
  if (track != "basins" || !hasDomes || scene.values.get(keys::kCycle) != 0 ||
      scene.tracks.at(keys::kPaletteOffset).size() > 1)
    return {};
  const double first = kTurnsAtDomeFoot + scene.values.get(keys::kPaletteOffset);
  return {first, first + kTurnsUpDome};
}

Json stripOf(const Palette& palette, Reach reach) {
  const Palette few = shortened(palette, reach);
  Json colors = Json::array(), unused = Json::array();
  for (size_t k = 0; k < few.colors.size(); ++k) {
    colors.push_back(hexOf(few.colors[k]));
    if (!reaches(reach, few, k)) unused.push_back(k);
  }
  return {{"colors", colors},
          {"cyclic", few.cyclic},
          {"stepped", few.stepped},
          {"unused", unused},
          {"count", palette.colors.size()}};
}

Json stripsIn(const Folder& folder) {
  constexpr size_t kMostFiles = 40, kMostStrips = 2000;
  Json strips = Json::array();
  const auto add = [&](const std::string& name, const Palette& palette) {
    if (strips.size() == kMostStrips) return;
    strips.push_back(stripOf(palette));
    strips.back()["name"] = name;
  };
  for (const std::string& name : builtInPaletteNames()) add(name, builtInPalette(name).value());
  std::vector<std::string> files = folder.names(isPaletteText);
  files.resize(std::min(files.size(), kMostFiles));
  for (const std::string& name : files) {
    try {
      const std::vector<NamedPalette> all = loadPalettes(folder.inside(name));
      for (const auto& [gradient, palette] : all)
        add(all.size() == 1 ? name : joined({name, gradient}, "#"), palette);
    } catch (const UsageError&) {
      // Its fault shows if a scene names it.
    }
  }
  return strips;
}

}  // namespace tetrazoom
