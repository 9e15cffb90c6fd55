#include "plan/tour.h"

#include "plan/dive.h"
#include "plan/scout.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr double kSecondsAStop = 10;
constexpr double kDoublingsASecond = 0.72, kDoublingsBeforeFinale = 0.52, kDoublingsInFinale = 1.2;
/// Below this score, the search is worth more effort.
constexpr double kGoodScore = 0.25;

/// What a stop's kind adds to its score: variety, and the kinds that people like best.
double appealOf(const Stop& stop, const std::vector<Stop>& earlier, bool isLast) {
  constexpr double kByKind[] = {2.6, 1, 1, 1.2, 1, 1};
  double appeal = kByKind[static_cast<size_t>(stop.kind)];
  if (stop.kind == PlaceKind::Thicket) return appeal;  // A film that has one has nothing else.
  // The last frame has something in its middle.
  if (isLast && stop.kind == PlaceKind::Shore) appeal *= 0.05;
  // Spirals are found only near a shore, so a film starts there.
  if (earlier.empty() && stop.kind != PlaceKind::Spiral && stop.kind != PlaceKind::Shore) appeal *= 0.3;
  constexpr double kRepeated[] = {0.15, 0.55, 0.8};
  for (size_t back = 0; back < std::min(earlier.size(), std::size(kRepeated)); ++back) {
    if (earlier[earlier.size() - 1 - back].kind == stop.kind) appeal *= kRepeated[back];
  }
  for (const Stop& other : earlier) {
    const bool isSameCycle = stop.period > 0 && other.period == stop.period &&
                             std::abs(other.multiplier / stop.multiplier - 1.0) < 0.05;
    if (isSameCycle) appeal *= 0.65;
  }
  return appeal;
}

class Planner {
 public:
  Planner(const FrameState& overview, const TourRequest& request, const Cancel& cancel)
      : overview_(overview), request_(request), cancel_(cancel), random_(request.seed) {
    const OrbitRule& rule = overview.rule;
    hasFinale_ =
        rule.plane == Plane::Parameter && !rule.formula->typed && rule.formula->dynamics->traits.order > 1;
    const double seconds = request.seconds * (hasFinale_ ? 1 - kFinaleShare : 1);
    const auto ordinary = static_cast<int>(std::max(std::lround(seconds / kSecondsAStop), 1L));
    count_ = ordinary + (hasFinale_ ? 1 : 0);
    doublings_ = seconds / ordinary * (hasFinale_ ? kDoublingsBeforeFinale : kDoublingsASecond);
    tour_.start = request.near ? widenedFor(openingOf(overview), *request.near) : openingOf(overview);
    region_ = Scout(rule, tour_.start, tour_.start, doublings_, cancel).someRegion(random_);
  }

  [[nodiscard]] int stops() const { return count_; }
  /// The sum of the costs of all searches so far.
  [[nodiscard]] double spent() const { return spent_; }

  /// Another route with each call.
  Tour plan(const std::function<void(const Stop&, size_t)>& onStop) {
    tour_.stops.clear();
    // A dead end sends it back one stop, where chance picks another.
    for (int failures = 0; std::ssize(tour_.stops) < count_;) {
      if (const std::optional<Stop> stop = next()) {
        tour_.stops.push_back(*stop);
        onStop(*stop, tour_.stops.size());
      } else if (tour_.stops.empty() || ++failures > 3 + count_) {
        throw std::runtime_error("found too little detail for a tour; try another --near, --c or --seed");
      } else {
        tour_.stops.pop_back();
      }
    }
    Tour tour{tour_.start};
    for (const Stop& stop : tour_.stops) {
      tour.worth *= stop.score * appealOf(stop, tour.stops, &stop == &tour_.stops.back());
      tour.stops.push_back(stop);
    }
    return tour;
  }

 private:
  std::optional<Stop> next() {
    if (!tour_.stops.empty()) return bestIn(tour_.stops.back().view, tour_.stops.back().view);
    if (!request_.near) {
      const std::optional<Stop> stop = bestIn(tour_.start, region_);
      return stop ? stop : bestIn(tour_.start, tour_.start);
    }
    // The search widens until it meets detail.
    View area{request_.near.value(),
              std::max(request_.logReach + 1, tour_.start.logRadius - doublings_ * kLn2), 0,
              tour_.start.size};
    for (; area.logRadius < tour_.start.logRadius + 1; area.logRadius += 1) {
      if (std::optional<Stop> stop = bestIn(tour_.start, area)) return stop;
    }
    return std::nullopt;
  }

  std::optional<Stop> bestIn(const View& from, const View& area) {
    const bool isLast = std::ssize(tour_.stops) + 1 == count_;
    const bool isFinale = isLast && hasFinale_;
    // The overview is soon seen.
    double doublings = doublings_ * (tour_.stops.empty() ? 1.2 : 1);
    if (isFinale) doublings = kFinaleShare * request_.seconds * kDoublingsInFinale;
    const Scout scout(overview_.rule, from, area, doublings, cancel_);
    std::optional<Stop> best;
    double highest = 0;
    for (const int effort : {1, 2}) {
      spent_ += effort * scout.cost();
      for (const Stop& stop :
           isFinale ? scout.minibrots(overview_.view, effort, random_) : scout.places(effort, random_)) {
        const double luck = 1 + (tour_.stops.empty() ? 1.0 : 0.3) * chanceFrom(random_);
        const double value = stop.score * appealOf(stop, tour_.stops, isLast) * luck;
        if (value <= highest) continue;
        highest = value;
        best = stop;
      }
      if (highest > kGoodScore || (best && isFinale)) break;
    }
    return best;
  }

  const FrameState& overview_;
  const TourRequest& request_;
  const Cancel& cancel_;
  std::mt19937_64 random_;
  bool hasFinale_;
  int count_;
  /// For each ordinary stop.
  double doublings_;
  double spent_ = 0;
  Tour tour_;
  /// Where every route starts. The best of the whole plane would be the same for each seed.
  View region_;
};

}  // namespace

Tour planTour(const FrameState& overview, const TourRequest& request, const Cancel& cancel,
              const std::function<void(const std::string&)>& onProgress) {
  // What a first place leads to shows only later, so there are as many routes as time allows.
  constexpr int kStopsInAll = 24;
  // About 12 seconds on two cores. It is counted and not timed, so that a seed always gives one film.
  constexpr double kBudget = 6000;
  Planner planner(overview, request, cancel);
  const int routes = std::clamp(kStopsInAll / planner.stops(), 1, 4);
  Tour best;
  for (int route = 1; route <= routes; ++route) {
    const Tour tour = planner.plan([&](const Stop& stop, size_t number) {
      if (onProgress)
        onProgress(formatted("route %d of at most %d, place %zu of %d: %s at radius %s", route, routes,
                             number, planner.stops(), nameOf(stop.kind).c_str(),
                             decimalFromLog(stop.view.logRadius, 2).c_str()));
    });
    if (route == 1 || tour.worth > best.worth) best = tour;
    if (planner.spent() * (route + 1) / route > kBudget) break;
  }
  return best;
}

}  // namespace tetrazoom
