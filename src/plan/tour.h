// Plans a film: a chain of places, each found inside the view of the one before.
#pragma once

#include <functional>

#include "plan/kinds.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// One place of a tour, and the way there from the last.
struct Stop {
  PlaceKind kind = PlaceKind::Star;
  /// Where the camera slows, and where it leaves for the next.
  View arrival, view;
  /// Of a landing's cycle or a minibrot.
  int period = 0;
  Complex multiplier;
  /// How much there is to see, and that less what it costs and how dull the way is.
  double interest = 0, score = 0;
};

struct TourRequest {
  double seconds = 60;
  uint64_t seed = 1;
  /// The first place is within about e^logReach of it.
  std::optional<BigComplex> near;
  double logReach = 0;
};

struct Tour {
  View start;
  std::vector<Stop> stops;
  /// The product of its stops' scores and appeal.
  double worth = 1;
};

/// A minibrot is as far below the last view as that is below the overview, so the way there takes this part
/// of a film.
inline constexpr double kFinaleShare = 0.33;
inline constexpr double kShortestTour = 5, kLongestTour = 900;

/// The best of a few routes from the frame `overview`. `onProgress` gets a line for each place found.
Tour planTour(const FrameState& overview, const TourRequest& request, const Cancel& cancel,
              const std::function<void(const std::string&)>& onProgress = {});

/// As "a spiral".
std::string nameOf(PlaceKind kind);
/// The commented `keyframes` of a tour that lasts `seconds`.
std::string keyframesOf(const Tour& tour, double seconds);

}  // namespace tetrazoom
