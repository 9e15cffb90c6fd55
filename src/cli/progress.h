// Shows what a command is doing whenever it has been silent for a while: as a bar on a terminal, and as plain
// lines anywhere else.
#pragma once

#include <memory>

#include "cli/arguments.h"

namespace tetrazoom {

/// It has a thread of its own, and watches std::cout and std::cerr so that no message lands in its bar.
class Progress {
 public:
  /// `usual` is shown while the run lists no activity. If it is empty, nothing is shown at all.
  Progress(const Arguments& arguments, const Run& run, std::string usual);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

 private:
  class Display;
  std::unique_ptr<Display> display_;
};

/// Lists the run's frames as an activity. In a log, it ends with a line that has their speed.
class FrameCount {
 public:
  /// `resumed` were done by an earlier run.
  FrameCount(const Arguments& arguments, Run& run, int64_t total, int64_t resumed);
  FrameCount(const FrameCount&) = delete;
  FrameCount& operator=(const FrameCount&) = delete;
  ~FrameCount();

 private:
  const Arguments& arguments_;
  const Run& run_;
  Activity activity_;
};

}  // namespace tetrazoom
