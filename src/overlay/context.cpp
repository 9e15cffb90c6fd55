#include "overlay/context.h"

#include "support/text.h"

namespace tetrazoom {

Complex OverlayContext::alignment() const {
  // The choices are the cells of a 3×3 grid, in reading order.
  const auto cell = static_cast<int>(findKey("overlay", "position")->indexOf(overlay.text("position")));
  const std::div_t place = std::div(cell, 3);
  return Complex(place.rem, place.quot) / 2.0;
}

Box OverlayContext::place(Complex extent) const {
  const Size size = state.view.size;
  const Complex margin = Complex(1, 1) * (0.035 * std::min(size.width, size.height));
  const Complex corner = Box{margin, Complex(size.width, size.height) - 2.0 * margin - extent}.at(
      alignment().real(), alignment().imag());
  return {{std::round(corner.real()), std::round(corner.imag())}, extent};
}

Box OverlayContext::panel(Complex content) const {
  const Complex padding = Complex(18, 10) * pen.unit;
  const Box box = place(content + 2.0 * padding);
  canvas.fill(box, fromPacked(0x08060f), 0.66, 10 * pen.unit);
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
