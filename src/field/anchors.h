// The points whose reference orbits serve a scene's frames.
#pragma once

#include <map>
#include <mutex>

#include "fractal/sampler.h"
#include "shading/sweep.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// A sampler around the centre of one frame, for spacings down to `density` samples a pixel.
std::shared_ptr<const Sampler> samplerFor(const FrameState& state, double density, const Cancel& cancel);

/// Safe to share between threads.
class Anchors {
 public:
  static constexpr size_t kMostKept = 9;
  /// Of one anchor, in a sweep.
  static constexpr size_t kMostBands = 2;

  struct Anchor {
    /// Without one, it serves one frame alone.
    std::optional<int64_t> id;
    std::shared_ptr<const Sampler> sampler;
  };

  Anchors(const Timeline& timeline, const Cancel& cancel);

  /// The first frame's, with the whole scene's range of bailouts.
  [[nodiscard]] const OrbitRule& sharedRule() const { return sharedRule_; }
  /// For a frame whose samples are e^logSpacing apart, in a scene whose orbits do not change with time.
  /// In a sweep, its sampler has at least the levels in `bailouts`.
  [[nodiscard]] Anchor forFrame(const FrameState& state, double logSpacing, Sweep::Range bailouts = {});
  /// For a camera that never moves.
  [[nodiscard]] std::shared_ptr<const Sampler> atCenter(const FrameState& state) {
    return shared(1, state.view.center);
  }

 private:
  [[nodiscard]] std::shared_ptr<const Sampler> shared(int64_t id, const BigComplex& anchor,
                                                      Sweep::Range bailouts = {});

  const Timeline& timeline_;
  const Cancel& cancel_;
  OrbitRule sharedRule_;
  std::mutex mutex_;
  /// By the id, with the latest band last.
  std::map<int64_t, std::vector<std::shared_ptr<const Sampler>>> samplers_;
};

}  // namespace tetrazoom
