#include "plan/stop.h"

#include "support/text.h"

namespace tetrazoom {
namespace {

struct KindOfPlace {
  const char* name;
  double appeal;
};
/// In the order of PlaceKind.
constexpr KindOfPlace kKinds[] = {{"a spiral", 3},  {"a garland", 1.1}, {"a star", 1},
                                  {"a shore", 0.9}, {"a thicket", 0.1}, {"a halo", 1.5},
                                  {"a bulb", 1.5},  {"a doubling", 1},  {"a minibrot", 1}};

bool looksAlike(const Stop& a, const Stop& b) {
  constexpr double kLeastRatio = 1.1;
  return a.kind == b.kind && isLanding(a.kind) &&
         std::abs(std::log(std::abs(a.landing.multiplier / b.landing.multiplier))) < std::log(kLeastRatio);
}

}  // namespace

View between(const View& from, View to, double part) {
  to.logRadius = std::lerp(from.logRadius, to.logRadius, part);
  to.rotation = std::lerp(from.rotation, to.rotation, part);
  to.stretch = {
      std::lerp(from.stretch.logFactor, to.stretch.logFactor, part),
      from.stretch.isNone() ? to.stretch.degrees : std::lerp(from.stretch.degrees, to.stretch.degrees, part)};
  return to;
}

std::string nameOf(PlaceKind kind) { return kKinds[static_cast<size_t>(kind)].name; }

std::string captionOf(const Stop& stop) {
  switch (stop.kind) {
    case PlaceKind::Shore:
      return "along the shore of a basin";
    case PlaceKind::Thicket:
      return "a thicket of fine detail";
    case PlaceKind::Halo:
      return formatted("the halo of a basin of period %d, which weaves the way so far into rings",
                       stop.period);
    case PlaceKind::Bulb:
      return formatted("through a halo, to the bulbs of a basin of period %d", stop.period);
    case PlaceKind::Doubling:
      return formatted("close by a minibrot of period %d, which doubles the shape before", stop.period);
    case PlaceKind::Minibrot:
      return formatted("past a Julia set, to a minibrot of period %d", stop.period);
    default:
      return nameOf(stop.kind) +
             formatted(", which repeats with each zoom by %.3g", std::abs(stop.landing.multiplier));
  }
}

double appealOf(const Stop& stop, const std::vector<Stop>& earlier) {
  if (std::ranges::any_of(earlier, [&](const Stop& other) { return looksAlike(stop, other); })) return 0;
  double appeal = kKinds[static_cast<size_t>(stop.kind)].appeal;
  // Spirals are found only near a shore, so a film starts there.
  if (earlier.empty() && stop.kind != PlaceKind::Spiral && stop.kind != PlaceKind::Shore) appeal *= 0.3;
  constexpr double kRepeated[] = {0.1, 0.5, 0.8};
  const auto isBasin = [](PlaceKind kind) {
    return kind == PlaceKind::Shore || kind == PlaceKind::Halo || kind == PlaceKind::Bulb;
  };
  for (size_t back = 0; back < std::min(earlier.size(), std::size(kRepeated)); ++back) {
    const PlaceKind other = earlier[earlier.size() - 1 - back].kind;
    if (other == stop.kind || (back == 0 && isBasin(other) && isBasin(stop.kind))) appeal *= kRepeated[back];
  }
  if (stop.kind == PlaceKind::Halo)
    appeal /= 1 + 0.3 * static_cast<double>(std::ranges::count(earlier, stop.kind, &Stop::kind));
  return appeal;
}

}  // namespace tetrazoom
