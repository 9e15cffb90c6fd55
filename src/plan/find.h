// From a rough point to a place worth a dive.
#pragma once

#include "plan/dive.h"
#include "plan/stop.h"
#include "timeline/timeline.h"

namespace tetrazoom {

struct FindRequest {
  BigComplex near;
  /// ln of how well `near` is known: the search starts within this distance.
  double logReach = 0;
  /// ln of the radius to reach.
  double logDepth = 0;
  /// Prefers a place that repeats after a short zoom.
  bool loop = false;
  /// One of the kinds of landing.
  std::optional<PlaceKind> style;
  /// A picture around `near` that the place must lie in.
  std::optional<View> within;
};

struct Place {
  /// With the digits that the depth needs.
  Landing landing;
  double logDistance = 0;
  /// There was no detail within the first reach.
  bool travelled = false;
};

/// Searches the plane that `state` shows, and judges candidates in its style. Throws if it finds none.
Place findPlace(const FrameState& state, const FindRequest& request, const Cancel& cancel);

/// A request for a place in the picture that `state` shows, near the fine detail that is nearest to its
/// middle.
FindRequest requestWithin(FrameState state, double logDepth, const Cancel& cancel);

/// A commented scene that dives from the overview down a way that ends at a landing, or loops at a place.
/// `fractal` is the scene's `fractal` mapping, and `overview` its first frame.
std::string diveScene(const std::string& fractal, const View& overview, const std::vector<Stop>& way);
std::string loopScene(const std::string& fractal, const Place& place, double logDepth);
/// A loop must start this deep for its two ends to match.
double loopStart(const Landing& landing, double logDepth);

}  // namespace tetrazoom
