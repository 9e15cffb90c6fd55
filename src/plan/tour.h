// Plans a film: a chain of places, each found inside the view of the one before.
#pragma once

#include <functional>

#include "fractal/formula.h"
#include "plan/score.h"
#include "plan/stop.h"
#include "timeline/timeline.h"

namespace tetrazoom {

struct TourRequest {
  Score score;
  uint64_t seed = 1;
  /// The first place is within about e^logReach of it.
  std::optional<BigComplex> near;
  double logReach = 0;
};

struct Tour {
  View start;
  Terrain terrain{};
  std::vector<Stop> stops;
  /// The geometric mean of its stops' scores and appeal.
  double worth = 1;
};

inline constexpr double kUsualTour = 60, kShortestTour = 5, kLongestTour = 900;

/// The score of a film of so many seconds, with the music of `scene` if it has any.
Score scoreOf(Scene scene, double seconds);

/// The best of a few routes from the frame `overview`. `onProgress` gets a line for each place found.
Tour planTour(const FrameState& overview, const TourRequest& request, const Cancel& cancel,
              const std::function<void(const std::string&)>& onProgress = {});

}  // namespace tetrazoom
