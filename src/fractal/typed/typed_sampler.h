// Samples a typed formula around one anchor.
//
// Each point is tried in the cheapest way that may do: in floats and doubles, or beside the anchor's
// reference; then beside that of its patch's centre, and of a small cell; then as its own reference, with
// ever more digits.
#pragma once

#include "fractal/orbit/trail.h"
#include "support/cancel.h"
#include "support/memo.h"

namespace tetrazoom {

class TypedReferences;
class Programs;
struct SharedSteps;

/// What one patch has needed so far.
struct TypedCells {
  /// References for parts of it, by the try and the part's middle.
  std::map<std::tuple<int, int, int>, std::shared_ptr<const TypedReferences>> references;
  int untrusted = 0;
  /// Once they have been looked for; null if there are none.
  std::optional<std::shared_ptr<const SharedSteps>> sharedSteps;
};

/// Safe to share between threads. The rule and `cancel` must outlive it.
class TypedSampler {
 public:
  /// `bits` resolve the finest patch.
  TypedSampler(const OrbitRule& rule, BigComplex anchor, int bits, const Cancel& cancel);

  /// Appends to `samples`. An orbit that no number of digits makes true is undecided; throws UsageError if
  /// a patch has many.
  void sample(const Patch& patch, const Points& points, TypedCells& cells, Samples& samples) const;
  /// With a memory or a jump, orbits may be drawn to a closed curve or a chaotic set, where they never
  /// settle.
  [[nodiscard]] bool hasEndlessRegions() const;
  /// As Sampler::bytesFor.
  [[nodiscard]] size_t bytesFor(const Patch& patch) const;
  static size_t mostBytes(const OrbitRule& rule, int64_t iterations);

 private:
  [[nodiscard]] bool isDeep(const Patch& patch) const;
  [[nodiscard]] const TypedReferences& sharedReferences(int64_t iterations) const;
  /// Of the point at `position` on the patch. It adds its steps to those that `samples` counts.
  [[nodiscard]] std::shared_ptr<const TypedReferences> referencesAt(const Patch& patch, Complex position,
                                                                    int bits, bool isPrivate,
                                                                    Samples& samples) const;
  /// Takes each point through the tries from `attempt` on.
  void sampleFrom(int attempt, const Patch& patch, const Points& points, TypedCells& cells,
                  Samples& samples) const;
  void sampleAlone(const Patch& patch, Complex position, TypedCells& cells, Samples& samples) const;

  const OrbitRule& rule_;
  BigComplex anchor_;
  int bits_;
  const Cancel& cancel_;
  std::shared_ptr<const Programs> programs_;
  Limits limits_;
  /// By their length. None is ever dropped: there is at most one for each doubling.
  mutable Memo<int64_t, std::shared_ptr<const TypedReferences>> shared_;
};

}  // namespace tetrazoom
