// What a run did, where its time went, and what it is doing.
#pragma once

#include <atomic>
#include <cstdint>

#include "support/activity.h"

namespace tetrazoom {

struct Stats {
  std::atomic<int64_t> frames = 0, pixels = 0, orbits = 0, glitches = 0;
  /// As Samples::kernelsRun.
  std::atomic<uint32_t> kernels = 0;
  /// Seconds, summed over threads. `encode` is time spent waiting for the encoder or an image file.
  std::atomic<double> sample = 0, color = 0, filter = 0, overlay = 0, convert = 0, encode = 0;
  /// The same, spent waiting for a tile that another thread is making, and for the lock of the store.
  std::atomic<double> tileWait = 0, lockWait = 0;
  Activities activities;
};

}  // namespace tetrazoom
