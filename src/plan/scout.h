// The places that a tour could go to next.
#pragma once

#include <random>

#include "analysis/basin_tip.h"
#include "fractal/formula.h"
#include "plan/scan.h"
#include "plan/stop.h"

namespace tetrazoom {

class Scout {
 public:
  /// The camera stands at `from`, and looks for places in `area`: the same view, or a part of it. It has
  /// about `doublings` to get there. The rule must outlive it.
  Scout(const OrbitRule& rule, View from, View area, double doublings, const Cancel& cancel);

  /// About what a search of the area costs, in the steps of one orbit.
  [[nodiscard]] double cost() const {
    constexpr double kTypedStep = 4;
    return rule_.formula->typed ? (survey_.sharedSteps + survey_.ownSteps) * kTypedStep
                                : survey_.sharedSteps / 8.0 + survey_.ownSteps;
  }

  /// A small part of the area, on the shore of a large basin if there is one.
  [[nodiscard]] View someRegion(std::mt19937_64& random) const;

  /// Each with its score. `effort` multiplies the search. Those without appeal after the `earlier` are left
  /// out.
  [[nodiscard]] std::vector<Stop> places(double effort, const std::vector<Stop>& earlier,
                                         std::mt19937_64& random) const;
  [[nodiscard]] std::vector<Stop> landings(double effort, const std::vector<Stop>& earlier,
                                           std::mt19937_64& random) const;
  [[nodiscard]] std::vector<Stop> thickets(double effort, std::mt19937_64& random) const;
  /// Halos or bulbs.
  [[nodiscard]] std::vector<Stop> basins(PlaceKind kind, double effort, std::mt19937_64& random) const;
  /// Doublings, or minibrots that are framed as `overview` frames the whole set. They lie as deep as they
  /// must.
  [[nodiscard]] std::vector<Stop> minibrots(PlaceKind kind, const View& overview, double effort,
                                            std::mt19937_64& random) const;

 private:
  [[nodiscard]] Neighborhood neighborhood() const;
  [[nodiscard]] std::vector<Stop> shores(double effort, std::mt19937_64& random) const;
  [[nodiscard]] std::optional<Stop> thicketFrom(const Wide& seed, uint64_t luck) const;
  /// Points in the middle of the area with fine detail, as offsets from its centre.
  [[nodiscard]] std::vector<Wide> seeds(size_t count, std::mt19937_64& random) const;
  [[nodiscard]] bool isInMiddle(const Wide& offset) const;
  [[nodiscard]] Stop stopAt(const Landing& landing) const;
  [[nodiscard]] Stop stopAt(const BasinTip& tip, PlaceKind kind) const;
  [[nodiscard]] Stop stopAt(const Minibrot& copy, PlaceKind kind, const View& overview) const;
  [[nodiscard]] std::optional<Stop> shoreFrom(const Wide& seed) const;
  /// Scans the way to the stop, and sets its interest and score.
  void judge(Stop& stop, const Sampler& sampler, int64_t iterations) const;

  const OrbitRule& rule_;
  const Cancel& cancel_;
  /// The formula folds the plane. Most of its landings and shores then lie in chaos, which is flat and slow.
  bool folds_;
  View from_, area_;
  double logZoom_;
  Sampler sampler_;
  int64_t iterations_;
  Scan survey_;
};

/// From 0 to 1, and the same with every standard library.
inline double chanceFrom(std::mt19937_64& random) { return static_cast<double>(random() >> 11) * 0x1p-53; }

}  // namespace tetrazoom
