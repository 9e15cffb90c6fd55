// What the drawing of one overlay in one frame has to hand. Each type is one file under types/, and one row
// in scene/overlay_types.inc.
#pragma once

#include "overlay/live_values.h"
#include "overlay/overlays.h"

namespace tetrazoom {

struct OverlayContext {
  [[nodiscard]] const FrameState& state() const { return backdrop.state; }
  /// The keys of one of the overlay's values, or else that value alone. Empty if it has none.
  [[nodiscard]] std::vector<Value> everyValueOf(const std::string& key) const;

  [[nodiscard]] bool moves(const std::string& key) const {
    return owner.overlayTracks.contains(trackOfOverlay(overlay.get(keys::kName), key));
  }

  /// How its lines line up, from 0 (left) to 1 (right).
  [[nodiscard]] double alignment() const;
  /// Where something of size `extent` goes: by its position, and clear of other overlays.
  [[nodiscard]] Box place(Complex extent) const;
  /// Draws a panel there, and returns the place of its `content`.
  [[nodiscard]] Box panel(Complex content) const;
  /// Places letters that are `em` pixels high, on a panel or over a shadow, as the overlay's `box` says.
  void letter(Complex extent, double em,
              const std::function<void(const Box&, const Canvas::Pen&)>& draw) const;

  /// Where a point of the plane shows. With a `key`, that is a handle for the overlay's value.
  [[nodiscard]] Complex positionOf(const BigComplex& point, const char* key = nullptr,
                                   size_t index = 0) const;
  [[nodiscard]] std::vector<Complex> projected(std::vector<Complex> positions) const {
    std::ranges::transform(positions, positions.begin(), backdrop.project);
    return positions;
  }

  Canvas& canvas;
  /// At this moment.
  const Values& overlay;
  /// The scene or film that has the overlay.
  const Scene& owner;
  const Backdrop& backdrop;
  const LiveValues& live;
  Canvas::Pen pen;
  const InsetRenderer& renderInset;
  /// Pixels down from its position.
  double shift = 0;
  /// From 0 to 1 as it fades in.
  double arrival = 1;
  /// If set, it gets those of the overlay.
  std::vector<Handle>* handles = nullptr;
};

/// Draws the context's overlay, whatever its type.
void drawOverlay(OverlayContext context);
Canvas::Pen penOf(const Values& overlay, Size frame);

/// Where points of the plane lie in a view's flat picture.
std::vector<Complex> positionsOf(const std::vector<Complex>& points, const View& view);

/// A line through `points` as far as so many of its pieces, of which the last may be a part.
std::vector<Complex> firstPartOf(std::vector<Complex> points, double pieces);

/// Axes through 0. Ticks are at least `spacing` of the pen's units apart.
void drawAxesOf(const View& view, Canvas& canvas, const Canvas::Pen& pen, const Projection& project,
                double spacing);

}  // namespace tetrazoom
