// Work that a request waits for, and that another request can stop.
#pragma once

#include "pipeline/renderer.h"

namespace tetrazoom {

class Errands {
 public:
  explicit Errands(RunOptions options) : options_(options) {}

  /// Stops the last one of that name. An empty name is nobody's.
  std::shared_ptr<Run> begin(const std::string& name) {
    auto run = std::make_shared<Run>();
    run->options = options_;
    if (name.empty()) return run;
    const std::scoped_lock lock(mutex_);
    std::erase_if(runs_, [](const auto& entry) { return entry.second.expired(); });
    if (const std::shared_ptr<Run> last = runs_[name].lock()) last->cancel.request();
    runs_[name] = run;
    return run;
  }

  void stop(const std::string& name) { begin(name); }

 private:
  RunOptions options_;
  std::mutex mutex_;
  std::map<std::string, std::weak_ptr<Run>> runs_;
};

}  // namespace tetrazoom
