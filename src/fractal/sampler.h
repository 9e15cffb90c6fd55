// What all patches of one rule around one anchor share: limits, reference orbits and rebase tables.
#pragma once

#include <map>
#include <mutex>

#include "fractal/depth/series_approximation.h"
#include "fractal/orbit/limits.h"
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
  /// Null for a built-in formula. Otherwise it takes the place of approximate().
  [[nodiscard]] const TypedSampler* typed() const { return typed_.get(); }
  /// Whether whole regions may never end.
  [[nodiscard]] bool hasEndlessRegions() const {
    return typed_ ? typed_->hasEndlessRegions() : singular_.wanders();
  }

  /// Takes a patch as far as its orbits go together, for lanes of doubles. A `mirrored` one is conjugated
  /// onto the anchor's side of the cut. A last resort follows the reference at any depth.
  [[nodiscard]] SeriesApproximation approximate(const Patch& patch, bool mirrored, bool isLastResort) const;
  /// The same launch for lanes of floats, if they give the same picture for all but the orbits they report.
  [[nodiscard]] std::optional<Launch> inFloats(const SeriesApproximation& approximation) const;
  /// About the most memory that it holds on the way to serving `patch`, which it prepares for.
  [[nodiscard]] size_t bytesFor(const Patch& patch) const;
  /// The same if no reference ends before `iterations`.
  static size_t mostBytes(const OrbitRule& rule, int64_t iterations);

 private:
  /// What serves some limit on the iterations.
  struct Perturbation {
    std::shared_ptr<const Reference> reference;
    std::shared_ptr<const RebaseTable> rebases;
  };

  [[nodiscard]] Launch start(const Patch& patch, bool mirrored) const;
  [[nodiscard]] Perturbation perturbationFor(int64_t iterations) const;
  [[nodiscard]] std::shared_ptr<const RebaseTable> tableOf(const RebaseTable::NextValue& nextValue,
                                                           int rows) const;
  [[nodiscard]] std::shared_ptr<const RebaseTable> singularRebases() const;
  [[nodiscard]] std::shared_ptr<const RebaseTable> ownRebases(const Launch& launch) const;

  OrbitRule rule_;
  BigComplex anchor_;
  Wide roughAnchor_;
  int bits_;
  const Cancel& cancel_;
  Complex dynamicParameter_;
  SingularOrbit singular_;
  Limits limits_;
  std::unique_ptr<const TypedSampler> typed_;

  mutable std::mutex referenceMutex_, singularMutex_;
  /// The longest so far.
  mutable std::shared_ptr<const Reference> reference_;
  /// On the parameter plane, by the steps of the reference that they cover.
  mutable std::map<int64_t, std::shared_ptr<const RebaseTable>> anchorRebases_;
  mutable std::shared_ptr<const RebaseTable> singularRebases_;
};

}  // namespace tetrazoom
