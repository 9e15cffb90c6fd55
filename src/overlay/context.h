// What the drawing of one overlay in one frame has to hand. Each type is one file under types/, and one row
// in scene/overlay_types.inc.
#pragma once

#include "overlay/overlays.h"

namespace tetrazoom {

struct OverlayContext {
  /// The overlay's position, from 0 (left, top) to 1 (right, bottom).
  [[nodiscard]] Complex alignment() const;
  /// Where something of size `extent` goes: by that position, and clear of other overlays.
  [[nodiscard]] Box place(Complex extent) const;
  /// Draws a panel there, and returns the place of its `content`.
  [[nodiscard]] Box panel(Complex content) const;
  [[nodiscard]] std::vector<Complex> projected(std::vector<Complex> positions) const {
    std::ranges::transform(positions, positions.begin(), project);
    return positions;
  }

  Canvas& canvas;
  const Values& overlay;
  const Scene& scene;
  const FrameState& state;
  Canvas::Pen pen;
  const InsetRenderer& renderInset;
  /// Pixels down from its position.
  double shift = 0;
  /// If set, it gets what place() gives.
  Box* placed = nullptr;
  Projection project = std::identity();
};

/// Draws the context's overlay, whatever its type.
void drawOverlay(const OverlayContext& context);
Canvas::Pen penOf(const Values& overlay, Size frame);
/// Of an overlay that has a position, as OverlayContext::alignment().
Complex alignmentOf(const Values& overlay);

/// Where points of the plane lie in a view whose frame starts at `corner`.
std::vector<Complex> positionsOf(const std::vector<Complex>& points, const View& view, Complex corner = 0);
std::string complexText(Complex z, int places);
/// `text` with each live value, such as {bailout}, filled in.
std::string captionText(const std::string& text, const Scene& scene, const FrameState& state);

}  // namespace tetrazoom
