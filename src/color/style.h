// How samples become colours: the scene's `color` section, less its palette track.
#pragma once

#include <cstdint>

#include "color/palette.h"

namespace tetrazoom {

enum class ColorMode : uint8_t { Relief, Smooth, Steps, Period, Root, Binary, Argument };

struct Style {
  ColorMode mode = ColorMode::Relief;
  Palette basins;
  /// What dust and shadows fade to, and the colour of points that have no other.
  Rgb background;
  /// Steps in one turn of the palette.
  double span = 16;
  /// Points that settle are coloured by how long they take.
  bool timesInside = false;
  /// Level curves are drawn between steps.
  bool curves = false;
  /// Mode `root` darkens slow starts.
  bool shading = true;

  /// Whether points that settle look different from undecided ones.
  [[nodiscard]] bool showsSettled() const {
    return timesInside || mode == ColorMode::Relief || mode == ColorMode::Period || mode == ColorMode::Root;
  }
};

}  // namespace tetrazoom
