// A palette: evenly spaced sRGB colours, and how they repeat.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tetrazoom {

/// Channels from 0 to 1; sRGB-encoded unless a name says linear.
struct Rgb {
  float r = 0, g = 0, b = 0;
  friend bool operator==(const Rgb&, const Rgb&) = default;
};

Rgb mix(Rgb from, Rgb to, double fraction);
Rgb toLinear(Rgb color);
/// One channel of linear light, in sRGB.
inline float toEncoded(float light) {
  return light <= 0.0031308F ? 12.92F * light : 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
}
/// Hue in turns.
Rgb fromHsv(double hue, double saturation, double value);
Rgb fromPacked(unsigned rrggbb);
unsigned packedOf(Rgb color);
std::string hexOf(Rgb color);
/// `#rgb`, `#rrggbb`, `rgb(r, g, b)` or a CSS colour name.
std::optional<Rgb> parseColor(std::string_view text);

struct Palette {
  static constexpr size_t kMostColors = 16384;

  std::vector<Rgb> colors;
  /// The last colour leads back into the first. Otherwise a turn runs to the end and back.
  bool cyclic = false;
  /// Colours are not blended.
  bool stepped = false;

  /// From the first colour at 0 to the last at 1.
  [[nodiscard]] Rgb at(double position) const;
  /// Periodic, and without a seam.
  [[nodiscard]] Rgb atTurn(double turns) const;
  /// The position, in turns, of at(1).
  [[nodiscard]] double turnOfLast() const;

  /// Rounded to 8 bits a channel, so that it can be written into a scene without loss.
  [[nodiscard]] Palette rounded() const;
  friend bool operator==(const Palette&, const Palette&) = default;
};

/// A built-in palette; the suffix `_r` reverses it.
std::optional<Palette> builtInPalette(std::string_view name);
std::vector<std::string> builtInPaletteNames();

}  // namespace tetrazoom
