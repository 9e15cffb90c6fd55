// Any regular pulse in a sound, which may be faster or slower than the beat that people would tap.
#pragma once

#include "music/time_series.h"

namespace tetrazoom {

struct Pulse {
  /// For each frame: the frames from one stroke to the next, and from 0 to about 1 how well the onsets repeat
  /// so.
  TimeSeries period, clarity;
};

/// The likeliest way through the autocorrelations of each few seconds, so the tempo may drift or jump.
Pulse pulseOf(const TimeSeries& onsets);

/// The frames, each about `period` after the last, that meet the most of `cue`. This is the dynamic program
/// of Ellis, "Beat tracking by dynamic programming" (2007).
std::vector<int> strokesAlong(const TimeSeries& cue, const TimeSeries& period, double tightness);

/// For each of `size` frames, the usual distance of the strokes around it. There are at least two.
TimeSeries periodOf(const std::vector<int>& strokes, int size);

}  // namespace tetrazoom
