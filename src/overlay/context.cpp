#include "overlay/context.h"

#include "support/text.h"

namespace tetrazoom {

#define TETRAZOOM_OVERLAY(name, draw, ...) void draw(const OverlayContext& context);
#include "scene/overlay_types.inc"
#undef TETRAZOOM_OVERLAY

void drawOverlay(const OverlayContext& context) {
#define TETRAZOOM_OVERLAY(name, draw, ...) {name, draw},
  static const std::map<std::string, void (*)(const OverlayContext&)> drawers = {
#include "scene/overlay_types.inc"
  };
  drawers.at(context.overlay.get(keys::kType))(context);
}

Canvas::Pen penOf(const Values& overlay, Size frame) {
  return {overlay.get(keys::kColor),
          overlay.get(keys::kOverlaySize) * std::min(frame.width, frame.height) / 1080};
}

Complex OverlayContext::alignment() const { return alignmentOf(overlay); }

Complex alignmentOf(const Values& overlay) {
  // The choices are the cells of a 3×3 grid, in reading order.
  const auto cell = static_cast<int>(findKey("overlay", "position")->indexOf(overlay.get(keys::kPosition)));
  const std::div_t place = std::div(cell, 3);
  return Complex(place.rem, place.quot) / 2.0;
}

Box OverlayContext::place(Complex extent) const {
  const Size size = state.view.size;
  const Complex margin = Complex(1, 1) * (0.035 * std::min(size.width, size.height));
  const Complex corner = Box{margin, Complex(size.width, size.height) - 2.0 * margin - extent}.at(
      alignment().real(), alignment().imag());
  const Box box{{std::round(corner.real()), std::round(corner.imag() + shift)}, extent};
  if (placed != nullptr) *placed = box;
  return box;
}

Box OverlayContext::panel(Complex content) const {
  const Complex padding = Complex(18, 10) * pen.unit;
  const Box box = place(content + 2.0 * padding);
  canvas.fill(box, fromPacked(pen.isDark() ? 0xf7f5fb : 0x08060f), pen.isDark() ? 0.85 : 0.66, 10 * pen.unit);
  return {box.corner + padding, content};
}

std::vector<Complex> positionsOf(const std::vector<Complex>& points, const View& view, Complex corner) {
  const Complex zero = view.positionOf(BigComplex()) + corner, step = view.pixelStep().narrow();
  std::vector<Complex> positions;
  positions.reserve(points.size());
  for (const Complex point : points) positions.push_back(zero + std::conj(point / step));
  return positions;
}

std::string complexText(Complex z, int places) {
  return replaced(
      formatted("%.*f %c %.*fi", places, z.real(), z.imag() < 0 ? '-' : '+', places, std::abs(z.imag())), "-",
      "−");
}

}  // namespace tetrazoom
