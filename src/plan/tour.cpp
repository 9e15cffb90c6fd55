#include "plan/tour.h"

#include "plan/dive.h"
#include "plan/scout.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Below this score, the search is worth more effort.
constexpr double kGoodScore = 0.25;
/// The least that leads from one place to another.
constexpr double kLeastDoublings = 5;
/// The ways to a doubling and to a minibrot are long, so the camera goes so much faster than the score says.
constexpr double kHasteToDoubling = 1.5, kHasteToMinibrot = 2.4;
/// In doublings a second.
constexpr double kMostHastySpeed = 1.95;
constexpr double kShortestWithMinibrot = 12;
/// Each makes orbits about twice as long.
constexpr int kMostDoublings = 5;

class Planner {
 public:
  Planner(const FrameState& overview, const TourRequest& request, const Cancel& cancel)
      : overview_(overview),
        request_(request),
        score_(request.score),
        cancel_(cancel),
        random_(request.seed) {
    const OrbitRule& rule = overview.rule;
    order_ =
        rule.plane == Plane::Parameter && !rule.formula->typed && score_.seconds() >= kShortestWithMinibrot
            ? rule.formula->dynamics->traits.order
            : 1;
    tour_.start = request.near ? widenedFor(openingOf(overview), *request.near) : openingOf(overview);
    region_ = Scout(rule, tour_.start, tour_.start, nextLeg().doublings, cancel).someRegion(random_);
  }

  /// The sum of the costs of all searches so far.
  [[nodiscard]] double spent() const { return spent_; }

  /// Another route with each call.
  Tour plan(const std::function<void(const Stop&, size_t)>& onStop) {
    tour_.stops.clear();
    // A dead end sends it back one stop, where chance picks another.
    for (size_t failures = 0; now() < score_.seconds();) {
      if (const std::optional<Stop> stop = next()) {
        tour_.stops.push_back(*stop);
        onStop(*stop, tour_.stops.size());
      } else if (tour_.stops.empty() || ++failures > 3 + score_.departures().size()) {
        throw std::runtime_error("found too little detail for a tour; try another --near, --c or --seed");
      } else {
        tour_.stops.pop_back();
      }
    }
    Tour tour{tour_.start, overview_.rule.formula->terrain};
    for (const Stop& stop : tour_.stops) {
      tour.worth *=
          std::pow(stop.score * appealOf(stop, tour.stops), 1 / static_cast<double>(tour_.stops.size()));
      tour.stops.push_back(stop);
    }
    return tour;
  }

 private:
  /// The way to the next stop. Without a kind, any ordinary place will do.
  struct Leg {
    double end, doublings;
    std::optional<PlaceKind> kind;
  };

  [[nodiscard]] double now() const { return tour_.stops.empty() ? 0 : tour_.stops.back().time; }
  [[nodiscard]] const View& here() const {
    return tour_.stops.empty() ? tour_.start : tour_.stops.back().view;
  }

  [[nodiscard]] double hastyDoublings(double start, double end, double haste = kHasteToMinibrot) const {
    // The last few seconds are for looking.
    const double seconds = std::max(end - start - 3, (end - start) / 2);
    return std::min(haste * std::max(score_.doublingsBetween(start, start + seconds), 0.4 * seconds),
                    kMostHastySpeed * seconds);
  }

  /// The first mark by which a hasty camera has come so far, or else the end. A departure just after it is
  /// better.
  [[nodiscard]] double endOfHaste(double start, double doublings) const {
    for (const double mark : score_.marks()) {
      if (mark < start + 6 || hastyDoublings(start, mark, kHasteToDoubling) < doublings) continue;
      const double departure = *std::ranges::lower_bound(score_.departures(), mark);
      return departure < mark + 4 ? departure : mark;
    }
    return score_.seconds();
  }

  /// A minibrot lies as far again below a view as that is below the overview, and a doubling halfway there.
  [[nodiscard]] double doublingsTo(PlaceKind kind, double depth) const {
    const double toMinibrot = depth / (order_ - 1) + 6;
    return kind == PlaceKind::Minibrot ? toMinibrot : toMinibrot * (order_ - 1) / order_;
  }

  /// Whether the film has room for so many doublings and then a minibrot.
  [[nodiscard]] bool hasRoomFor(int doublings, double time, double depth) const {
    for (; doublings > 0; --doublings) {
      const double way = doublingsTo(PlaceKind::Doubling, depth);
      time = endOfHaste(time, way);
      depth += way;
    }
    return hastyDoublings(time, score_.seconds()) >= doublingsTo(PlaceKind::Minibrot, depth);
  }

  [[nodiscard]] Leg nextLeg() const {
    const auto departure =
        std::ranges::lower_bound(score_.departures(), std::min(now() + 5, score_.seconds()));
    // The overview is soon seen.
    const double doublings =
        std::max(score_.doublingsBetween(now(), *departure) + (tour_.stops.empty() ? 3 : 0), kLeastDoublings);
    const bool isLast = *departure == score_.seconds();
    Leg leg{*departure, doublings};
    if (hasBasinTips(overview_.rule) && isLast && !tour_.stops.empty()) leg.kind = PlaceKind::Bulb;
    if (order_ == 1) return leg;
    if (tour_.stops.empty()) {
      // Even a short film leaves room for its minibrot.
      if (isLast) leg = {score_.markNear(0.45 * score_.seconds()), kLeastDoublings};
      return leg;
    }

    const double depth = (tour_.start.logRadius - here().logRadius) / kLn2;
    const int left =
        kMostDoublings - static_cast<int>(std::ranges::count(tour_.stops, PlaceKind::Doubling, &Stop::kind));
    const auto fitsAfterPlace = [&](int count) {
      return !isLast && hasRoomFor(count, leg.end, depth + doublings);
    };
    // A shape must be worth doubling, and the doublings end in the finale.
    if (fitsAfterPlace(tour_.stops.size() < 2 ? 1 : left)) return leg;
    if (left > 0 && hasRoomFor(1, now(), depth)) {
      const double way = doublingsTo(PlaceKind::Doubling, depth);
      return {endOfHaste(now(), way), way, PlaceKind::Doubling};
    }
    if (fitsAfterPlace(0) && left == kMostDoublings) return leg;
    return {score_.seconds(), hastyDoublings(now(), score_.seconds()), PlaceKind::Minibrot};
  }

  std::optional<Stop> next() {
    if (!tour_.stops.empty()) return bestIn(here());
    if (!request_.near) {
      const std::optional<Stop> stop = bestIn(region_);
      return stop ? stop : bestIn(tour_.start);
    }
    // The search widens until it meets detail.
    View area{request_.near.value(),
              std::max(request_.logReach + 1, tour_.start.logRadius - (nextLeg().doublings - 2) * kLn2), 0,
              tour_.start.size};
    for (; area.logRadius < tour_.start.logRadius + 1; area.logRadius += 1) {
      if (std::optional<Stop> stop = bestIn(area)) return stop;
    }
    return std::nullopt;
  }

  std::vector<Stop> candidatesFor(const Leg& leg, const Scout& scout, int attempt) {
    if (leg.kind == PlaceKind::Doubling || leg.kind == PlaceKind::Minibrot)
      return scout.minibrots(*leg.kind, overview_.view, attempt, random_);
    if (leg.kind && attempt < 3) return scout.basins(*leg.kind, 2 * attempt, random_);
    // Where every landing looks like an earlier one, there are still thickets.
    return attempt < 3 ? scout.places(attempt, tour_.stops, random_) : scout.thickets(1, random_);
  }

  std::optional<Stop> bestIn(const View& area) {
    const Leg leg = nextLeg();
    const Scout scout(overview_.rule, here(), area, leg.doublings, cancel_);
    std::optional<Stop> best;
    double highest = 0;
    for (int attempt = 1; attempt <= (tour_.stops.empty() || highest > kGoodScore / 10 ? 2 : 3); ++attempt) {
      spent_ += attempt * scout.cost();
      for (const Stop& stop : candidatesFor(leg, scout, attempt)) {
        const double luck = 1 + (tour_.stops.empty() ? 1.0 : 0.3) * chanceFrom(random_);
        double value = stop.score * luck * (leg.kind ? 1 : appealOf(stop, tour_.stops));
        // The last frame has something in its middle, and the finale's basin is the first for a while.
        if (leg.end == score_.seconds() && stop.kind == PlaceKind::Shore) value *= 0.05;
        if (stop.kind == PlaceKind::Halo &&
            std::ranges::upper_bound(score_.departures(), leg.end) + 1 == score_.departures().end())
          value *= 0.2;
        if (value <= highest) continue;
        highest = value;
        best = stop;
        best->time =
            leg.kind == PlaceKind::Doubling
                ? std::min(endOfHaste(now(), (here().logRadius - stop.view.logRadius) / kLn2), leg.end)
                : leg.end;
      }
      if (highest > kGoodScore || (best && leg.kind)) break;
    }
    return best;
  }

  const FrameState& overview_;
  const TourRequest& request_;
  const Score& score_;
  const Cancel& cancel_;
  std::mt19937_64 random_;
  /// Of the critical point; 1 for a plane without minibrots.
  int order_;
  double spent_ = 0;
  Tour tour_;
  /// Where every route starts. The best of the whole plane would be the same for each seed.
  View region_;
};

}  // namespace

Score scoreOf(Scene scene, double seconds) {
  if (!scene.audio) return {seconds, {}, {}};
  try {
    return {seconds, scene.hearing.grid(), scene.hearing.sections()};
  } catch (const BadValue& error) {
    throw UsageError(std::string("a tour ") + error.what());
  }
}

Tour planTour(const FrameState& overview, const TourRequest& request, const Cancel& cancel,
              const std::function<void(const std::string&)>& onProgress) {
  // What a first place leads to shows only later, so there are as many routes as time allows.
  constexpr int kStopsInAll = 18;
  // About 12 seconds on two cores. It is counted and not timed, so that a seed always gives one film.
  constexpr double kBudget = 3500;
  Planner planner(overview, request, cancel);
  const int routes = std::clamp(kStopsInAll / static_cast<int>(request.score.departures().size()), 1, 4);
  Tour best;
  for (int route = 1; route <= routes; ++route) {
    const Tour tour = planner.plan([&](const Stop& stop, size_t number) {
      if (onProgress)
        onProgress(formatted("route %d of at most %d, place %zu, until %s of %s: %s at radius %s", route,
                             routes, number, clockTime(stop.time).c_str(),
                             clockTime(request.score.seconds()).c_str(), nameOf(stop.kind).c_str(),
                             decimalFromLog(stop.view.logRadius, 2).c_str()));
    });
    if (route == 1 || tour.worth > best.worth) best = tour;
    if (planner.spent() * (route + 1) / route > kBudget) break;
  }
  return best;
}

}  // namespace tetrazoom
