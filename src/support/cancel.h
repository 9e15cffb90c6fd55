// Cancelling: long loops call check(), which throws Interrupted once a stop was asked for.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "tetrazoom/errors.h"

namespace tetrazoom {

class Cancel {
 public:
  /// Every Cancel also obeys this one, which signal handlers may set.
  static Cancel& process();

  Cancel() = default;
  /// One that requests itself after `patience`.
  explicit Cancel(std::chrono::milliseconds patience) : deadline_(Clock::now() + patience) {}

  /// From now on it is requested whenever `other` is, which must outlive it.
  void obey(const Cancel& other) { superior_ = &other; }
  void request() { requested_ = true; }
  [[nodiscard]] bool requested() const {
    return requested_ || process().requested_ || (superior_ != nullptr && superior_->requested()) ||
           (deadline_ && Clock::now() > *deadline_);
  }
  void check() const {
    if (requested()) throw Interrupted();
  }

 private:
  using Clock = std::chrono::steady_clock;
  std::atomic<bool> requested_ = false;
  std::optional<Clock::time_point> deadline_;
  const Cancel* superior_ = nullptr;
};

}  // namespace tetrazoom
