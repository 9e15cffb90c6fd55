// A time goes in and a picture comes out, for a scene or a film.
#pragma once

#include "pipeline/frame.h"
#include "support/memory_budget.h"

namespace tetrazoom {

class Renderer {
 public:
  /// What the caller needs of the memory budget: once, and for each frame in flight.
  struct Demand {
    size_t fixed = 0, perFrame = 0;
    /// The time of the one frame that is wanted. The store then need only span a few rows of blocks.
    std::optional<double> only;
    /// Another renderer has claimed the memory for it.
    bool isClaimed = false;
    /// The first frame should come at once, so the noise is not measured.
    bool isHasty = false;
    /// As planSampling() takes it.
    bool isLossy = false;
    /// It is one of so many renderers that a film has at once, which share what the budget leaves. 0 outside
    /// a film.
    size_t sharers = 0;
  };

  /// The scene must outlive it. Throws OverBudget if the memory budget is too small for it.
  static std::unique_ptr<Renderer> of(const Scene& scene, Run& run, const Demand& demand);
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  virtual ~Renderer() = default;

  [[nodiscard]] const Scene& scene() const { return timeline_.scene(); }
  [[nodiscard]] Run& run() const { return run_; }
  [[nodiscard]] size_t framesInFlight() const { return inFlight_; }
  /// What it would claim with one frame in flight and the least store, beside what the caller needs.
  [[nodiscard]] virtual size_t leastBytes() = 0;

  /// Measures now what that frame, and all others in flight with it, would have to wait for.
  virtual void prepare(double /*time*/) {}
  /// It must not outlive the renderer.
  std::unique_ptr<Frame> shoot(double time);
  std::shared_ptr<Picture> picture(double time, PictureFormat format = {});

 protected:
  Renderer(const Scene& scene, Run& run, const Demand& demand);
  /// Without the overlays.
  virtual std::unique_ptr<Frame> expose(double time) = 0;
  /// Throws OverBudget unless the memory budget has `least` bytes. `what` continues "is too small".
  static void requireBudget(size_t least, const std::string& what);

  Run& run_;
  Timeline timeline_;
  Overlays overlays_;
  size_t inFlight_;
};

/// One frame of `scene`, at any size, as a bitmap for an inset or a sheet.
Bitmap renderBitmap(Scene scene, Size size, double time, Run& run, bool isClaimed = false);

}  // namespace tetrazoom
