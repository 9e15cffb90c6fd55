// The studio's one video render, on a thread of its own.
#pragma once

#include <thread>

#include "pipeline/renderer.h"
#include "support/stopwatch.h"

namespace tetrazoom {

class BackgroundRender {
 public:
  struct Report {
    /// idle, running, done, cancelled or failed.
    std::string state = "idle";
    std::string error;
    int64_t done = 0, total = 0;
    double seconds = 0;
  };

  BackgroundRender() = default;
  BackgroundRender(const BackgroundRender&) = delete;
  BackgroundRender& operator=(const BackgroundRender&) = delete;
  ~BackgroundRender() { cancel(); }

  /// Throws while another is running.
  void start(Scene scene, const fs::path& file, RunOptions options);
  void cancel();
  [[nodiscard]] Report report() const;

 private:
  mutable std::mutex mutex_;
  Report report_;
  std::unique_ptr<Run> run_;
  std::jthread thread_;  // Last, so that it ends before the rest.
};

}  // namespace tetrazoom
