// How a tilted camera sees the ground. It is a view camera whose back stays upright, so upright things stay
// parallel on the screen, and whose lens grows longer as it looks down, so that at a tilt of 0 it gives the
// flat picture itself.
//
// Lengths are in the pixels of that flat picture. A *flat position* is measured from its top left corner, as
// a position on the screen is.
#pragma once

#include "timeline/view.h"

namespace tetrazoom {

struct Perspective {
  /// Beyond this depth there is only haze.
  static constexpr double kFurthest = 5.5;

  explicit Perspective(const View& view);

  /// The distance from the camera, over that of the centre. `away` is from the centre, along the ground.
  [[nodiscard]] double depthAt(double away) const { return 1 + recession * away; }
  [[nodiscard]] Complex screenOf(Complex flat, double height) const;
  /// The flat position of a point of that height that shows there. The sky counts as the furthest ground.
  [[nodiscard]] Complex flatOf(Complex screen, double height = 0) const;
  /// How far away a point of that height is, if it shows so far above the middle of the screen. It is limited
  /// likewise.
  [[nodiscard]] double awayOf(double up, double height) const;

  /// The ground is read in rows, each as deep as a pixel there is wide. They count from the centre, away from
  /// the camera.
  [[nodiscard]] double awayOfRow(double row) const {
    return recession == 0 ? row : std::expm1(recession * row) / recession;
  }
  [[nodiscard]] double rowOf(double away) const {
    return recession == 0 ? away : std::log1p(recession * away) / recession;
  }
  /// The first and last row in which ground from `lowest` to `highest` can show.
  [[nodiscard]] std::pair<double, double> rowsInView(double lowest, double highest) const;

  /// What shapes are flattened to, with the relief at that scale. It is well below the camera.
  [[nodiscard]] double ceiling(double scale) const;

  Complex middle;
  double radius, cosine, sine;
  /// Of the camera from the centre.
  double distance;
  /// The growth of the depth with each pixel away.
  double recession;
};

/// The spacing, in pixels, at which the ground is read for its shadows.
inline double shadowPitchOf(Size size) { return std::max(std::min(size.width, size.height) / 320.0, 1.0); }

}  // namespace tetrazoom
