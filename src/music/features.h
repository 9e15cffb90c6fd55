// What the search for beats, bars and sections needs of a sound, a hundred times a second.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "music/time_series.h"

namespace tetrazoom {

struct Features {
  static constexpr int kSampleRate = 24000, kRate = 100;
  /// Pitch needs a longer window, so there is one Tone for so many frames.
  static constexpr int kFramesATone = 5;

  /// The spectrum has so many ranges. Each but the last ends at one of these frequencies.
  static constexpr int kRanges = 6;
  static constexpr std::array<double, kRanges - 1> kRangeEnds = {100, 230, 700, 2000, 5000};

  struct Frame {
    /// Spectral flux: how far the spectrum has just risen, on a logarithmic scale.
    std::array<float, kRanges> onset;
    /// The mean square of the samples.
    std::array<float, kRanges> power;
  };
  /// The strength of each of the twelve pitch classes.
  using Chroma = std::array<float, 12>;
  struct Tone {
    Chroma bass, upper;
    /// The power in each octave from 40 Hz.
    std::array<float, 8> octaves;
  };

  [[nodiscard]] double seconds() const { return static_cast<double>(frames.size()) / kRate; }
  /// Over the ranges from `first` to before `end`.
  [[nodiscard]] TimeSeries sumOf(std::array<float, kRanges> Frame::*part, int first, int end) const;
  /// The power, with less weight on the bass, as the ear gives it.
  [[nodiscard]] TimeSeries loudness() const;
  /// The mean between two times.
  [[nodiscard]] Tone toneBetween(double from, double to) const;

  std::vector<Frame> frames;
  std::vector<Tone> tones;
};

/// `read` fills a span with the next mono samples, and returns false once there were none left.
Features featuresOf(const std::function<bool(std::span<float>)>& read);

/// From 0 for the same pitches, to 1 for none in common.
double harmonicDistance(const Features::Chroma& a, const Features::Chroma& b);
/// The mean square of the differences between their octaves, in decibels. Faint octaves count for little.
double timbreDistance(const Features::Tone& a, const Features::Tone& b);

}  // namespace tetrazoom
