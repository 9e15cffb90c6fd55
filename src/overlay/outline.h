// Shapes that are filled, such as letters.
#pragma once

#include <optional>
#include <vector>

#include "numeric/wide.h"
#include "palette/palette.h"

namespace tetrazoom {

struct Box {
  [[nodiscard]] Complex at(double across, double down) const {
    return corner + Complex(across * extent.real(), down * extent.imag());
  }
  Complex corner, extent;
};

struct Outline {
  /// A curve takes three points, and a close none.
  enum class Step : uint8_t { Move, Line, Curve, Close };

  static Outline through(std::vector<Complex> corners) {
    Outline polygon{std::vector(corners.size(), Step::Line), std::move(corners)};
    polygon.steps.front() = Step::Move;
    polygon.steps.push_back(Step::Close);
    return polygon;
  }
  /// Scales x and y by the two parts of `scale`, and then shifts it.
  void transform(Complex scale, Complex shift) {
    for (Complex& point : points) point = Box{shift, scale}.at(point.real(), point.imag());
  }

  std::vector<Step> steps;
  std::vector<Complex> points;
  /// In place of the pen's.
  std::optional<Rgb> color;
};

}  // namespace tetrazoom
