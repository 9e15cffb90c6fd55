// Beats and bars, and the times that their numbers stand for.
#pragma once

#include <optional>
#include <vector>

namespace tetrazoom {

/// What a scene says in place of what is heard.
struct GridOverrides {
  std::optional<double> tempo, firstBeat;
  std::optional<int> beatsABar;
};

/// Times are in seconds. Both lists rise, and each has at least two times unless both are empty.
struct BeatGrid {
  [[nodiscard]] bool empty() const { return beats.empty(); }
  /// Beats a minute.
  [[nodiscard]] double tempo() const;
  [[nodiscard]] int beatsABar() const;
  /// They count from 1, may have a fraction, and go on evenly after the last.
  [[nodiscard]] double timeOfBeat(double number) const;
  [[nodiscard]] double timeOfBar(double number) const;

  /// `seconds` is the length of the sound.
  [[nodiscard]] BeatGrid with(const GridOverrides& overrides, double seconds) const;
  /// Those from `start` on, measured from there, in whole milliseconds.
  [[nodiscard]] BeatGrid from(double start) const;

  std::vector<double> beats, bars;
};

}  // namespace tetrazoom
