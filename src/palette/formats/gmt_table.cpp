// GMT's .cpt: a line for each slice, `z0 colour z1 colour`, or `key colour` in a categorical table.
// A colour is r/g/b, h-s-v, c/m/y/k, a grey level, #rrggbb, a name, or three or four separate numbers
// in the file's COLOR_MODEL. A `-` for the second colour repeats the first, and for the first it skips the
// slice. Lines B, F and N give out-of-range colours, which a palette has no use for.

#include <algorithm>
#include <span>

#include "palette/hsv.h"
#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

struct Stop {
  double z;
  Rgb rgb;
  Hsv hsv;  // Kept as written: hue 0 and hue 360 blend differently.
};

/// GMT's names are X11's, and a few of its own.
std::optional<Rgb> colorNamed(const std::string& text) {
  static constexpr std::pair<std::string_view, unsigned> kUnlikeCss[] = {
#include "palette/x11_colors.inc"
  };
  const std::string name = replaced(lowercase(text), "grey", "gray");
  for (const auto& [known, packed] : kUnlikeCss) {
    if (name == known) return fromPacked(packed);
  }
  return parseColor(name);
}

Stop readStop(const PaletteText& text, double z, std::span<const std::string> fields, bool hsvModel) {
  std::vector<std::string> parts(fields.begin(), fields.end());
  bool isHsv = hsvModel;
  if (parts.size() == 1) {
    const std::string word = parts[0].substr(0, parts[0].find('@'));  // Drops the transparency.
    parts = split(word, '/');
    isHsv = parts.size() == 1 && split(word, '-').size() == 3;
    if (isHsv) parts = split(word, '-');
  }
  const auto part = [&](size_t k, double most) {
    return static_cast<float>(text.number(parts[k], 0, most, "a colour's part") / most);
  };
  if (isHsv && parts.size() == 3) {
    const Hsv hsv{part(0, 360), part(1, 1), part(2, 1)};
    return {z, fromHsv(hsv.hue, hsv.saturation, hsv.value), hsv};
  }
  Rgb rgb;
  if (parts.size() == 4) {
    // GMT writes percentages, and its manual gives fractions.
    const double full = std::max({part(0, 100), part(1, 100), part(2, 100), part(3, 100)}) <= 0.01F ? 1 : 100;
    const float light = 1 - part(3, full);
    rgb = {(1 - part(0, full)) * light, (1 - part(1, full)) * light, (1 - part(2, full)) * light};
  } else if (parts.size() == 3) {
    rgb = {part(0, 255), part(1, 255), part(2, 255)};
  } else if (parts.size() == 1 && toNumber(parts[0])) {
    rgb = {part(0, 255), part(0, 255), part(0, 255)};
  } else if (const std::optional<Rgb> named = colorNamed(joined(parts, "/"))) {
    rgb = *named;
  } else {
    text.fail(inQuotes(joined(parts, "/")) + " is not a colour");
  }
  return {z, rgb, toHsv(rgb)};
}

/// The slices follow each other with their own widths, so one that is skipped leaves no gap.
Palette sampled(const std::vector<std::pair<Stop, Stop>>& slices, bool blendsHsv) {
  const auto widthOf = [&](size_t k) { return slices[k].second.z - slices[k].first.z; };
  double total = 0;
  for (size_t k = 0; k < slices.size(); ++k) total += widthOf(k);
  Palette palette;
  double start = 0;
  for (size_t i = 0, k = 0; i < kGradientSamples; ++i) {
    const double z = total * static_cast<double>(i) / (kGradientSamples - 1);
    while (k + 1 < slices.size() && z >= start + widthOf(k)) start += widthOf(k++);
    const auto& [from, to] = slices[k];
    const double t = widthOf(k) > 0 ? std::clamp((z - start) / widthOf(k), 0.0, 1.0) : 0;
    palette.colors.push_back(blendsHsv ? mix(from.hsv, to.hsv, t) : mix(from.rgb, to.rgb, t));
  }
  return palette;
}

}  // namespace

Palette readGmtTable(PaletteText& text, const std::string& /*gradient*/) {
  bool hsvModel = false;
  std::vector<std::pair<Stop, Stop>> slices;
  Palette categories{.stepped = true};
  while (text.next()) {
    const std::string line = lowercase(text.line());
    if (line.starts_with('#')) {
      if (line.find("color_model") != std::string::npos) hsvModel = line.find("hsv") != std::string::npos;
      continue;
    }
    std::vector<std::string> parts = words(line.substr(0, line.find(';')));
    if (parts.empty() || parts[0] == "b" || parts[0] == "f" || parts[0] == "n") continue;
    if (parts.back() == "l" || parts.back() == "u" || parts.back() == "b")
      parts.pop_back();  // Annotation flags.
    const std::span<const std::string> fields = parts;
    if (parts.size() > 1 && parts[1] == "-") continue;
    if (parts.size() == 2) {
      categories.colors.push_back(readStop(text, 0, fields.last(1), hsvModel).rgb);
      continue;
    }
    const bool isConstant = parts.back() == "-";
    const size_t half = isConstant ? std::max<size_t>(parts.size(), 2) - 2 : parts.size() / 2;
    if ((half != 2 && half != 4 && half != 5) || (!isConstant && parts.size() != 2 * half))
      text.fail("expected 'z0 colour z1 colour', not " + inQuotes(text.line()));
    const auto stop = [&](size_t at, size_t colorAt) {
      return readStop(text, text.number(parts[at], -1e30, 1e30, "z"), fields.subspan(colorAt, half - 1),
                      hsvModel);
    };
    slices.emplace_back(stop(0, 1), stop(half, isConstant ? 1 : half + 1));
    if (slices.back().second.z < slices.back().first.z) text.fail("z must not fall within a slice");
  }
  return slices.empty() ? categories : sampled(slices, hsvModel);
}

}  // namespace tetrazoom
