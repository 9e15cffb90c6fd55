// Wires field, overlay and output: a time goes in and a picture comes out.
#pragma once

#include "field/field.h"
#include "media/picture.h"
#include "overlay/overlays.h"
#include "paint/exposure.h"
#include "paint/grade.h"
#include "paint/landscape/landscape.h"
#include "pipeline/run.h"
#include "support/memory_budget.h"

namespace tetrazoom {

class Renderer {
 public:
  /// One moment, painted whole or a strip at a time.
  class Shot {
   public:
    /// Fills `picture` with the frame's rows from `top`, a multiple of Block::kHeight.
    void paint(Picture& picture, int top);

   private:
    friend class Renderer;
    Shot(Run& run, Size size, Grade grade) : run_(run), size_(size), grade_(grade) {}
    void expose(const Block& block, Light* pixels) {
      landscape_ ? landscape_->paint(block, pixels) : exposure_->paint(block, pixels);
    }
    /// Calls `visit` for the blocks of so many rows, in parallel, each with room for its pixels.
    void forEachBlock(int top, int rows, const std::function<void(const Block&, Light*)>& visit) const;
    /// Paints the whole frame for its bloom.
    void gatherBloom();
    [[nodiscard]] Light* keptLightOf(const Block& block) const;

    Run& run_;
    /// It has one of the two.
    std::unique_ptr<Exposure> exposure_;
    std::unique_ptr<Landscape> landscape_;
    Size size_;
    Grade grade_;
    std::unique_ptr<Bloom> bloom_;
    /// What gatherBloom() painted, block by block. A frame that is too large for that is painted twice.
    mutable RawVector<std::array<float, 4>> light_;
    std::optional<Drawing> drawing_;
    /// The part of the way through a picture at which painting starts.
    double start_ = 0;
  };

  /// What the caller needs of the memory budget: once, and for each frame in flight.
  struct Demand {
    size_t fixed = 0, perFrame = 0;
    /// The time of the one frame that is wanted. The store then need only span a few rows of blocks.
    std::optional<double> only;
    /// Another renderer has claimed the memory for it.
    bool isClaimed = false;
    /// The first frame should come at once, so the noise is not measured.
    bool isHasty = false;
    /// In place of SamplingPlan::density.
    std::optional<double> density;
  };

  /// The scene must outlive it. Throws OverBudget if the memory budget is too small for it.
  Renderer(const Scene& scene, Run& run, Demand demand);

  [[nodiscard]] const Scene& scene() const { return timeline_.scene(); }
  [[nodiscard]] Run& run() const { return run_; }
  [[nodiscard]] size_t framesInFlight() const { return inFlight_; }
  [[nodiscard]] double density() const { return plan_.density; }
  [[nodiscard]] bool keepsSamples() const { return field_.usefulBytes() > 0; }
  [[nodiscard]] double storeFullness() const { return store_->fullness(); }
  /// Of the whole process, with the store that full. Reference orbits are not counted.
  [[nodiscard]] double expectedBytes(double fullness) const {
    return static_cast<double>(bytesBesideStore_) + fullness * static_cast<double>(storeBytes_);
  }

  [[nodiscard]] std::vector<LatticeView> latticesAt(double time) { return field_.latticesAt(time); }
  Shot shoot(double time);
  std::shared_ptr<Picture> picture(double time, PictureFormat format = {});

 private:
  SamplingPlan planFor(const Demand& demand);
  /// Fits the frames in flight and the store into what the references leave of the memory budget.
  void keepToBudget(const Demand& demand, size_t frameBytes);

  Run& run_;
  Timeline timeline_;
  Anchors anchors_;
  /// Set if the memory budget was too small to measure the plan.
  std::exception_ptr overBudget_;
  SamplingPlan plan_;
  Field field_;
  Overlays overlays_;
  size_t inFlight_ = 1;
  size_t storeBytes_ = 0, bytesBesideStore_ = 0;
  bool keepsLight_ = false;
  std::atomic<int64_t> shots_ = 0;
  std::optional<MemoryClaim> claim_;
  std::unique_ptr<TileStore> store_;
  std::optional<CacheShrinker> shrinker_;
};

/// One frame of `scene`, at any size, as a bitmap for an inset or a sheet.
Bitmap renderBitmap(Scene scene, Size size, double time, Run& run, bool isClaimed = false);

}  // namespace tetrazoom
