// A progress bar on a terminal, and a plain line every few seconds anywhere else.
#pragma once

#include <cstdint>
#include <string>

#include "support/stopwatch.h"

namespace tetrazoom {

class Progress {
 public:
  Progress(int64_t total, bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Frames that an earlier run did; they do not count towards the speed.
  void resumeFrom(int64_t frames) { resumed_ = frames; }
  /// `done` counts this run's frames.
  void show(int64_t done, const std::string& label = {});

 private:
  int64_t total_, resumed_ = 0, shown_ = -1;
  bool quiet_, terminal_;
  Stopwatch watch_;
  double shownAt_ = 0;
};

}  // namespace tetrazoom
