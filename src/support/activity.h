// What a run is doing now, for a display that looks from another thread.
#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <string>
#include <vector>

#include "support/stopwatch.h"

namespace tetrazoom {

class Activities {
 public:
  struct Task {
    /// As "encoding the sound".
    std::string name;
    /// 0 if the amount of work is unknown.
    int64_t total = 0;
    /// How much of it is done. Any thread may ask.
    std::function<int64_t()> done;
    /// The amounts are frames, which are worth showing as such.
    bool countsFrames = false;
  };
  struct Status {
    Task task;
    /// `resumed` was done before it began.
    int64_t done, resumed;
    double seconds;
  };

  /// The oldest first.
  [[nodiscard]] std::vector<Status> now() const;

 private:
  friend class Activity;
  struct Entry {
    Task task;
    int64_t resumed;
    Stopwatch watch;
  };
  mutable std::mutex mutex_;
  std::list<Entry> entries_;
};

/// Lists a task for as long as it lives.
class Activity {
 public:
  Activity(Activities& activities, Activities::Task task);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

 private:
  Activities& activities_;
  std::list<Activities::Entry>::iterator place_;
};

}  // namespace tetrazoom
