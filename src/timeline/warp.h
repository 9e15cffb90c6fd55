// The camera's own time, which reactions of `speed` hurry and hold back between its keyframes.
#pragma once

#include "scene/scene.h"

namespace tetrazoom {

class Warp {
 public:
  explicit Warp(const Scene& scene);

  /// The two are equal at each of the camera's keyframes, and outside them.
  [[nodiscard]] double cameraTimeOf(double filmTime) const { return mapped(filmTime, film_, camera_); }
  [[nodiscard]] double filmTimeOf(double cameraTime) const { return mapped(cameraTime, camera_, film_); }

 private:
  static double mapped(double time, const std::vector<double>& from, const std::vector<double>& to);
  void addLeg(const Scene& scene, double start, double end);

  /// Matching times, which both rise.
  std::vector<double> film_, camera_;
};

}  // namespace tetrazoom
