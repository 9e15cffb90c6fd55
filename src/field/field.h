// The lattices that each frame reads, as a SamplingPlan has them.
#pragma once

#include "field/anchors.h"
#include "field/lattice_view.h"
#include "field/sampling_plan.h"
#include "field/survey.h"
#include "support/memo.h"
#include "support/threads.h"

namespace tetrazoom {

/// The lattice whose samples lie `density` to a pixel, evenly within each pixel, relative to the view's
/// centre.
Placement alignedWith(const View& view, double density);

class Field {
 public:
  Field(const Timeline& timeline, Anchors& anchors, SamplingPlan plan, size_t framesInFlight,
        const Cancel& cancel, Stats& stats);

  /// Bytes of store beyond which a run gets no faster: at most, for most videos, and at a flat frame's
  /// moment.
  [[nodiscard]] size_t usefulBytes() const { return usefulBytesAt(density_, fastestZoom_); }
  [[nodiscard]] size_t usualBytes() const {
    return usefulBytesAt(measureMip_ ? kLeastMeasuredDensity : density_, 0);
  }
  [[nodiscard]] size_t usefulBytes(std::span<const LatticeView> lattices) const;

  /// The most that one frame asks of its painter.
  struct Load {
    double density;
    /// Moments in a frame, and for each the lattices whose tiles serve that frame alone.
    int moments, ownLattices;
    size_t facetPlanes;
    /// The most rows of ground that a frame reads; 0 for a scene that is no landscape.
    int groundRows;
  };
  [[nodiscard]] Load load() const;
  struct ReferenceBytes {
    size_t shared = 0, perFrame = 0;
    /// They outgrew the memory budget before they ended, and these are the sizes at the iteration limit.
    bool isWorstCase = false;
  };
  /// The memory of reference orbits, for one frame or for all. Their length shows only by computing them.
  [[nodiscard]] ReferenceBytes referenceBytes(std::optional<double> only);

  /// Measures the mips of a later frame.
  void prepare(double time);
  /// The frame at `time`. Safe to call from several threads.
  std::vector<LatticeView> latticesAt(double time);
  /// The same for a frame that needs heights; for any other it is empty.
  std::vector<Ground> groundsAt(double time);

 private:
  using Reuse = SamplingPlan::Reuse;
  /// What a mip needs for one stay of the camera. So it changes only within a hand-over.
  struct Needs {
    int64_t iterations;
    /// As SamplingPlan::density.
    double density;
  };
  struct Stay {
    SharedWork measuring;
    Needs needs{};
  };

  /// `speed` is in doublings a second.
  [[nodiscard]] size_t usefulBytesAt(double leastDensity, double speed) const;
  /// Whether frames may blend KeptLight: in this scene, and in a mip of that density.
  [[nodiscard]] bool blendsLight() const;
  [[nodiscard]] bool blendsLightAt(double leastDensity) const;
  /// The references that frames share for each dive.
  [[nodiscard]] size_t referencesOfDive() const { return sweeps() && isFleeting_ ? Anchors::kMostBands : 1; }
  /// That of the tiles which frames share.
  [[nodiscard]] Style keptStyle(Style style) const;

  [[nodiscard]] bool sweeps() const {
    return anchors_.sharedRule().logBailoutTop > anchors_.sharedRule().logBailout;
  }
  [[nodiscard]] ReferenceBytes measuredReferenceBytes(const std::vector<double>& times);
  [[nodiscard]] ReferenceBytes worstReferenceBytes(const std::vector<double>& times) const;
  void addLattices(const FrameState& state, double weight, std::vector<LatticeView>& lattices);
  [[nodiscard]] LatticeView alignedLattice(const FrameState& state, double weight);
  /// The mips around `place`, each with its share.
  static std::vector<std::pair<int64_t, double>> sharesAt(double place);
  [[nodiscard]] Ground groundOf(FrameState state, double weight);
  [[nodiscard]] LatticeView sharedMipLattice(const FrameState& state, int64_t mip,
                                             const std::optional<LitInterval>& lit);
  [[nodiscard]] LatticeView mipLattice(const FrameState& state, int64_t mip, const Anchors::Anchor& anchored,
                                       Needs needs, const std::optional<LitInterval>& lit);
  /// The mip of a view, with the part of the way to the next.
  [[nodiscard]] double mipOf(const View& view) const;
  /// The least and the greatest at which a mip shows.
  [[nodiscard]] std::pair<double, double> logRadiiOfMip(int64_t mip) const;
  [[nodiscard]] Sweep::Range bailoutsOfMip(const FrameState& state, int64_t mip) const;
  [[nodiscard]] Needs needsOfMip(const FrameState& state, int64_t mip);
  [[nodiscard]] int64_t measuredLimit(const FrameState& state, int64_t mip, std::span<const double> moments);
  [[nodiscard]] int64_t iterationsOfAligned(const FrameState& state, const Sampler& sampler);
  [[nodiscard]] Anchors::Anchor anchorFor(const FrameState& state, int64_t mip);

  const Timeline& timeline_;
  const Scene& scene_;
  Anchors& anchors_;
  const Cancel& cancel_;
  Stats& stats_;
  Reuse reuse_;
  double density_;
  MeasureDensity::OfMip measureMip_;
  bool isFleeting_, orbitsChange_, stretchMoves_, countsSteps_;
  size_t framesInFlight_;
  /// The most of any moment.
  size_t facetPlanes_;
  /// In doublings a second. To find it may take a look at every frame.
  double fastestZoom_;
  /// At the scene's greatest tilt: the rows of ground in view, and ln of the least and most `scale` that it
  /// asks for.
  int groundRows_ = 0;
  std::pair<double, double> logScales_;
  /// By the mip and the stay's first moment.
  Memo<std::pair<int64_t, double>, std::shared_ptr<Stay>> stays_;
};

}  // namespace tetrazoom
