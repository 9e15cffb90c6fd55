// What a text shows in place of {bailout} and the like.
#pragma once

#include "field/points_ends.h"
#include "overlay/backdrop.h"

namespace tetrazoom {

/// Without a `start`, an orbit has that of the parameter plane.
struct OrbitOrigin {
  BigComplex c;
  std::optional<BigComplex> start;
};
OrbitOrigin originOf(const Values& orbit, const FrameState& state);

class LiveValues {
 public:
  /// `timeline` and `time` are those of the scene or film that has the text. All must outlive it.
  LiveValues(const Timeline& timeline, double time, const Backdrop& backdrop, const Cancel& cancel);

  /// `text` with each live value filled in.
  [[nodiscard]] std::string filled(const std::string& text) const;
  [[nodiscard]] std::string texOf(const std::string& name) const;
  /// That of the orbit in view, or else the scene's.
  [[nodiscard]] BigComplex c() const;

 private:
  [[nodiscard]] std::string textOf(const std::string& name) const;
  [[nodiscard]] std::string ofCycle(const std::string& name) const;
  [[nodiscard]] std::string ofOrbit(const std::string& name) const;

  double time_;
  const Backdrop& backdrop_;
  const Cancel& cancel_;
  /// The first that shows, among the film's overlays and then the shot's.
  std::optional<Values> orbit_;
  /// In a scene that release 0.2.0 could read, {c} stays the view's centre.
  bool namesOrbitsC_ = false;
  mutable std::optional<PointsEnd> end_;
};

std::string complexText(Complex z, int places);

}  // namespace tetrazoom
