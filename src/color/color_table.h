// The colour of every tone at one moment of a scene.
#pragma once

#include <complex>
#include <span>

#include "color/style.h"
#include "color/texel.h"

namespace tetrazoom {

/// Linear light. The fourth channel is padding, so that a pixel is one short vector.
struct alignas(16) Light {
  float r = 0, g = 0, b = 0, unused = 0;
};

/// The palette track at one moment: a cross-fade between two palettes.
struct PaletteMix {
  const Palette* from = nullptr;
  const Palette* to = nullptr;
  double fraction = 0;
  double offset = 0;  ///< In turns.
  friend bool operator==(const PaletteMix&, const PaletteMix&) = default;
};

class ColorTable {
 public:
  /// `roots` gives mode `root` its number of colours.
  ColorTable(const Style& style, const PaletteMix& palettes, std::span<const std::complex<double>> roots);

  /// Each tone's light less the background's, so that shading and dust are one multiplication.
  [[nodiscard]] const Light* contrasts() const { return contrasts_.data(); }
  [[nodiscard]] Light background() const { return background_; }
  /// A tone in sRGB, for a legend.
  [[nodiscard]] Rgb color(int tone) const;

 private:
  std::vector<Light> contrasts_;
  Light background_;
};

}  // namespace tetrazoom
