// What can be heard in a sound file: its beats, its sections, and how loud it is.
#pragma once

#include <map>
#include <memory>

#include "music/beat_grid.h"
#include "support/files.h"

namespace tetrazoom {

/// The longest sound that is listened to, in seconds.
inline constexpr double kLongestMusic = 2 * 3600;

/// A part that sounds alike throughout, such as a verse or a drop.
struct MusicSection {
  double start = 0;
  /// From 0 for silence, to 1 for the loudest and busiest of the piece.
  double energy = 0;
};

struct Music {
  /// A byte for each 1/kLevelRate seconds: 0 where the piece is at its quietest, and 255 at its loudest.
  using Level = std::string;
  static constexpr int kLevelRate = 50;

  /// Those from `start` on, measured from there.
  [[nodiscard]] std::vector<MusicSection> sectionsFrom(double start) const;

  double seconds = 0;
  BeatGrid grid;
  std::vector<MusicSection> sections;
  /// By the names in kLevelNames.
  std::map<std::string, Level> levels;
};
inline const std::vector<std::string> kLevelNames = {"loudness", "bass", "mid", "treble"};

/// It is remembered until the file changes. Throws UsageError if that has no sound, or too long a one.
std::shared_ptr<const Music> listenTo(const fs::path& file);

}  // namespace tetrazoom
