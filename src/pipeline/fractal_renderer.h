// Renders a scene that is no film: it wires the field to the painters.
#pragma once

#include "field/field.h"
#include "pipeline/renderer.h"

namespace tetrazoom {

class FractalRenderer final : public Renderer {
 public:
  FractalRenderer(const Scene& scene, Run& run, const Demand& demand);

  [[nodiscard]] bool keepsSamples() const { return field_.usefulBytes() > 0; }
  [[nodiscard]] double storeFullness() const { return store_->fullness(); }
  /// Of the whole process, with the store that full. Reference orbits are not counted.
  [[nodiscard]] double expectedBytes(double fullness) const {
    return static_cast<double>(bytesBesideStore_) + fullness * static_cast<double>(storeBytes_);
  }
  [[nodiscard]] size_t leastBytes() override;
  void prepare(double time) override { field_.prepare(time); }
  [[nodiscard]] std::vector<LatticeView> latticesAt(double time) { return field_.latticesAt(time); }

 private:
  std::unique_ptr<Frame> expose(double time) override;
  SamplingPlan planFor(const Demand& demand);
  /// Fits the frames in flight and the store into what the references leave of the memory budget.
  void keepToBudget(const Demand& demand);

  Anchors anchors_;
  /// Set if the memory budget was too small to measure the plan.
  std::exception_ptr overBudget_;
  Field field_;
  std::optional<double> only_;
  /// For each frame in flight, beside what the caller needs.
  size_t frameBytes_ = 0;
  size_t storeBytes_ = 0, bytesBesideStore_ = 0;

  std::atomic<int64_t> shots_ = 0;
  std::optional<MemoryClaim> claim_;
  std::unique_ptr<TileStore> store_;
  std::optional<CacheShrinker> shrinker_;
};

}  // namespace tetrazoom
