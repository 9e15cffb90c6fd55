// What marks a beat, frame by frame. Each is about 1 where it is usual, whatever the sound's level.
#pragma once

#include "music/features.h"
#include "music/time_series.h"

namespace tetrazoom {

struct Cues {
  explicit Cues(const Features& features);

  /// Notes that begin: any, and those from 2 to 5 kHz, where a drum's stroke is.
  TimeSeries onsets, strokes;
  /// How far the bass has just risen.
  TimeSeries bass;
  /// Onsets at which the pitches change.
  TimeSeries harmony;
  /// For each pitch class, how far it has just risen. These have a number for each Tone.
  std::vector<TimeSeries> pitches;
  /// All that tells a beat from the notes between beats.
  TimeSeries accents;
};

}  // namespace tetrazoom
