// Which samples a frame needs, and keeping them for the next.
//
// A moving camera reads lattices that are fixed to the plane, two to each doubling. A camera that
// never moves reads one lattice, aligned with its frame. Where orbits change with time, or with
// `direct`, each frame has an aligned lattice of its own.
#pragma once

#include <map>

#include "field/layer.h"
#include "support/memo.h"

namespace tetrazoom {

/// The lattice whose samples lie `density` to a pixel, evenly within each pixel, relative to the view's
/// centre.
Placement alignedWith(const View& view, double density);

/// A sampler around the centre of one frame, for spacings down to `density` samples a pixel.
std::shared_ptr<const Sampler> samplerFor(const FrameState& state, double density, const Cancel& cancel);

inline constexpr const char* kMeasuringIterations = "measuring the iteration limit";
/// The frame's own iteration limit, or for `auto` one that is measured on it.
int iterationsOf(const FrameState& state, const Sampler& sampler, double density);

class Field {
 public:
  Field(const Timeline& timeline, bool direct, const Cancel& cancel, Stats& stats);

  /// Bytes of store beyond which a run gets no faster.
  [[nodiscard]] size_t usefulBytes() const;
  /// Whether frames share tiles that are ready to paint.
  [[nodiscard]] bool keepsTexels() const { return reuse_ != Reuse::None && !sweeps(); }
  /// Whether frames may blend KeptLight.
  [[nodiscard]] bool blendsLight() const;
  /// The most that one frame asks of its painter.
  struct Load {
    double density;
    /// Moments in a frame, and for each the layers whose tiles serve that frame alone.
    int moments, ownLayers;
    bool hasFacets;
  };
  [[nodiscard]] Load load() const;
  struct ReferenceBytes {
    size_t shared = 0, perFrame = 0;
    /// They outgrew the memory budget before they ended, and these are the sizes at the iteration limit.
    bool isWorstCase = false;
  };
  /// The memory of reference orbits, for one frame or for all. Their length shows only by computing them.
  [[nodiscard]] ReferenceBytes referenceBytes(std::optional<double> only);

  /// The frame at `time`. Safe to call from several threads.
  std::vector<Layer> layersAt(double time);

 private:
  enum class Reuse : uint8_t { None, Aligned, Levels };
  struct Anchor {
    std::optional<int64_t> id;
    std::shared_ptr<const Sampler> sampler;
  };

  static Reuse reuseFor(const Scene& scene, const Style& style, bool direct);
  /// `isAlone` is for a still, or a frame that is to be computed as one.
  static double densityFor(const Scene& scene, const Style& style, Reuse reuse, bool isAlone);
  [[nodiscard]] bool sweeps() const { return sharedRule_.logBailoutTop > sharedRule_.logBailout; }
  [[nodiscard]] FrameState stateAt(double time) const;
  /// The moments that the frame at `time` averages.
  [[nodiscard]] std::vector<double> momentsOf(double time) const;
  [[nodiscard]] ReferenceBytes measuredReferenceBytes(const std::vector<double>& times);
  [[nodiscard]] ReferenceBytes worstReferenceBytes(const std::vector<double>& times) const;
  void addLayers(const FrameState& state, double weight, std::vector<Layer>& layers);
  [[nodiscard]] Layer alignedLayer(const FrameState& state, double weight);
  [[nodiscard]] Layer levelLayer(const FrameState& state, int64_t level, double weight,
                                 const std::optional<LitInterval>& lit);
  /// The level of a view, with the part of the way to the next.
  [[nodiscard]] double levelOf(const View& view) const;
  /// The least and the greatest at which a level shows.
  [[nodiscard]] std::pair<double, double> logRadiiOfLevel(int64_t level) const;
  [[nodiscard]] Sweep::Range bailoutsOfLevel(const FrameState& state, int64_t level) const;
  [[nodiscard]] int iterationsOfLevel(const FrameState& state, int64_t level);
  [[nodiscard]] int iterationsOfAligned(const FrameState& state, const Sampler& sampler);
  [[nodiscard]] Anchor anchorFor(const FrameState& state, int64_t level);
  [[nodiscard]] std::shared_ptr<const Sampler> sharedSampler(int64_t id, const BigComplex& anchor);

  const Timeline& timeline_;
  const Scene& scene_;
  const Cancel& cancel_;
  Stats& stats_;
  Reuse reuse_;
  /// The first frame's, with the whole scene's range of bailouts.
  OrbitRule sharedRule_;
  bool orbitsChange_, hasFacets_;
  /// Samples a pixel along one axis: of an aligned lattice, or the least of a level.
  double density_;
  std::mutex mutex_;
  std::map<int64_t, std::shared_ptr<const Sampler>> samplers_;
  /// Measured limits, by the level and the first moment of the camera's stay there.
  Memo<std::pair<int64_t, double>, int> limits_;
};

}  // namespace tetrazoom
