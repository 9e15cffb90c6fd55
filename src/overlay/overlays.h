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

/// What the drawing of one overlay in one frame has to hand.
struct OverlayContext {
  /// Where something of size `extent` goes, by the overlay's position.
  [[nodiscard]] Box place(Complex extent) const;

  Canvas& canvas;
  const Overlay& overlay;
  const Scene& scene;
  const FrameState& state;
  Canvas::Pen pen;
  const InsetRenderer& renderInset;
};

void drawAxes(const OverlayContext& context);
void drawCaption(const OverlayContext& context);
void drawLegend(const OverlayContext& context);
void drawPoints(const OverlayContext& context);
void drawOrbit(const OverlayContext& context);
void drawRays(const OverlayContext& context);

/// `text` with each live value, such as {bailout}, filled in.
std::string captionText(const std::string& text, const Scene& scene, const FrameState& state);

}  // namespace tetrazoom
