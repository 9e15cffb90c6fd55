#include "plan/score.h"

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr double kSecondsAMark = 2, kShortestPart = 5, kShortestStop = 7;
constexpr double kLeastLeap = 0.22, kLeastDrop = 0.6;
/// In doublings a second.
constexpr double kQuietSpeed = 0.3, kLoudSpeed = 1, kHoldingSpeed = 0.12, kPlungingSpeed = 1.9;

/// An opening, a build, a breath and a finale.
std::vector<MusicSection> arcOf(double seconds) {
  if (seconds < 45) return {{0, 0.65}, {0.55 * seconds, 0.85}};
  if (seconds < 100) return {{0, 0.5}, {0.35 * seconds, 0.7}, {0.68 * seconds, 1}};
  const int builds = std::max(static_cast<int>(seconds / 60), 2);
  std::vector<MusicSection> sections = {{0, 0.45}};
  for (int k = 0; k < builds; ++k)
    sections.push_back({seconds * (0.16 + 0.5 * k / builds), 0.62 + 0.2 * k / (builds - 1)});
  sections.insert(sections.end(), {{0.66 * seconds, 0.45}, {0.76 * seconds, 1}});
  return sections;
}

}  // namespace

Score::Score(double seconds, BeatGrid grid, const std::vector<MusicSection>& sections)
    : seconds_(seconds), grid_(std::move(grid)) {
  addMarks();
  addParts(sections, true);
  // Music that stays the same throughout gives no shape. A plunge would have nothing to fall on.
  if (parts_.size() < 2) addParts(arcOf(seconds), sections.empty());
  addDepartures();
}

void Score::addMarks() {
  marks_ = {0};
  const auto fillUpTo = [&](double end) {
    while (marks_.back() + 1.5 * kSecondsAMark < end)
      marks_.push_back(std::round(marks_.back() + kSecondsAMark));
    marks_.push_back(end);
  };
  for (const double bar : grid_.bars) {
    if (bar < 0.7 || bar > seconds_ - 0.7) continue;
    marks_.size() == 1 ? fillUpTo(bar) : marks_.push_back(bar);
  }
  fillUpTo(seconds_);
}

void Score::addParts(const std::vector<MusicSection>& sections, bool mayDrop) {
  parts_.clear();
  for (const auto& [heard, energy] : sections) {
    // Without bars, a section starts where it is heard to.
    const bool isFree = grid_.empty() && heard > 0 && heard < seconds_ - kShortestPart;
    const double start = isFree ? std::round(heard) : markNear(heard);
    if (start > seconds_ - kShortestPart && !parts_.empty()) break;
    if (isFree && markNear(start) > 0) *std::ranges::find(marks_, markNear(start)) = start;
    if (!parts_.empty() && start < parts_.back().start + kShortestPart) {
      parts_.back().energy = energy;
      continue;
    }
    if (!parts_.empty()) parts_.back().end = start;
    parts_.push_back({start, seconds_, energy, false});
  }
  if (parts_.empty()) return;
  const auto [quietest, loudest] = std::ranges::minmax(parts_, {}, &Part::energy);
  // Small differences stay small.
  const double range = std::max(loudest.energy - quietest.energy, 0.45);
  for (size_t k = parts_.size(); k-- > 0;) {
    Part& part = parts_[k];
    const double leap = k == 0 ? 0 : part.energy - parts_[k - 1].energy;
    part.energy = 1 - (loudest.energy - part.energy) / range;
    part.isDrop = mayDrop && leap >= kLeastLeap && part.energy >= kLeastDrop;
  }
}

void Score::addDepartures() {
  // A short film needs several places too.
  const double secondsAStop = std::clamp(8 + seconds_ / 30, 10.0, 16.0);
  std::vector<double> fixed = {0, seconds_};
  for (const bool drops : {true, false}) {
    for (const Part& part : parts_) {
      const auto isNear = [&](double other) {
        return std::abs(other - part.start) < (drops ? kShortestStop : 1.3 * kShortestStop);
      };
      if (part.isDrop == drops && std::ranges::none_of(fixed, isNear)) fixed.push_back(part.start);
    }
  }
  std::ranges::sort(fixed);
  for (size_t k = 1; k < fixed.size(); ++k) {
    // A slow camera needs longer to reach a place.
    const double seconds = fixed[k] - fixed[k - 1];
    const long stops = std::max(
        std::lround(std::min(seconds / secondsAStop, doublingsBetween(fixed[k - 1], fixed[k]) / 6)), 1L);
    for (long stop = 1; stop <= stops; ++stop)
      departures_.push_back(
          markNear(fixed[k - 1] + seconds * static_cast<double>(stop) / static_cast<double>(stops)));
  }
  departures_.erase(std::unique(departures_.begin(), departures_.end()), departures_.end());
}

const Score::Part& Score::partAt(double time) const {
  return *(std::ranges::upper_bound(parts_.begin() + 1, parts_.end(), time, {}, &Part::start) - 1);
}

double Score::markNear(double time) const {
  return std::ranges::min(marks_, {}, [&](double mark) { return std::abs(mark - time); });
}

std::string Score::timeText(double time) const {
  const auto bar = std::ranges::find(grid_.bars, time);
  return bar == grid_.bars.end() || time == 0 ? formatted("%.7g", time)
                                              : formatted("bar %td", bar - grid_.bars.begin() + 1);
}

double Score::holdBefore(const Part& drop) const {
  return std::min(markNear(drop.start - 3.2), *(std::ranges::lower_bound(marks_, drop.start) - 1));
}

double Score::plungeAfter(const Part& drop) const {
  return std::max(markNear(drop.start + 3), *std::ranges::upper_bound(marks_, drop.start));
}

double Score::speedAt(double time) const {
  const Part& part = partAt(time);
  if (part.isDrop && time < plungeAfter(part)) return kPlungingSpeed;
  if (&part != &parts_.back() && (&part)[1].isDrop && time >= holdBefore((&part)[1])) return kHoldingSpeed;
  // It builds a little whatever the music does.
  return std::lerp(kQuietSpeed, kLoudSpeed, part.energy) * std::lerp(0.92, 1.12, time / seconds_);
}

double Score::doublingsBetween(double start, double end) const {
  const int steps = 1 + static_cast<int>(4 * (end - start));
  double sum = 0;
  for (int k = 0; k < steps; ++k) sum += speedAt(std::lerp(start, end, (k + 0.5) / steps));
  return sum * (end - start) / steps;
}

}  // namespace tetrazoom
