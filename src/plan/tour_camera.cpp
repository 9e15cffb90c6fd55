// A tour's pace: the camera hurries to each place and lingers there, at the speeds of the score.
#include <set>

#include "plan/tour_text.h"
#include "plan/unskew.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Mean doublings a second. An ease takes the camera half as fast again.
constexpr double kFastest = 2.2;
/// The camera goes about so much faster on the way than at a place.
constexpr double kHurry = 2.2;

std::string entriesOf(const View& view, bool withCenter, bool withStretch) {
  return formatted("radius: %s, rotation: %.1f", decimalFromLog(view.logRadius, 3).c_str(),
                   view.rotation + 0.0) +
         (withStretch ? stretchEntriesOf(view) : "") +
         (withCenter
              ? ", center: " + view.center.text(placesToResolve(view.logRadius - view.stretch.logFactor) + 5)
              : "");
}

bool isDropAt(const Score& score, double time) {
  return score.partAt(time).isDrop && score.partAt(time).start == time;
}

/// A stretch of the way, from one time to the next.
struct Stretch {
  double start, end;
  /// In proportion to those of the others.
  double doublings;
};

/// They end where the score changes, and at `arrival`, before which the camera hurries.
std::vector<Stretch> stretchesOf(double start, double arrival, double end, const Score& score) {
  std::set<double> times = {arrival, end};
  for (const Score::Part& part : score.parts()) {
    times.insert(part.start);
    if (part.isDrop) times.insert({score.holdBefore(part), score.plungeAfter(part)});
  }
  std::vector<Stretch> stretches;
  for (auto time = times.upper_bound(start); time != times.end() && *time <= end; start = *time++)
    stretches.push_back(
        {start, *time, score.doublingsBetween(start, *time) * (*time <= arrival ? kHurry : 1)});
  return stretches;
}

/// Scales them so that they add up to 1, and if it can so that none is too fast for a way of so many
/// doublings.
std::vector<Stretch> fitted(std::vector<Stretch> stretches, double doublings) {
  double scale = 0.05, whole = 0;
  const auto lengthOf = [&](const Stretch& one) {
    return std::min(scale * one.doublings, kFastest * (one.end - one.start));
  };
  while (whole == 0 || (whole < doublings && scale < 100)) {
    scale *= 1.05;
    whole = 0;
    for (const Stretch& one : stretches) whole += lengthOf(one);
  }
  for (Stretch& one : stretches) one.doublings = lengthOf(one) / whole;
  return stretches;
}

double doublingsBetween(const View& from, const View& to) { return (from.logRadius - to.logRadius) / kLn2; }

/// The mark at which the camera is nearest to the stop's arrival. A way without marks has it in its middle.
double arrivalTimeOf(const Stop& stop, const View& from, double start, double end, const Score& score) {
  const double whole = doublingsBetween(from, stop.view);
  // A pass along a shore takes its time, though it hardly zooms.
  const double wanted = stop.kind == PlaceKind::Shore ? 0.7 : doublingsBetween(from, stop.arrival) / whole;
  const auto missOf = [&](double time) {
    double covered = 0;
    for (const Stretch& one : fitted(stretchesOf(start, time, end, score), whole))
      covered += one.end <= time ? one.doublings : 0;
    return std::abs(covered - wanted);
  };
  std::vector<double> marks;
  std::ranges::copy_if(score.marks(), std::back_inserter(marks),
                       [&](double mark) { return mark > start && mark < end; });
  return marks.empty() ? (start + end) / 2 : std::ranges::min(marks, {}, missOf);
}

void addWay(const View& from, const View& to, const std::vector<Stretch>& stretches, const Score& score,
            std::vector<KeyframeText>& keyframes) {
  double covered = 0;
  for (const Stretch& one : fitted(stretches, doublingsBetween(from, to))) {
    covered += one.doublings;
    // A plunge has its full speed on the drop itself.
    keyframes.push_back({one.end, entriesOf(between(from, to, covered), one.end == stretches.back().end,
                                            !from.stretch.isNone() || !to.stretch.isNone()) +
                                      (isDropAt(score, one.start) ? ", ease: linear" : "")});
  }
}

}  // namespace

std::vector<KeyframeText> cameraKeyframesOf(const Tour& tour, const Score& score) {
  std::vector<KeyframeText> keyframes = {{0, entriesOf(tour.start, true, false)}};
  const View* from = &tour.start;
  for (const Stop& stop : tour.stops) {
    const size_t first = keyframes.size();
    if (from->stretch.isNone() && !stop.view.stretch.isNone()) keyframes.back().entries += ", stretch: 1";
    // The film comes to rest before its end.
    const double start = keyframes.back().time, rest = score.markNear(stop.time - 2.5);
    const double end = &stop == &tour.stops.back() && rest > start + 8 ? rest : stop.time;
    const double arrival = arrivalTimeOf(stop, *from, start, end, score);
    if (stop.kind == PlaceKind::Shore) {
      addWay(*from, stop.arrival, stretchesOf(start, arrival, arrival, score), score, keyframes);
      addWay(stop.arrival, stop.view, stretchesOf(arrival, arrival, end, score), score, keyframes);
    } else {
      addWay(*from, stop.view, stretchesOf(start, arrival, end, score), score, keyframes);
    }
    keyframes[first].comment = formatted("%td: %s", &stop - tour.stops.data() + 1, captionOf(stop).c_str());
    from = &stop.view;
  }
  return keyframes;
}

}  // namespace tetrazoom
