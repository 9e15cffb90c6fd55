// While colours stand still, a sample's light changes slowly: with the scale, which fades dust, and with the
// rotation. So a tile is lit at fixed moments, and the frames between two of them blend those.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "support/raw_vector.h"
#include "timeline/timeline.h"

namespace tetrazoom {

struct LitMoment {
  double time;
  View view;
};

/// The moments before and after a frame.
struct LitInterval {
  std::array<LitMoment, 2> ends;
  /// The share of the second.
  double fraction;
};

/// The longest interval whose ends blend to the light of `state`, if there is one.
std::optional<LitInterval> litIntervalOf(const Timeline& timeline, const FrameState& state);

/// One tile's light at the ends of one interval. Safe to share between threads.
class KeptLight {
 public:
  /// A word for each sample.
  using Words = RawVector<uint32_t>;
  using Ends = std::array<std::shared_ptr<const Words>, 2>;

  /// `make` lights the tile at the first or the second end.
  Ends at(const LitInterval& interval, const std::function<Words(size_t end)>& make);

 private:
  std::mutex mutex_;
  std::array<double, 2> times_{};
  Ends ends_;
};

}  // namespace tetrazoom
