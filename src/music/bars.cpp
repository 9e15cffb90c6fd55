#include "music/bars.h"

#include <algorithm>
#include <cmath>

namespace tetrazoom {
namespace {

TimeSeries standardized(const TimeSeries& series, double leastSpread) {
  const TimeSeries level = series.averaged(12);
  const TimeSeries centered(series.size(), [&](int k) { return series[k] - level[k]; });
  return {series.size(), [&, spread = centered.rms() + leastSpread](int k) { return centered[k] / spread; }};
}

/// For each beat, how much speaks for a bar's start: a new chord, a new sound, and the bass but no snare.
TimeSeries evidenceOf(const std::vector<double>& beats, const Features& features, const Cues& cues) {
  const auto count = static_cast<int>(beats.size());
  const auto changes = [&](int span, auto distance) {
    return standardized({count,
                         [&](int k) {
                           if (k < span || k + span >= count) return 0.0;
                           return distance(features.toneBetween(beats[k - span], beats[k]),
                                           features.toneBetween(beats[k], beats[k + span]));
                         }},
                        0.02);
  };
  const auto onBeats = [&](const TimeSeries& cue) {
    const TimeSeries near = cue.averaged(3);
    return standardized({count, [&](int k) { return near.at(beats[k] * Features::kRate); }}, 0.2);
  };
  using Tone = Features::Tone;
  const auto ofChords = [](const Tone& a, const Tone& b) {
    return 0.33 * harmonicDistance(a.bass, b.bass) + harmonicDistance(a.upper, b.upper);
  };
  const TimeSeries chords = changes(2, ofChords), longChords = changes(4, ofChords),
                   sounds = changes(4, [](const Tone&a, const Tone&b) { return timbreDistance(a, b) / 100; }),
                   bass = onBeats(cues.bass), snares = onBeats(cues.strokes);
  return {count, [&](int k) {
            return 0.33 * chords[k] + 0.71 * longChords[k] + 0.5 * sounds[k] + 0.3 * bass[k] -
                   0.21 * snares[k] + (k == 0 ? 4 : 0);
          }};
}

struct Counting {
  std::vector<int> starts;
  double evidence = 0;
};

Counting countedIn(int meter, const TimeSeries& evidence) {
  constexpr double kOddBarCost = 8.5;
  // The best counting that has a bar's start at each beat. The last bar may reach past the end.
  std::vector<double> totals(evidence.size() + meter);
  std::vector<int> sources(totals.size(), -1);
  for (int k = 0; k < std::ssize(totals); ++k) {
    const auto totalFrom = [&](int from) { return totals[from] - (k - from == meter ? 0 : kOddBarCost); };
    for (int from = k - meter; from >= 0 && from < k; ++from) {
      if (sources[k] < 0 || totalFrom(from) > totalFrom(sources[k])) sources[k] = from;
    }
    totals[k] = (sources[k] < 0 ? 0 : totalFrom(sources[k])) + evidence[k];
  }
  const auto end = std::max_element(totals.end() - meter, totals.end());
  Counting counting{.evidence = *end};
  for (int k = sources[end - totals.begin()]; k >= 0; k = sources[k]) {
    if (k < evidence.size()) counting.starts.push_back(k);
  }
  std::ranges::reverse(counting.starts);
  return counting;
}

}  // namespace

std::vector<double> barsOf(const std::vector<double>& beats, const Features& features, const Cues& cues) {
  if (beats.empty()) return {};
  const TimeSeries evidence = evidenceOf(beats, features, cues);
  const Counting three = countedIn(3, evidence), four = countedIn(4, evidence);
  std::vector<double> bars;
  // Bars of four are far commoner.
  for (const int k : (three.evidence > 1.9 * four.evidence + 2 ? three : four).starts)
    bars.push_back(beats[k]);
  return bars;
}

}  // namespace tetrazoom
