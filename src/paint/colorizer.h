// Texels without facets to light.
#pragma once

#include "paint/color_table.h"
#include "paint/strip.h"

namespace tetrazoom {

class Colorizer {
 public:
  /// A pixel is `density` samples wide; that decides what fades as dust.
  Colorizer(const ColorTable& table, double density) : contrasts_(table.contrasts()), fade_(density) {}

  /// Writes their light, less the background.
  void apply(Strips strips) const;

 private:
  const Light* contrasts_;
  DustFade fade_;
};

}  // namespace tetrazoom
