// How samples become texels at one moment of a scene.
#pragma once

#include "shading/mode.h"

namespace tetrazoom {

struct Style {
  const ColorMode* mode = nullptr;
  /// Steps in one turn of the palette.
  double span = 16;
  /// The span is `auto`. Until the scene has been measured for its `scale`, the plain span stands in.
  bool fitsSpan = false;
  std::shared_ptr<const StepScale> scale;
  /// Detail finer than a pixel fades: to the background, or with facets to its own glow.
  bool fadesDust = false;
  /// Each texel has a Facet.
  bool hasFacets = false;
  /// Points that settle are coloured by how long they take.
  bool timesInside = false;
  /// Level curves are drawn between steps.
  bool curves = false;
  bool darkensSlowStarts = true;

  /// The dust in a pixel beyond which nothing shows of an orbit.
  [[nodiscard]] double dustEnd() const { return hasFacets ? kLitDustEnd : kDustFadeEnd; }
  /// Whether points that settle look different from undecided ones.
  [[nodiscard]] bool showsSettled() const { return timesInside || mode->showsSettled; }
};

}  // namespace tetrazoom
