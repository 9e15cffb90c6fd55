// The flow graph:  limiter → make (parallel) → sequencer → take (serial) → back to the limiter.
#pragma once

#include <functional>
#include <memory>

#include "media/picture.h"

namespace tetrazoom {

struct FrameRange {
  int64_t first = 0, end = 0;
  [[nodiscard]] int64_t size() const { return end - first; }
};

using SharedPicture = std::shared_ptr<const Picture>;

/// Makes up to `inFlight` frames at once and takes them in order. The first exception ends the run. `prepare`
/// gets frames well before they are made, and holds up none.
void runFrameGraph(FrameRange range, size_t inFlight, const std::function<SharedPicture(int64_t)>& make,
                   const std::function<void(SharedPicture)>& take,
                   const std::function<void(int64_t)>& prepare = {});

}  // namespace tetrazoom
