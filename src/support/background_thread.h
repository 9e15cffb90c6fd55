// A thread that is asked to stop, and waited for, when this ends. Apple's library has no std::jthread.
#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <thread>

namespace tetrazoom {

class BackgroundThread {
 public:
  /// Sleeps for that long, and returns true. It returns false as soon as the thread should stop.
  using Pause = std::function<bool(std::chrono::milliseconds)>;

  explicit BackgroundThread(std::function<void(const Pause&)> work)
      : thread_([work = std::move(work), stopped = stop_.get_future()] {
          work([&](std::chrono::milliseconds time) {
            return stopped.wait_for(time) == std::future_status::timeout;
          });
        }) {}
  BackgroundThread(const BackgroundThread&) = delete;
  BackgroundThread& operator=(const BackgroundThread&) = delete;
  ~BackgroundThread() {
    stop_.set_value();
    thread_.join();
  }

 private:
  std::promise<void> stop_;
  std::thread thread_;
};

}  // namespace tetrazoom
