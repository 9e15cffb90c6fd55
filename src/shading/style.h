// How samples become texels at one moment of a scene.
#pragma once

#include "shading/mode.h"

namespace tetrazoom {

struct Style {
  const ColorMode* mode = nullptr;
  /// Steps in one turn of the palette.
  double span = 16;
  /// Points that settle are coloured by how long they take.
  bool timesInside = false;
  /// Level curves are drawn between steps.
  bool curves = false;
  bool darkensSlowStarts = true;

  /// Whether points that settle look different from undecided ones.
  [[nodiscard]] bool showsSettled() const { return timesInside || mode->showsSettled; }
};

}  // namespace tetrazoom
