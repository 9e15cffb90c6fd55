// Ultra Fractal's .ugr: entries `name { gradient: key=value … opacity: … }`. A gradient is a ring of
// 400 places, with control points `index=… color=…` whose colour is packed as blue·65536 + green·256 + red.
// `smooth=yes` joins them by a spline. `rotation` records how far the ring was turned in the editor;
// the indices already include it.

#include <algorithm>
#include <cmath>

#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr int kPlaces = 400;

struct Gradient {
  /// By their index as written, in the order of the file.
  std::vector<std::pair<int, Rgb>> points;
  bool smooth = false;
  std::string title;
};

/// Reads up to the entry's closing brace.
Gradient readEntry(PaletteText& text) {
  Gradient gradient;
  bool inColors = true, hasIndex = false;
  int index = 0;
  while (text.next()) {
    std::string line = text.line();
    if (const size_t at = line.find("title=\""); at != std::string::npos) {
      const size_t end = std::min(line.find('"', at + 7), line.size());
      if (inColors) gradient.title = line.substr(at + 7, end - at - 7);
      line.erase(at, end - at + 1);
    }
    for (const std::string& word : words(lowercase(line.substr(0, line.find(';'))))) {
      if (word == "}") return gradient;
      if (word.ends_with(':')) inColors = word == "gradient:";
      if (!inColors) continue;
      if (word == "smooth=yes") gradient.smooth = true;
      if (word.starts_with("index=")) {
        index = static_cast<int>(text.number(word.substr(6), -1e6, 1e6, "an index"));
        hasIndex = true;
      } else if (word.starts_with("color=")) {
        if (!hasIndex) text.fail("a color comes before its index");
        const Rgb swapped =
            fromPacked(static_cast<unsigned>(text.number(word.substr(6), 0, 0xffffffff, "a color")));
        gradient.points.push_back({index, {swapped.b, swapped.g, swapped.r}});
        hasIndex = false;
      }
    }
  }
  text.fail("the last gradient has no closing '}'");
}

int placeOf(int index) { return (index % kPlaces + kPlaces) % kPlaces; }

Palette sampled(Gradient gradient) {
  // Points that share a place make a hard edge: at index 400 the ring ends, and at 0 it starts again.
  std::stable_sort(gradient.points.begin(), gradient.points.end(), [](const auto& a, const auto& b) {
    return std::pair(placeOf(a.first), -a.first) < std::pair(placeOf(b.first), -b.first);
  });
  // Several rounds of the ring, so that every place has two points on either side.
  std::vector<std::pair<int, Rgb>> ring;
  for (int round = -2; round <= 2; ++round) {
    for (const auto& [index, color] : gradient.points)
      ring.emplace_back(placeOf(index) + round * kPlaces, color);
  }
  Palette palette{.cyclic = true};
  size_t k = 0;
  for (int place = 0; place < kPlaces; ++place) {
    while (ring[k + 1].first <= place) ++k;
    const auto between = [&](Rgb from, Rgb to, size_t first, size_t last) {
      return mix(from, to,
                 static_cast<double>(place - ring[first].first) / (ring[last].first - ring[first].first));
    };
    const auto line = [&](size_t first) {
      // The spline does not reach across a hard edge.
      if (ring[first].first == ring[first + 1].first) first = k;
      return between(ring[first].second, ring[first + 1].second, first, first + 1);
    };
    // Catmull and Rom's spline, by repeated interpolation.
    const Rgb curved = between(between(line(k - 1), line(k), k - 1, k + 1),
                               between(line(k), line(k + 1), k, k + 2), k, k + 1);
    palette.colors.push_back(gradient.smooth ? curved : line(k));
  }
  return palette;
}

/// Moves into the next entry, and gives its name.
std::optional<std::string> nextEntry(PaletteText& text) {
  while (text.next()) {
    if (text.line().starts_with(';')) continue;
    if (!text.line().ends_with('{'))
      text.fail("expected a gradient's name and '{', not " + inQuotes(text.line()));
    std::string name = trimmed(text.line().substr(0, text.line().size() - 1));
    if (lowercase(name) != "comment") return name;
    while (text.next() && !text.line().ends_with('}')) continue;
  }
  return std::nullopt;
}

}  // namespace

std::vector<NamedPalette> readEveryUltraFractal(PaletteText& text) {
  std::vector<NamedPalette> all;
  while (const std::optional<std::string> name = nextEntry(text)) {
    if (const Gradient entry = readEntry(text); !entry.points.empty())
      all.push_back({*name, sampled(entry).rounded()});
  }
  return all;
}

Palette readUltraFractal(PaletteText& text, const std::string& gradient) {
  std::vector<std::string> names;
  while (const std::optional<std::string> next = nextEntry(text)) {
    const std::string& name = *next;
    const Gradient entry = readEntry(text);
    if (gradient.empty() || lowercase(name) == lowercase(gradient) ||
        lowercase(entry.title) == lowercase(gradient)) {
      if (entry.points.empty()) text.fail("the gradient " + inQuotes(name) + " has no colours");
      return sampled(entry);
    }
    if (names.size() < 1000) names.push_back(name.substr(0, 64));
  }
  if (!names.empty()) text.fail("no gradient is named " + inQuotes(gradient) + suggestion(gradient, names));
  return {};
}

}  // namespace tetrazoom
