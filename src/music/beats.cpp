#include "music/beats.h"

#include <algorithm>
#include <cmath>

#include "music/pulse.h"

namespace tetrazoom {
namespace {

constexpr size_t kFewestBeats = 6;
/// A beat that comes 4% early then costs as much as a usual accent brings.
constexpr double kTightness = 600;

/// A cue on the pulse's own clock, in which a tempo that drifts is steady.
class Rhythm {
 public:
  Rhythm(const TimeSeries& cue, const std::vector<int>& strokes) {
    const TimeSeries smooth = cue.averaged(1).averaged(1);
    const TimeSeries warped(kSteps * (static_cast<int>(strokes.size()) - 1), [&](int k) {
      return smooth.at(
          std::lerp(strokes[k / kSteps], strokes[k / kSteps + 1], static_cast<double>(k % kSteps) / kSteps));
    });
    values_ =
        TimeSeries(warped.size(), [&, mean = warped.mean()](int k) { return warped[k] - mean; }).normalized();
  }

  /// Up to 1: how well it repeats after so many strokes.
  [[nodiscard]] double repeats(double strokes) const {
    return values_.autocorrelation(static_cast<int>(std::lround(strokes * kSteps))) / values_.size();
  }
  /// After bars of three or four such beats.
  [[nodiscard]] double repeatsInBars(double beat) const {
    return std::max(repeats(4 * beat) + repeats(8 * beat), repeats(3 * beat) + repeats(6 * beat)) / 2;
  }
  /// Its mean on an even grid, which is laid anew every few strokes.
  [[nodiscard]] double onGrid(double strokes) const {
    const auto period = static_cast<int>(std::lround(strokes * kSteps));
    const int points = std::max(std::min(24 * kSteps, values_.size()) / period, 1);
    const TimeSeries means(std::max((values_.size() - points * period) / (8 * kSteps), 1), [&](int part) {
      return TimeSeries(period,
                        [&](int phase) {
                          return TimeSeries(
                                     points,
                                     [&](int k) { return values_[8 * kSteps * part + phase + k * period]; })
                              .mean();
                        })
          .quantile(1);
    });
    return means.mean();
  }

 private:
  static constexpr int kSteps = 48;
  TimeSeries values_;
};

/// The length of the beat, in strokes of the pulse. The weights were fitted as those of the accents were.
double beatIn(const std::vector<int>& strokes, double period, const Cues& cues) {
  const Rhythm onsets(cues.onsets, strokes), drums(cues.strokes, strokes), bass(cues.bass, strokes),
      harmony(cues.harmony, strokes), accents(cues.accents, strokes);
  std::vector<Rhythm> pitches;
  for (const TimeSeries& pitch : cues.pitches) {
    pitches.emplace_back(
        TimeSeries(cues.onsets.size(),
                   [&](int k) { return pitch.at(static_cast<double>(k) / Features::kFramesATone); }),
        strokes);
  }
  const auto tuneRepeats = [&](double bar) {
    double sum = 0;
    for (const Rhythm& pitch : pitches)
      sum += pitch.repeats(bar) + pitch.repeats(2 * bar) + pitch.repeats(4 * bar) + pitch.repeats(8 * bar);
    return sum / 4 / static_cast<double>(pitches.size());
  };
  const auto likelihoodOf = [&](double beat) {
    const double octaves = std::log2(60 * Features::kRate / (beat * period) / 120);
    // Twelve beats are whole bars of any usual kind.
    return octaves * (1.6 - 2.8 * octaves) + 3.5 * onsets.repeats(beat) + 0.8 * drums.onGrid(beat) +
           4 * harmony.repeatsInBars(beat) + 2 * accents.repeatsInBars(beat) + 3 * bass.repeats(12 * beat) -
           3.9 * bass.repeats(beat / 3) - 0.5 * bass.repeats(beat / 2) + 0.3 * accents.onGrid(beat) +
           8.5 * std::max(tuneRepeats(4 * beat), 0.7 * tuneRepeats(3 * beat)) +
           (std::remainder(std::log2(beat), 1) == 0 ? 0.3 : 0);
  };
  return std::ranges::max(std::array{1.0, 1.0 / 2, 2.0 / 3, 3.0 / 4, 4.0 / 3, 3.0 / 2, 2.0}, {},
                          likelihoodOf);
}

/// A straight line through its neighbours places a beat better than its own frame does, unless the tempo
/// jumps.
std::vector<double> evenTimesOf(const std::vector<int>& frames) {
  constexpr double kMostShift = 2;
  const auto count = static_cast<int>(frames.size());
  std::vector<double> times;
  for (int k = 0; k < count; ++k) {
    const int reach = std::min({k, count - 1 - k, 3});
    const double even =
        TimeSeries(2 * reach + 1, [&](int other) { return frames[k + other - reach] - frames[k]; }).mean();
    times.push_back((frames[k] + (std::abs(even) < kMostShift ? even : 0)) / Features::kRate);
  }
  return times;
}

}  // namespace

std::vector<double> beatsOf(const Cues& cues) {
  // Speech and free time reach about 0.12, and music with a beat has 0.3 or more.
  constexpr double kLeastClarity = 0.19;
  const int size = cues.onsets.size();
  if (size == 0) return {};
  const TimeSeries onsets = cues.onsets.averaged(1).averaged(1);
  const Pulse pulse = pulseOf(cues.onsets);
  if (pulse.clarity.averaged(5 * Features::kRate).quantile(0.75) < kLeastClarity) return {};
  const std::vector<int> strokes = strokesAlong(cues.onsets, pulse.period, kTightness * 2 / 3);
  if (strokes.size() < kFewestBeats) return {};
  const TimeSeries measured = periodOf(strokes, size);
  const double beat = beatIn(strokes, measured.quantile(0.5), cues);
  const TimeSeries period(size, [&](int k) { return beat * measured[k]; });
  // In swing, the beat is the note after the short gap, however strong the other is.
  const TimeSeries cue(size, [&](int k) {
    const double swing = onsets.at(k - period[k] / 3) - onsets.at(k + period[k] / 3);
    return cues.accents[k] + 0.8 * swing * std::min(cues.onsets[k], 1.5);
  });
  std::vector<int> beats = strokesAlong(cue, period, kTightness);

  const auto isHeard = [&](int frame) {
    return onsets[frame] > 0.25 && pulse.clarity[frame] > kLeastClarity / 2;
  };
  while (!beats.empty() && !isHeard(beats.back())) beats.pop_back();
  beats.erase(beats.begin(), std::ranges::find_if(beats, isHeard));
  if (beats.size() < kFewestBeats) return {};
  return evenTimesOf(beats);
}

}  // namespace tetrazoom
