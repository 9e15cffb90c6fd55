#include "plan/descent.h"

#include "plan/scout.h"
#include "plan/unskew.h"

namespace tetrazoom {
namespace {

/// A stop is sought so many doublings ahead. A landing can then be followed to any depth.
constexpr double kSoughtDoublings = 11, kDoublingsAStop = 20;
constexpr int kMostStops = 32;
/// A few seconds on two cores, in the units of Scout::cost().
constexpr double kDescentBudget = 60000, kEffort = 0.25;
/// A landing may look like one that is further back than this.
constexpr ptrdiff_t kRemembered = 8;

/// Whether the landing's digits could be computed.
bool follow(Stop& stop, const OrbitRule& rule, double logRadius, const Cancel& cancel) {
  const std::optional<BigComplex> point = refined(rule, stop.landing, bitsToResolve(logRadius), cancel);
  stop.view.center = stop.landing.point = point.value_or(stop.landing.point);
  stop.view.logRadius = logRadius;
  stop.view.rotation = 0;
  return point.has_value();
}

/// Spirals take long at depth, so they are only passed.
bool isWorthFollowing(const Stop& stop) {
  return isLanding(stop.kind) && std::abs(stop.landing.multiplier) > 1.15;
}

}  // namespace

std::vector<Stop> straightTo(const Landing& landing, double logDepth) {
  return {{.kind = kindOf(landing), .view = {landing.point, logDepth}, .landing = landing}};
}

std::vector<Stop> descentFrom(const FrameState& overview, const Landing& first, double logDepth,
                              const Cancel& cancel) {
  const OrbitRule& rule = overview.rule;
  if (-logDepth < kDoublingsAStop * kLn2) return straightTo(first, logDepth);
  // Each stop adds steps that every digit of the last must go through, so of a very deep way only the start
  // varies.
  constexpr double kWholeWay = 1000 * kLn10;
  const double logVaried = logDepth * std::pow(std::min(kWholeWay / -logDepth, 1.0), 2.5);
  const double logLeg = std::max(kDoublingsAStop * kLn2, -logVaried / kMostStops);
  std::vector<Stop> way = straightTo(first, std::min(first.logScale - 4, -logLeg));
  std::mt19937_64 random(static_cast<uint64_t>(first.preperiod));
  for (double spent = 0;
       way.back().view.logRadius > logVaried + std::max(0.6 * logLeg, 1.3 * kSoughtDoublings * kLn2);) {
    const View here = way.back().view = unskewed(way.back().view, rule, cancel);
    if (spent > kDescentBudget) break;
    const Scout scout(rule, here, here, kSoughtDoublings, cancel);
    std::vector<Stop> recent, stops;
    // Each try looks harder, and is less choosy.
    for (int attempt = 0; attempt < 3 && stops.empty(); ++attempt) {
      spent += (scout.cost() - here.logRadius / 2) * (attempt + 1);
      recent.assign(way.end() - std::min(std::ssize(way), kRemembered >> attempt), way.end());
      stops = scout.places(kEffort * (attempt + 1), recent, random);
      std::erase_if(
          stops, [&](const Stop& stop) { return !isWorthFollowing(stop) && !isWorthFollowing(way.back()); });
    }
    if (stops.empty()) stops = scout.thickets(kEffort, random);
    if (stops.empty() && way.size() == 1) break;
    if (stops.empty()) {
      // From the stop before, chance picks another.
      way.pop_back();
      continue;
    }
    Stop best =
        std::ranges::max(stops, {}, [&](const Stop& stop) { return stop.score * appealOf(stop, recent); });
    best.view.rotation = 0;
    if (isWorthFollowing(best) && !follow(best, rule, std::max(here.logRadius - logLeg, logDepth), cancel))
      break;
    way.push_back(best);
  }
  while (way.size() > 1 && !(isWorthFollowing(way.back()) && follow(way.back(), rule, logDepth, cancel)))
    way.pop_back();
  way.back().view.logRadius = logDepth;
  return way;
}

}  // namespace tetrazoom
