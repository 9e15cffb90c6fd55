#pragma once

#include <atomic>
#include <chrono>

namespace tetrazoom {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Adds its own lifetime to `total`.
class StageTimer {
 public:
  explicit StageTimer(std::atomic<double>& total) : total_(total) {}
  StageTimer(const StageTimer&) = delete;
  StageTimer& operator=(const StageTimer&) = delete;
  ~StageTimer() { total_ += watch_.seconds(); }

 private:
  std::atomic<double>& total_;
  Stopwatch watch_;
};

}  // namespace tetrazoom
