// A palette: evenly spaced sRGB colours, and how they repeat.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/light.h"

namespace tetrazoom {

/// Channels from 0 to 1; sRGB-encoded unless a name says linear.
struct Rgb {
  float r = 0, g = 0, b = 0;
  /// Only a background has any. Its colour is then what it adds to what lies behind it.
  float transparency = 0;
  friend bool operator==(const Rgb&, const Rgb&) = default;
};

Rgb mix(Rgb from, Rgb to, double fraction);
Rgb toLinear(Rgb color);
/// Hue in turns.
Rgb fromHsv(double hue, double saturation, double value);
Rgb fromPacked(unsigned rrggbb);
unsigned packedOf(Rgb color);
/// Or `transparent`.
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

  /// As relief uses it: a petal in a near-black end would be a hole in the picture.
  [[nodiscard]] Palette withoutDarkEnds() const;
  /// Rounded to 8 bits a channel, so that it can be written into a scene without loss.
  [[nodiscard]] Palette rounded() const;
  friend bool operator==(const Palette&, const Palette&) = default;
};

/// A palette or a material, or a moment in the cross-fade between two.
template <class Thing>
struct Mix {
  static Mix of(Thing thing) {
    const auto shared = std::make_shared<const Thing>(std::move(thing));
    return {shared, shared};
  }

  std::shared_ptr<const Thing> from, to;
  double fraction = 0;
  friend bool operator==(const Mix&, const Mix&) = default;
};
using PaletteMix = Mix<Palette>;

/// A built-in palette; the suffix `_r` reverses it.
std::optional<Palette> builtInPalette(std::string_view name);
std::vector<std::string> builtInPaletteNames();

}  // namespace tetrazoom
