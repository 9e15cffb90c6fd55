// Cancelling: long loops call check(), which throws Interrupted once a stop was asked for.
#pragma once

#include <atomic>

#include "tetrazoom/errors.h"

namespace tetrazoom {

class Cancel {
 public:
  /// Every Cancel also obeys this one, which signal handlers may set.
  static Cancel& process();

  void request() { requested_ = true; }
  [[nodiscard]] bool requested() const { return requested_ || process().requested_; }
  void check() const {
    if (requested()) throw Interrupted();
  }

 private:
  std::atomic<bool> requested_ = false;
};

}  // namespace tetrazoom
