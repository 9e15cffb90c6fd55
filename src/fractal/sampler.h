// What all patches of one rule around one anchor share: limits, reference orbits and tables of returns.
#pragma once

#include <map>
#include <mutex>

#include "fractal/approach.h"
#include "fractal/limits.h"
#include "fractal/typed/typed_sampler.h"

namespace tetrazoom {

/// Doubles serve while neighbouring points are at least this far apart, relative to their size.
inline constexpr double kFinestPlainSpacing = 0x1p-33;

/// Safe to share between threads.
class Sampler {
 public:
  /// The reference orbit is computed when a patch first needs it, for spacings down to e^finestLogSpacing.
  Sampler(OrbitRule rule, BigComplex anchor, double finestLogSpacing, const Cancel& cancel);

  [[nodiscard]] const OrbitRule& rule() const { return rule_; }
  [[nodiscard]] const BigComplex& anchor() const { return anchor_; }
  [[nodiscard]] const Wide& roughAnchor() const { return roughAnchor_; }
  /// Null for a built-in formula. Otherwise it takes the place of approach().
  [[nodiscard]] const TypedSampler* typed() const { return typed_.get(); }
  /// Whether whole regions of a dynamic plane may never end.
  [[nodiscard]] bool hasEndlessRegions() const { return singular_.wanders(); }

  /// Takes a patch as far as its orbits go together, for lanes of doubles. A `mirrored` one is conjugated
  /// onto the anchor's side of the cut. A last resort follows the reference at any depth.
  [[nodiscard]] Approach approach(const Patch& patch, bool mirrored, bool isLastResort) const;
  /// The same launch for lanes of floats, if they give the same picture for all but the orbits they report.
  [[nodiscard]] std::optional<Launch> inFloats(const Launch& launch) const;
  /// About the most memory that it holds on the way to serving `patch`, which it prepares for.
  [[nodiscard]] size_t bytesFor(const Patch& patch) const;
  /// The same if no reference ends before `iterations`.
  static size_t mostBytes(const OrbitRule& rule, int iterations);

 private:
  /// A reference that is long enough for some limit on the iterations.
  struct Guide {
    std::optional<Reference> reference;
    std::shared_ptr<const ReturnTable> returns;
  };

  [[nodiscard]] Launch start(const Patch& patch, bool mirrored) const;
  [[nodiscard]] std::shared_ptr<const Guide> guideFor(int iterations) const;
  [[nodiscard]] std::shared_ptr<const ReturnTable> tableOf(std::span<const Wide> orbit, int rows) const;
  [[nodiscard]] std::shared_ptr<const ReturnTable> singularReturns() const;
  [[nodiscard]] std::shared_ptr<const ReturnTable> ownReturns(const Launch& launch) const;

  OrbitRule rule_;
  BigComplex anchor_;
  Wide roughAnchor_;
  int bits_;
  const Cancel& cancel_;
  Complex dynamicParameter_;
  SingularOrbit singular_;
  Limits limits_;
  std::unique_ptr<const TypedSampler> typed_;

  mutable std::mutex guidesMutex_, singularMutex_;
  mutable std::optional<OrbitRecord> anchorOrbit_;
  /// By their length.
  mutable std::map<size_t, std::shared_ptr<const Guide>> guides_;
  mutable std::shared_ptr<const ReturnTable> singularReturns_;
};

}  // namespace tetrazoom
