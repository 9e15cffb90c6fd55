// A scene and a time give a FrameState.
#pragma once

#include "scene/scene.h"
#include "timeline/course.h"
#include "timeline/flight.h"
#include "timeline/view.h"
#include "timeline/warp.h"

namespace tetrazoom {

struct FrameState {
  double time = 0;
  View view;
  /// Every value of `fractal`, `color` and the keyframes at this moment, but for the centre and radius.
  Values values;
  /// What they say of orbits and of texels.
  OrbitRule rule;
  Style style;
  /// 0 for `auto`.
  int64_t iterations = 0;

  [[nodiscard]] double shadows() const;
  /// Whether its picture needs no heights.
  [[nodiscard]] bool isFlat() const {
    return !style.hasHeights || (view.tilt == 0 && shadows() == 0 && values.get(keys::kAperture) == 0);
  }
};

/// The scene must outlive it.
class Timeline {
 public:
  explicit Timeline(const Scene& scene);

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] View viewAt(double time) const;
  [[nodiscard]] FrameState at(double time) const;
  /// Those of FrameState::values that have a track, which take far less time than the rest. `bits` is the
  /// precision of points.
  void setMovingValues(double time, int bits, Values& values) const;
  [[nodiscard]] Values overlayAt(size_t index, double time, int bits) const;
  [[nodiscard]] const Track<BigComplex>& centerKeys() const { return center_.keys(); }
  /// ln of the scene's least radius.
  [[nodiscard]] double deepest() const;
  /// The times at which up to `most` dives are deepest, the deepest first.
  [[nodiscard]] std::vector<double> deepestMoments(size_t most) const;
  /// The first and last time of the stretch around `time` in which ln of the radius can be from `low` to
  /// `high`. They may be infinite.
  [[nodiscard]] std::pair<double, double> stretchWithin(double time, double low, double high) const;
  /// A few moments that stand for that stretch: its ends, and more where the camera travels. Any time in the
  /// stretch gives the same.
  [[nodiscard]] std::vector<double> momentsAround(double time, double low, double high) const;
  /// The least and the greatest ln of the bailout in that stretch.
  [[nodiscard]] std::pair<double, double> bailoutsAround(double time, double low, double high) const;
  /// The first and last moment between the cuts around `time`. They may be infinite.
  [[nodiscard]] std::pair<double, double> shotAround(double time) const;
  /// A time, and the doublings a second there.
  [[nodiscard]] std::pair<double, double> fastestZoom() const;

 private:
  /// What the reactions of a track make of its value.
  [[nodiscard]] Value reacted(const std::string& track, Value value, double time) const;
  [[nodiscard]] double logRadiusAt(double time) const;

  const Scene& scene_;
  Warp warp_;
  /// These four go by the camera's time.
  Curve logRadius_, rotation_, tilt_, logStretch_, stretchAngle_;
  Flight center_;
  /// The turns that `cycle` has added.
  Integral cycled_;
  std::vector<std::pair<std::string, Course>> courses_;
  /// By the overlay's name.
  std::multimap<std::string, std::pair<std::string, Course>> overlayCourses_;
  std::shared_ptr<const Timeline> leader_;
  /// The times at which any value jumps, in order.
  std::vector<double> cuts_;
};

}  // namespace tetrazoom
