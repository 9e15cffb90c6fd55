#include "music/beat_grid.h"

#include <algorithm>
#include <cmath>

namespace tetrazoom {
namespace {

/// The median, over stretches that are long enough to even out the rounding.
double usualGapOf(const std::vector<double>& times) {
  const size_t span = std::clamp<size_t>(times.size() / 4, 1, 16);
  std::vector<double> gaps;
  for (size_t k = span; k < times.size(); ++k)
    gaps.push_back((times[k] - times[k - span]) / static_cast<double>(span));
  std::ranges::sort(gaps);
  return gaps.at(gaps.size() / 2);
}

double timeIn(const std::vector<double>& times, double number) {
  const auto count = static_cast<double>(times.size());
  if (number >= count) return times.back() + (number - count) * usualGapOf(times);
  const auto whole = static_cast<size_t>(number);
  return std::lerp(times.at(whole - 1), times.at(whole), number - std::floor(number));
}

}  // namespace

double BeatGrid::tempo() const { return 60 / usualGapOf(beats); }
int BeatGrid::beatsABar() const {
  return static_cast<int>(std::lround(usualGapOf(bars) / usualGapOf(beats)));
}
double BeatGrid::timeOfBeat(double number) const { return timeIn(beats, number); }
double BeatGrid::timeOfBar(double number) const { return timeIn(bars, number); }

BeatGrid BeatGrid::with(const GridOverrides& overrides, double seconds) const {
  const auto& [tempo, firstBeat, beatsInBar] = overrides;
  if (!tempo && (empty() || (!firstBeat && !beatsInBar))) return *this;
  BeatGrid grid;
  if (tempo) {
    const double first = firstBeat.value_or(empty() ? 0 : beats.front());
    for (int k = 0; k < 2 || grid.beats.back() + 60 / *tempo < seconds; ++k)
      grid.beats.push_back(first + k * 60 / *tempo);
  } else {
    // The heard beats keep their drift, and move so that the nearest is the first.
    const double first = firstBeat.value_or(beats.front()), gap = usualGapOf(beats);
    const auto nearest = std::min(std::ranges::lower_bound(beats, first - gap / 2), beats.end() - 2);
    const auto unheard = static_cast<int>(std::max(std::lround((*nearest - first) / gap), 0L));
    for (int k = 0; k < unheard; ++k) grid.beats.push_back(first + k * gap);
    for (auto beat = nearest; beat != beats.end(); ++beat)
      grid.beats.push_back(*beat - *nearest + first + unheard * gap);
  }
  const int meter = beatsInBar.value_or(empty() || tempo ? 4 : beatsABar());
  for (int k = 0; k < std::max(static_cast<int>(grid.beats.size()), meter + 1); k += meter)
    grid.bars.push_back(grid.timeOfBeat(k + 1));
  return grid;
}

BeatGrid BeatGrid::from(double start) const {
  if (empty() || start > beats.back()) return {};
  const auto later = [&](const std::vector<double>& times) {
    // A start that was typed for a beat may be a little after it.
    constexpr double kLeeway = 0.03;
    std::vector<double> kept;
    for (size_t number = 1; number <= times.size() || kept.size() < 2; ++number) {
      const double time = timeIn(times, static_cast<double>(number)) - start;
      if (time > -kLeeway) kept.push_back(std::round(1000 * std::max(time, 0.0)) / 1000);
    }
    return kept;
  };
  return {later(beats), later(bars)};
}

}  // namespace tetrazoom
