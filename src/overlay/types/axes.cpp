// Axes through 0. Where 0 is out of view they stop near the frame's edge, as rulers.
#include "overlay/context.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// A long coordinate shows its last digits, which are the ones that differ from tick to tick.
std::string tickLabel(const BigComplex& value, int places, bool imaginary) {
  std::string digits = value.realText(places);
  if (digits.size() > 12) {
    digits.append(digits.find('.') + 1 + places - digits.size(), '0');
    digits = "…" + digits.substr(digits.size() - 5);
  }
  if (imaginary && (digits == "1" || digits == "-1")) digits.pop_back();
  return replaced(digits, "-", "−") + (imaginary ? "i" : "");
}

}  // namespace

void drawAxesOf(const View& view, Canvas& canvas, const Canvas::Pen& pen, const Projection& project,
                double spacing) {
  const int bits = bitsToResolve(view.logPixel());
  const double reach = std::abs(view.middle());
  for (const bool imaginary : {false, true}) {
    // With a stretch, each axis has a scale of its own.
    const Wide own = view.pixelsOf(imaginary ? Complex(0, 1) : 1),
               other = view.pixelsOf(imaginary ? 1 : Complex(0, 1));
    const Wide pixel = Wide(1) / own.size();
    const Complex along = (own / own.size()).narrow(), across = (other / other.size()).narrow();
    // Ticks are 1, 2 or 5 times a power of ten.
    const double decades = (pixel.logSize() + std::log(spacing * pen.unit)) / kLn10;
    const auto power = static_cast<int>(std::floor(decades));
    const double lead = std::pow(10, decades - power);
    const int multiple = lead <= 2 ? 2 : (lead <= 5 ? 5 : 10), places = std::max(-power, 0);
    const BigComplex tick = BigComplex::fromDecimal(formatted("%de%d", multiple, power), "0").withBits(bits);
    const BigComplex decade = BigComplex::fromDecimal(formatted("1e%d", power + 1), "0").withBits(bits);
    const double tickPixels = (tick.wide() / pixel).narrow().real();
    const BigComplex coordinate = imaginary ? view.center.imag() : view.center.real();
    const double toZero =
        -((imaginary ? view.center.real() : view.center.imag()).wide() * other.size()).narrow().real();
    const double room = std::min(view.middle().real() / std::max(std::abs(across.real()), 1e-9),
                                 view.middle().imag() / std::max(std::abs(across.imag()), 1e-9)) -
                        36 * pen.unit;
    const double shift = std::max(std::min(toZero, room), -room);
    const Complex foot = view.middle() + across * shift, inward = across * (shift < -room / 2 ? 1.0 : -1.0);
    // On a landscape it follows the ground.
    const int pieces = view.tilt > 0 ? 1024 : 1;
    std::vector<Complex> axis;
    for (int k = 0; k <= pieces; ++k)
      axis.push_back(project(foot + along * (reach * (2.0 * k / pieces - 1))));
    canvas.line(axis, pen, 2);

    const BigComplex count = coordinate / decade;
    const BigComplex base =
        BigComplex::fromDecimal((count - BigComplex(count.fractionOver(0))).realText(1), "0") * decade;
    const double baseOffset = ((base - coordinate).wide() / pixel).narrow().real();
    for (auto k = static_cast<int>(std::ceil((-reach - baseOffset) / tickPixels));
         baseOffset + k * tickPixels < reach; ++k) {
      const Complex at = project(foot + along * (baseOffset + k * tickPixels));
      const std::string label = tickLabel(base + tick * BigComplex(k), places, imaginary);
      canvas.line(std::array{at - across * (6 * pen.unit), at + across * (6 * pen.unit)}, pen, 2);
      if (label != "0" && label != "0i")
        canvas.text(label, at + inward * (12 * pen.unit), Complex(0.5, 0.5) - inward / 2.0, pen);
    }
  }
}

void drawAxes(const OverlayContext& context) {
  drawAxesOf(context.state().view, context.canvas, context.pen, context.backdrop.project, 120);
}

}  // namespace tetrazoom
