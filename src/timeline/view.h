// A camera position, and the map between the plane and the pixels of a frame.
#pragma once

#include "numeric/big.h"
#include "numeric/skew.h"
#include "support/quantities.h"

namespace tetrazoom {

struct View {
  BigComplex center;
  double logRadius = 0;
  double rotation = 0;  ///< Degrees.
  Size size;
  /// Degrees from straight down. The functions here leave it out; Perspective has it.
  double tilt = 0;
  Skew stretch;

  /// ln of the distance between pixels.
  [[nodiscard]] double logPixel() const {
    return logRadius + std::log(2.0 / std::min(size.width, size.height));
  }
  /// From a pixel to the next on its right, before the stretch.
  [[nodiscard]] Wide pixelStep() const {
    // Quarter turns are exact, so that a row of pixels can lie on an axis.
    const double quarters = std::round(rotation / 90);
    constexpr Complex kQuarters[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const Complex turn = kQuarters[static_cast<int64_t>(std::fmod(quarters, 4)) & 3] *
                         std::polar(1.0, (rotation - 90 * quarters) * kPi / 180);
    return Wide::exp(logRadius) * (turn * (2.0 / std::min(size.width, size.height)));
  }
  /// From the centre to the position (x, y), measured in pixels from the top left corner.
  [[nodiscard]] Wide offsetOf(Complex position) const {
    return stretch(pixelStep() * std::conj(position - middle()));
  }
  /// What an offset on the plane is in the frame, with y down.
  [[nodiscard]] Wide pixelsOf(const Wide& offset) const {
    return (stretch.inverse()(offset) / pixelStep()).conj();
  }
  [[nodiscard]] BigComplex pointAt(Complex position) const {
    return center + BigComplex(offsetOf(position), bitsToResolve(logPixel()));
  }
  [[nodiscard]] Complex positionOf(const BigComplex& point) const {
    return middle() + pixelsOf((point - center).wide()).narrow();
  }
  [[nodiscard]] Complex middle() const { return {size.width / 2.0, size.height / 2.0}; }
  /// Decimal places that place a thousandth of a pixel.
  [[nodiscard]] int places() const {
    return placesToResolve(logPixel() - std::abs(stretch.logFactor) - std::log(1e4));
  }
};

/// The furthest that a corner of the picture moves between two views, in pixels.
double pixelsMoved(const View& from, const View& to);

}  // namespace tetrazoom
