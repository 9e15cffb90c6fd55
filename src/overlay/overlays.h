// Drawings over the picture: axes, captions, legends, points, orbits and rays.
#pragma once

#include "overlay/canvas.h"
#include "overlay/stacking.h"

namespace tetrazoom {

using Drawing = Canvas;

/// Renders a still scene, for an inset.
using InsetRenderer = std::function<Bitmap(const Scene&)>;

/// From a position in the flat picture to where the camera shows the ground there.
using Projection = std::function<Complex(Complex)>;

class Overlays {
 public:
  Overlays(const Timeline& timeline, const Cancel& cancel, InsetRenderer renderInset = {})
      : scene_(timeline.scene()),
        cancel_(cancel),
        renderInset_(std::move(renderInset)),
        stacking_(stackingOf(timeline, cancel)) {}

  /// What will not show as the scene means it.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// Nothing, at a time when no overlay shows. `state` has its iteration limit filled in.
  [[nodiscard]] std::optional<Drawing> draw(const FrameState& state,
                                            const Projection& project = std::identity()) const;

 private:
  const Scene& scene_;
  const Cancel& cancel_;
  InsetRenderer renderInset_;
  Stacking stacking_;
};

}  // namespace tetrazoom
