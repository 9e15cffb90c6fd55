#include "overlay/overlays.h"

namespace tetrazoom {
namespace {

/// In the order of Overlay::Type.
constexpr void (*kDraw[])(const OverlayContext&) = {drawAxes,   drawCaption, drawLegend,
                                                    drawPoints, drawOrbit,   drawRays};

double opacityAt(const Overlay& overlay, double time) {
  if (time < overlay.start || time >= overlay.end) return 0;
  const double x =
      overlay.fade > 0 ? std::min(std::min(time - overlay.start, overlay.end - time) / overlay.fade, 1.0) : 1;
  return x * x * (3 - 2 * x);
}

}  // namespace

Box OverlayContext::place(Complex extent) const {
  const Size size = state.view.size;
  const Complex margin = Complex(1, 1) * (0.035 * std::min(size.width, size.height));
  const Complex corner = Box{margin, Complex(size.width, size.height) - 2.0 * margin - extent}.at(
      overlay.alignX, overlay.alignY);
  return {{std::round(corner.real()), std::round(corner.imag())}, extent};
}

std::optional<Drawing> Overlays::draw(const FrameState& state) const {
  std::optional<Drawing> drawing;
  const Size size = state.view.size;
  for (const Overlay& overlay : scene_.overlays) {
    cancel_.check();
    const double opacity = opacityAt(overlay, state.time);
    if (opacity == 0) continue;
    if (!drawing) drawing.emplace(size);
    const OverlayContext context{*drawing,
                                 overlay,
                                 scene_,
                                 state,
                                 {overlay.color, overlay.size * std::min(size.width, size.height) / 1080},
                                 renderInset_};
    drawing->group({0, Complex(size.width, size.height)}, opacity,
                   [&] { kDraw[static_cast<size_t>(overlay.type)](context); });
  }
  return drawing;
}

}  // namespace tetrazoom
