#include "music/cues.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tetrazoom {
namespace {

/// Frames on either side that set what is usual.
constexpr int kSurroundings = 3 * Features::kRate;

/// The peaks of the flux in some ranges.
TimeSeries onsetsIn(const Features& features, int first, int end) {
  // A steady tone ripples by less than this, and would otherwise have a beat.
  constexpr double kLeastFlux = 0.03;
  const TimeSeries flux = features.sumOf(&Features::Frame::onset, first, end), level = flux.averaged(20);
  const auto excess = [&](int k) { return std::max(flux[k] - level[k], 0.0); };
  const TimeSeries peaks(flux.size(),
                         [&](int k) { return (excess(k - 1) + 2 * excess(k) + excess(k + 1)) / 4; });
  const TimeSeries usual = peaks.squared().averaged(kSurroundings);
  const double floor = 0.1 * peaks.rms() + kLeastFlux;
  return {flux.size(), [&](int k) { return peaks[k] / (std::sqrt(usual[k]) + floor); }};
}

/// How much louder some ranges are in the `span` frames after each than in those before.
TimeSeries stepsIn(const Features& features, int first, int end, int span, const TimeSeries& whole) {
  const TimeSeries power = features.sumOf(&Features::Frame::power, first, end);
  const TimeSeries size(power.size(), [&](int k) { return std::sqrt(power[k]); });
  const TimeSeries near = size.averaged(span / 2), usual = power.averaged(kSurroundings);
  return {size.size(), [&](int k) {
            return (near[k + span / 2 + 1] - near[k - span / 2 - 2]) /
                   (std::sqrt(usual[k]) + 0.1 * std::sqrt(whole[k]) + 1e-6);
          }};
}

/// How far the pitches of the `seconds` after each frame differ from those before.
TimeSeries changesOf(const Features& features, Features::Chroma Features::Tone::*voice, double seconds) {
  constexpr double kStep = static_cast<double>(Features::kFramesATone) / Features::kRate;
  const TimeSeries distances(static_cast<int>(features.tones.size()), [&](int k) {
    const double time = k * kStep;
    return harmonicDistance(features.toneBetween(time - seconds, time).*voice,
                            features.toneBetween(time + kStep, time + kStep + seconds).*voice);
  });
  const TimeSeries level = distances.averaged(8);
  const TimeSeries peaks(distances.size(), [&](int k) { return distances[k] - level[k]; });
  const double scale = 1 / (peaks.rms() + 0.02);
  return {static_cast<int>(features.frames.size()),
          [&](int k) { return scale * peaks.at(static_cast<double>(k) / Features::kFramesATone); }};
}

}  // namespace

Cues::Cues(const Features& features)
    : onsets(onsetsIn(features, 0, Features::kRanges)), strokes(onsetsIn(features, 4, 5)) {
  using Tone = Features::Tone;
  const int size = onsets.size();
  const auto isOnset = [&](int k) { return std::min(onsets[k], 1.5); };
  const TimeSeries whole =
      features.sumOf(&Features::Frame::power, 0, Features::kRanges).averaged(kSurroundings);
  const TimeSeries kicks = stepsIn(features, 0, 2, 1, whole), heldBass = stepsIn(features, 0, 2, 40, whole),
                   cymbals = stepsIn(features, 4, 6, 14, whole);
  const TimeSeries roots = changesOf(features, &Tone::bass, 1),
                   bassNotes = changesOf(features, &Tone::bass, 0.2),
                   notes = changesOf(features, &Tone::upper, 0.2);
  bass = {size, [&](int k) { return 5 * std::max(kicks[k], 0.0); }};
  harmony = {size, [&](int k) { return isOnset(k) * (roots[k] + notes[k]); }};
  const std::vector<Tone>& tones = features.tones;
  for (size_t pitch = 0; pitch < Features::Chroma().size(); ++pitch) {
    const auto sizeAt = [&](int k) { return std::sqrt(tones[k].bass[pitch] + tones[k].upper[pitch]); };
    pitches.emplace_back(static_cast<int>(tones.size()),
                         [&](int k) { return sizeAt(k) - sizeAt(std::max(k - 2, 0)); });
  }
  // The weights were fitted to MIDI and tracker music. A cymbal that rings on tends to lie between beats.
  accents = TimeSeries(size, [&](int k) {
              return 0.7 * onsets[k] + 0.63 * strokes[k] + 0.43 * bass[k] +
                     isOnset(k) * (2 * roots[k] + 1.9 * bassNotes[k] + 1.2 * notes[k] + 3 * heldBass[k] -
                                   2.1 * cymbals[k]);
            }).normalized();
}

}  // namespace tetrazoom
