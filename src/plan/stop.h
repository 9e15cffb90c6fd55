// One place of a tour, and the way there from the last.
#pragma once

#include "plan/kinds.h"
#include "timeline/view.h"

namespace tetrazoom {

struct Stop {
  PlaceKind kind = PlaceKind::Star;
  /// Where the camera slows, and where it leaves for the next.
  View arrival, view;
  /// When it leaves.
  double time = 0;
  /// For the kinds that are one.
  Landing landing;
  /// Of a basin or a minibrot.
  int period = 0;
  /// How much there is to see, and that less what it costs and how dull the way is.
  double interest = 0, score = 0;
};

/// With the centre of `to`.
View between(const View& from, View to, double part);

/// As "a spiral".
std::string nameOf(PlaceKind kind);
/// For a comment in a scene.
std::string captionOf(const Stop& stop);
/// What a stop's kind adds to its score: variety, and the kinds that people like best. It is 0 for a landing
/// that looks like an earlier one.
double appealOf(const Stop& stop, const std::vector<Stop>& earlier);

}  // namespace tetrazoom
