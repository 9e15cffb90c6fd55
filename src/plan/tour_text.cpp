#include "plan/tour_text.h"

#include "plan/flashes.h"
#include "scene/looks.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// A look lasts at least so long, or half of that before a drop. After twice as long it changes with any
/// section.
constexpr double kShortestLook = 18;

enum class Mood : uint8_t { Quiet, Middling, Loud };
Mood moodOf(const Score::Part& part) {
  return part.energy < 0.35 ? Mood::Quiet
                            : (part.energy < 0.75 && !part.isDrop ? Mood::Middling : Mood::Loud);
}

/// Of the looks that suit the mood, the one that has been out of sight for the longest.
std::string lookFor(Mood mood, Terrain terrain, const std::vector<std::string>& shown) {
  constexpr const char* kOnSlopes[] = {"silk filigree", "flowers marble silk", "glass marble flowers"};
  constexpr const char* kOnPetals[] = {"silk engraving watercolor", "flowers marble silk",
                                       "glass marble flowers"};
  return std::ranges::max(
      words((terrain == Terrain::Slopes ? kOnSlopes : kOnPetals)[static_cast<size_t>(mood)]), {},
      [&](const std::string& look) {
        return std::find(shown.rbegin(), shown.rend(), look) - shown.rbegin();
      });
}

void addLooks(const Score& score, Terrain terrain, std::vector<KeyframeText>& keyframes) {
  std::vector<std::string> shown = {looks().front().name};
  const Score::Part* last = &score.parts().front();
  for (const Score::Part& part : score.parts()) {
    const bool isLast = part.end > score.seconds() - kShortestLook / 2;
    const double wait = kShortestLook * (part.isDrop ? 0.5 : (moodOf(part) == moodOf(*last) ? 2 : 1));
    const bool awaitsDrop =
        !isLast && score.partAt(part.end).isDrop && part.end - part.start < kShortestLook / 2;
    if (part.start < last->start + wait || part.start > score.seconds() - kShortestLook / 2 ||
        (awaitsDrop && !part.isDrop))
      continue;
    // A film ends as it began.
    const bool comesHome = isLast && shown.back() != shown.front();
    const std::string look = comesHome ? shown.front() : lookFor(moodOf(part), terrain, shown);
    if (!part.isDrop) keyframes.push_back({score.holdBefore(part), "look: " + shown.back()});
    keyframes.push_back({part.start, "look: " + look + (part.isDrop ? ", ease: hold" : "")});
    shown.push_back(look);
    last = &part;
  }
}

/// Large, round shapes gain by it: the finale, and in a long film the best halo. Fine patterns are clearer
/// from above.
void addTilts(const Tour& tour, const Score& score, std::vector<KeyframeText>& keyframes) {
  constexpr double kSecondsToTilt = 7;
  const std::vector<Stop>& stops = tour.stops;
  const auto add = [&](double time, int degrees) {
    keyframes.push_back({score.markNear(time), formatted("tilt: %d", degrees)});
  };
  const double finale = score.seconds() - 2 * kSecondsToTilt;
  const auto worthOf = [&](const Stop& stop) {
    return stop.kind == PlaceKind::Halo && stop.time > 3 * kSecondsToTilt &&
                   stop.time < finale - 3 * kSecondsToTilt
               ? stop.interest
               : 0;
  };
  if (const Stop& halo = *std::ranges::max_element(stops, {}, worthOf); worthOf(halo) > 0) {
    add(halo.time - 1.6 * kSecondsToTilt, 0);
    add(halo.time - 0.3 * kSecondsToTilt, 50);
    add(halo.time + kSecondsToTilt, 0);
  }
  if (finale < kSecondsToTilt ||
      (stops.back().kind != PlaceKind::Bulb && stops.back().kind != PlaceKind::Minibrot))
    return;
  add(finale, 0);
  add(score.seconds(), 42);
}

/// A gentle flash in the loud parts that begin with a drop, or else in the loudest.
std::string reactionsOf(const Score& score) {
  const std::vector<double>& beats = score.grid().beats;
  if (beats.empty()) return "";
  const auto isTooSoon = [](double beat, double next) { return next - beat < 1.08 / kMostFlashes; };
  const char* to = std::ranges::adjacent_find(beats, isTooSoon) == beats.end() ? "beat" : "bar";
  const bool hasDrops = std::ranges::any_of(score.parts(), &Score::Part::isDrop);
  const Score::Part& loudest = *std::ranges::max_element(score.parts(), {}, &Score::Part::energy);
  std::string text = "react:\n";
  for (const Score::Part& part : score.parts()) {
    if (hasDrops ? !part.isDrop : &part != &loudest) continue;
    text += formatted("  - {key: exposure, to: %s, amount: 0.4, decay: 0.2, start: %s, end: %s}\n", to,
                      score.timeText(part.start).c_str(), score.timeText(part.end).c_str());
  }
  return text;
}

}  // namespace

std::string tourText(const Tour& tour, const Score& score, Liberties liberties) {
  std::vector<KeyframeText> keyframes = cameraKeyframesOf(tour, score);
  if (liberties.tilt) addTilts(tour, score, keyframes);
  if (liberties.looks) addLooks(score, tour.terrain, keyframes);
  if (const double start = score.markNear(score.seconds() - 8);
      liberties.light && start > score.seconds() / 2) {
    keyframes.push_back(
        {start, "light: 135, cycle: 0", "The camera comes to rest, and the light and the colours move on"});
    keyframes.push_back({score.seconds(), "light: 215, cycle: 0.04"});
  }
  std::ranges::stable_sort(keyframes, {}, &KeyframeText::time);
  std::string text = (liberties.reactions ? reactionsOf(score) : "") + "keyframes:\n";
  for (const auto& [time, entries, comment] : keyframes) {
    if (!comment.empty()) text += "  # " + comment + "\n";
    text += "  - {time: " + score.timeText(time) + ", " + entries + "}\n";
  }
  return text;
}

}  // namespace tetrazoom
