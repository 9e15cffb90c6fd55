// A scene and a time give a FrameState.
#pragma once

#include "color/color_table.h"
#include "timeline/flight.h"
#include "timeline/view.h"

namespace tetrazoom {

struct FrameState {
  double time = 0;
  View view;
  /// With this moment's c, roots and bailout.
  OrbitRule rule;
  /// 0 for `auto`.
  int iterations = 0;
  PaletteMix palettes;
};

/// The scene must outlive it.
class Timeline {
 public:
  explicit Timeline(const Scene& scene);

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] View viewAt(double time) const;
  [[nodiscard]] FrameState at(double time) const;
  /// ln of the scene's least radius.
  [[nodiscard]] double deepest() const;
  /// The times at which up to `most` dives are deepest, the deepest first.
  [[nodiscard]] std::vector<double> deepestMoments(size_t most) const;
  /// A few moments that stand for the stretch around `time` in which ln of the radius stays between `low`
  /// and `high`: its ends, and more where the camera travels. Any time in the stretch gives the same.
  [[nodiscard]] std::vector<double> momentsAround(double time, double low, double high) const;
  /// A time, and the doublings a second there.
  [[nodiscard]] std::pair<double, double> fastestZoom() const;

 private:
  [[nodiscard]] BigComplex cAt(double time) const;
  [[nodiscard]] PaletteMix palettesAt(double time) const;

  const Scene& scene_;
  Curve logRadius_, rotation_, logLogBailout_, iterations_, paletteOffset_, bulbTurns_, bulbRadius_;
  Flight center_, c_;
  std::vector<std::pair<Curve, Curve>> roots_;
};

}  // namespace tetrazoom
