// The shape of a film in time: where it is quiet, where it plunges, and where its places should end. It
// follows the music, or else an arc of its own.
#pragma once

#include <string>

#include "music/music.h"

namespace tetrazoom {

class Score {
 public:
  struct Part {
    double start, end;
    /// From 0 for the film's quietest, to 1 for its loudest.
    double energy;
    /// It starts with a leap of energy.
    bool isDrop;
  };

  /// `grid` and `sections` are empty for a film without music.
  Score(double seconds, BeatGrid grid, const std::vector<MusicSection>& sections);

  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] const BeatGrid& grid() const { return grid_; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] const Part& partAt(double time) const;
  /// The times that a keyframe may have: the bars, or every two seconds where there are none. From 0 to the
  /// end.
  [[nodiscard]] const std::vector<double>& marks() const { return marks_; }
  /// Those of the marks at which the camera should leave a place. The last is the end.
  [[nodiscard]] const std::vector<double>& departures() const { return departures_; }
  [[nodiscard]] double markNear(double time) const;
  /// As `bar 9`, or else in seconds.
  [[nodiscard]] std::string timeText(double time) const;

  /// From where the camera holds back for a drop, and until when it plunges.
  [[nodiscard]] double holdBefore(const Part& drop) const;
  [[nodiscard]] double plungeAfter(const Part& drop) const;
  /// How far the camera should zoom.
  [[nodiscard]] double doublingsBetween(double start, double end) const;

 private:
  void addMarks();
  void addParts(const std::vector<MusicSection>& sections, bool mayDrop);
  void addDepartures();
  [[nodiscard]] double speedAt(double time) const;

  double seconds_;
  BeatGrid grid_;
  std::vector<Part> parts_;
  std::vector<double> marks_, departures_;
};

}  // namespace tetrazoom
