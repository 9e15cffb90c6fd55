// The door to the kernel: points in, samples out.
//
// Each point is tried in the cheapest numbers that may do: floats, then doubles, then alone beside the
// reference. Lanes report an orbit that their numbers have glitched, and it goes on to the next.
#pragma once

#include "fractal/sampler.h"

namespace tetrazoom {

/// Samples one patch, in as many calls as the caller likes. A point's samples do not depend on
/// which other points come with it.
class PatchSampler {
 public:
  PatchSampler(const Sampler& sampler, const Patch& patch);

  /// Replaces the content of `samples`.
  void sample(const Points& points, Samples& samples);

 private:
  /// The patch as seen from one side of the cut.
  struct Side {
    SeriesApproximation approximation;
    std::optional<Launch> floats;
  };

  void sampleBuiltIn(const Points& points, Samples& samples);
  void sampleSide(const Points& points, bool mirrored, Samples& samples);
  void sampleInDoubles(const Launch& launch, const Points& points, bool mirrored, Samples& samples) const;

  const Sampler& sampler_;
  Patch patch_;
  int leadSteps_;
  std::optional<Side> sides_[2];
  TypedCells cells_;
};

}  // namespace tetrazoom
