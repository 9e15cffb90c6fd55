#include "palette/palette.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/text.h"

namespace tetrazoom {
namespace {

struct NamedColor {
  std::string_view name;
  unsigned packed;
};

// The colour keywords of W3C's CSS Color Module.
constexpr NamedColor kNamedColors[] = {
#include "palette/css_colors.inc"
};

unsigned byteOf(float channel) {
  return static_cast<unsigned>(std::lround(std::clamp(channel, 0.F, 1.F) * 255));
}

float linear(float encoded) {
  return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

std::optional<Rgb> parseChannels(std::string_view text) {
  const std::vector<std::string> parts = words(text, " ,");
  if (parts.size() != 3) return std::nullopt;
  float channels[3];
  for (size_t k = 0; k < 3; ++k) {
    const double value = toNumber(parts[k]).value_or(-1);
    if (value < 0 || value > 255) return std::nullopt;
    channels[k] = static_cast<float>(value / 255);
  }
  return Rgb{channels[0], channels[1], channels[2]};
}

}  // namespace

Rgb mix(Rgb from, Rgb to, double fraction) {
  const auto t = static_cast<float>(fraction);
  return {std::lerp(from.r, to.r, t), std::lerp(from.g, to.g, t), std::lerp(from.b, to.b, t),
          std::lerp(from.transparency, to.transparency, t)};
}

Rgb toLinear(Rgb color) { return {linear(color.r), linear(color.g), linear(color.b)}; }

Rgb fromHsv(double hue, double saturation, double value) {
  const auto channel = [&](double lead) {
    const double sextant = 6 * (hue + lead - std::floor(hue + lead));
    return static_cast<float>(value *
                              std::lerp(1.0, std::clamp(std::abs(sextant - 3) - 1, 0.0, 1.0), saturation));
  };
  return {channel(0), channel(2.0 / 3), channel(1.0 / 3)};
}

Rgb fromPacked(unsigned rrggbb) {
  const auto channel = [&](int shift) { return static_cast<float>((rrggbb >> shift) & 255) / 255; };
  return {channel(16), channel(8), channel(0)};
}

unsigned packedOf(Rgb color) { return byteOf(color.r) << 16 | byteOf(color.g) << 8 | byteOf(color.b); }

std::string hexOf(Rgb color) {
  return color.transparency == 1 ? "transparent" : formatted("#%06x", packedOf(color));
}

std::optional<Rgb> parseColor(std::string_view text) {
  std::string name = lowercase(trimmed(text));
  if (name.starts_with("rgb(") && name.ends_with(')')) return parseChannels(name.substr(4, name.size() - 5));
  name = replaced(name, " ", "");
  for (const NamedColor& color : kNamedColors) {
    if (color.name == name) return fromPacked(color.packed);
  }
  if (name.starts_with('#') && name.size() == 4)
    name = {name[1], name[1], name[2], name[2], name[3], name[3]};
  if (name.starts_with('#')) name.erase(0, 1);
  unsigned packed = 0;
  const char* end = name.data() + name.size();
  if (name.size() != 6 || std::from_chars(name.data(), end, packed, 16).ptr != end) return std::nullopt;
  return fromPacked(packed);
}

Rgb Palette::at(double position) const {
  const auto count = static_cast<double>(colors.size());
  position = std::clamp(position, 0.0, 1.0);
  if (stepped) return colors[static_cast<size_t>(std::min(position * count, count - 1))];
  const double place = position * (count - 1);
  const auto below = static_cast<size_t>(place);
  return mix(colors[below], colors[std::min(below + 1, colors.size() - 1)], place - std::floor(place));
}

Rgb Palette::atTurn(double turns) const {
  const double phase = turns - std::floor(turns);
  if (!cyclic) return at(1 - std::abs(1 - 2 * phase));
  const double place = phase * static_cast<double>(colors.size());
  if (stepped) return colors[std::lround(place) % colors.size()];
  const auto below = static_cast<size_t>(place);
  return mix(colors[below % colors.size()], colors[(below + 1) % colors.size()], place - std::floor(place));
}

double Palette::turnOfLast() const { return cyclic ? 1 - 1 / static_cast<double>(colors.size()) : 0.5; }

Palette Palette::withoutDarkEnds() const {
  if (cyclic || stepped || colors.size() < 64) return *this;
  const auto shows = [](Rgb color) { return std::max({color.r, color.g, color.b}) > 0.45F; };
  const auto first = std::find_if(colors.begin(), colors.end(), shows);
  const auto last = std::find_if(colors.rbegin(), colors.rend(), shows).base();
  return last - first < std::ssize(colors) / 2 ? *this : Palette{.colors = {first, last}};
}

Palette Palette::rounded() const {
  Palette palette = *this;
  for (Rgb& color : palette.colors)
    color = fromPacked(byteOf(color.r) << 16 | byteOf(color.g) << 8 | byteOf(color.b));
  return palette;
}

}  // namespace tetrazoom
