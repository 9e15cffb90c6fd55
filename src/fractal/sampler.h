// The door to the kernel: points in, samples out. It picks the number type for each patch.
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "fractal/launch.h"

namespace tetrazoom {

/// Doubles serve while neighbouring points are at least this far apart, relative to their size.
inline constexpr double kFinestPlainSpacing = 0x1p-33;

/// Samples one rule around one anchor. Safe to share between threads.
class Sampler {
 public:
  /// The reference orbit is computed when a patch first needs it, for spacings down to
  /// e^finestLogSpacing and limits up to `mostIterations`.
  Sampler(OrbitRule rule, BigComplex anchor, double finestLogSpacing, int mostIterations,
          const Cancel& cancel);

  [[nodiscard]] const OrbitRule& rule() const { return rule_; }
  [[nodiscard]] const BigComplex& anchor() const { return anchor_; }

 private:
  friend class PatchSampler;
  [[nodiscard]] Launch launch(const Patch& patch, bool mirrored) const;
  [[nodiscard]] const Reference& reference() const;

  OrbitRule rule_;
  BigComplex anchor_;
  Wide roughAnchor_;
  Complex dynamicParameter_;
  Limits limits_;
  int bits_, iterations_;
  const Cancel& cancel_;
  mutable std::mutex referenceMutex_;
  mutable std::unique_ptr<Reference> reference_;
};

/// Samples one patch, in as many calls as the caller likes. A point's samples do not depend on
/// which other points come with it.
class PatchSampler {
 public:
  PatchSampler(const Sampler& sampler, const Patch& patch) : sampler_(sampler), patch_(patch) {}

  /// Replaces the content of `samples`.
  void sample(const Points& points, Samples& samples);

 private:
  void run(const Points& points, bool mirrored, Samples& samples);

  const Sampler& sampler_;
  Patch patch_;
  std::optional<Launch> launches_[2];  // For each side of the cut.
};

}  // namespace tetrazoom
