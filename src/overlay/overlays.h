// Drawings over the picture: axes, captions, legends, points, orbits and rays.
#pragma once

#include "overlay/canvas.h"
#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

using Drawing = Canvas;

/// Renders a still scene, for an inset.
using InsetRenderer = std::function<Bitmap(const Scene&)>;

class Overlays {
 public:
  Overlays(const Scene& scene, const Cancel& cancel, InsetRenderer renderInset)
      : scene_(scene), cancel_(cancel), renderInset_(std::move(renderInset)) {}

  /// Nothing, at a time when no overlay shows. `state` has its iteration limit filled in.
  [[nodiscard]] std::optional<Drawing> draw(const FrameState& state) const;

 private:
  const Scene& scene_;
  const Cancel& cancel_;
  InsetRenderer renderInset_;
};

}  // namespace tetrazoom
