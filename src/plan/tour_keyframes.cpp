// A tour's pace.
#include "plan/tour.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string captionOf(const Stop& stop) {
  if (stop.kind == PlaceKind::Shore) return "along the shore of a basin";
  if (stop.kind == PlaceKind::Thicket) return "a thicket of fine detail";
  if (stop.kind == PlaceKind::Minibrot)
    return formatted("past a Julia set, to a minibrot of period %d", stop.period);
  return nameOf(stop.kind) + formatted(", which repeats with each zoom by %.3g", std::abs(stop.multiplier));
}

std::string keyframeOf(double time, const View& view, bool withCenter) {
  const std::string center =
      withCenter ? ", center: " + view.center.text(placesToResolve(view.logRadius) + 5) : "";
  return formatted("  - {time: %.10g, radius: %s, rotation: %.1f%s}\n", std::round(time * 100) / 100,
                   decimalFromLog(view.logRadius, 3).c_str(), view.rotation + 0.0, center.c_str());
}

}  // namespace

std::string nameOf(PlaceKind kind) {
  if (kind == PlaceKind::Shore) return "a shore";
  if (kind == PlaceKind::Thicket) return "a thicket";
  return "a " + (kind == PlaceKind::Minibrot ? "minibrot" : kLandingKinds[static_cast<size_t>(kind)]);
}

std::string keyframesOf(const Tour& tour, double seconds) {
  const double hold = std::min(1.5, seconds / 20);
  const bool hasFinale = tour.stops.back().kind == PlaceKind::Minibrot;
  const auto weightOf = [](const Stop& stop) {
    return stop.kind == PlaceKind::Minibrot ? 0 : 1 + stop.interest;
  };
  double weights = 0;
  for (const Stop& stop : tour.stops) weights += weightOf(stop);

  std::string text = "keyframes:\n" + keyframeOf(0, tour.start, true);
  double time = 0;
  for (const Stop& stop : tour.stops) {
    const bool isFinale = stop.kind == PlaceKind::Minibrot;
    const double length =
        (seconds - hold) *
        (isFinale ? kFinaleShare : (hasFinale ? 1 - kFinaleShare : 1) * weightOf(stop) / weights);
    // The more there is to see, the more of its time is spent there.
    const double approach = isFinale ? 0.42 : 0.55 - 0.15 * std::min(stop.interest, 1.0);
    text += formatted("  # %td: %s\n", &stop - tour.stops.data() + 1, captionOf(stop).c_str());
    text += keyframeOf(time + approach * length, stop.arrival, stop.kind == PlaceKind::Shore);
    time += length;
    text += keyframeOf(time, stop.view, true);
  }
  return text;
}

}  // namespace tetrazoom
