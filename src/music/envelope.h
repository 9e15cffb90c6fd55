// A value from 0 to 1 that follows the music through a film.
#pragma once

#include <algorithm>

#include "music/music.h"
#include "music/time_series.h"

namespace tetrazoom {

/// It has a number for each frame, so that every beat reaches the same height, wherever it falls between
/// frames.
class Envelope {
 public:
  /// Times are in seconds.
  struct Shape {
    double fps;
    int frames;
    /// It takes `attack` to rise, before the sound does. After `decay` it has fallen to 1/e.
    double attack, decay;
    /// It is 0 outside these.
    double start, end;
  };

  /// With a peak at each time.
  Envelope(const std::vector<double>& times, const Shape& shape);
  Envelope(const Music::Level& level, const Shape& shape);

  [[nodiscard]] double at(double time) const { return heights_.at(std::max(time, 0.0) * fps_); }
  /// From time 0.
  [[nodiscard]] double areaUntil(double time) const;

 private:
  /// From its height in each frame without attack and decay.
  void follow(std::vector<double> heights, const Shape& shape);

  double fps_;
  TimeSeries heights_;
  std::vector<double> areas_;
};

}  // namespace tetrazoom
