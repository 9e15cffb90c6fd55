#include "pipeline/fractal_renderer.h"

#include "paint/measured_density.h"
#include "pipeline/fractal_frame.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

/// Left unclaimed, for a store that holds a block's tiles, or for references that single tiles turn out to
/// need.
constexpr size_t kLeastSpareBytes = 16 * kMebibyte;

/// The allocator wastes some of what a store frees.
size_t storeShareOf(size_t bytes, size_t sharers) { return bytes / 4 * 3 / std::max<size_t>(sharers, 1); }

}  // namespace

FractalRenderer::FractalRenderer(const Scene& scene, Run& run, const Demand& demand)
    : Renderer(scene, run, demand),
      anchors_(timeline_, run.cancel),
      field_(timeline_, anchors_, planFor(demand), inFlight_, run.cancel, run.stats),
      only_(demand.only),
      frameBytes_(overlays_.bytes() + FractalFrame::bloomBytesOf(scene) +
                  Landscape::bytesFor(field_.load(), scene.video.size, scene.values.isTransparent) +
                  Exposure::bytesFor(field_.load(), scene.video.size.width)),
      storeBytes_(std::min(field_.usefulBytes(), demand.only ? 192 * kMebibyte : SIZE_MAX)) {
  TETRAZOOM_ASSERT(!scene.isFilm());
  if (memoryBudget() > 0 && !demand.isClaimed)
    withThreads(run.options.threads, [&] { keepToBudget(demand); });
  if (overBudget_) std::rethrow_exception(overBudget_);
  bytesBesideStore_ = kProgramBytes + demand.fixed + (demand.perFrame + frameBytes_) * inFlight_;
  store_ = std::make_unique<TileStore>(storeBytes_, run.stats);
  shrinker_.emplace([this, sharers = demand.sharers] {
    return store_->shrinkTo(storeShareOf(unclaimedMemory(), sharers));
  });
}

SamplingPlan FractalRenderer::planFor(const Demand& demand) {
  using Times = std::span<const double>;
  const auto ofVideo = [&](Times times, bool sharesSamples) {
    if (demand.isHasty) return kLeastMeasuredDensity;
    try {
      return densityOfVideo(timeline_, times, sharesSamples ? &anchors_ : nullptr, run_.cancel, run_.stats);
    } catch (const OverBudget&) {
      // keepToBudget() can then name a budget that will do.
      overBudget_ = std::current_exception();
      return kMostMeasuredDensity;
    }
  };
  const auto ofMip = [this](Times times, int64_t iterations) {
    return densityOfMip(timeline_, times, iterations, anchors_, run_.cancel, run_.stats);
  };
  SamplingPlan plan{};
  withThreads(run_.options.threads, [&] {
    plan = planSampling(scene(), run_.options.direct, demand.isLossy, {ofVideo, ofMip});
  });
  return plan;
}

size_t FractalRenderer::leastBytes() {
  const Field::ReferenceBytes references = field_.referenceBytes(only_);
  return references.shared + references.perFrame + frameBytes_ + kLeastSpareBytes;
}

void FractalRenderer::keepToBudget(const Demand& demand) {
  const size_t others = kProgramBytes + claimedMemory(), frameBytes = demand.perFrame + frameBytes_;
  const Field::ReferenceBytes references = field_.referenceBytes(demand.only);
  const size_t fixed = demand.fixed + references.shared, perFrame = frameBytes + references.perFrame;
  const size_t least = others + fixed + perFrame + kLeastSpareBytes;
  if (references.isWorstCase) {
    requireBudget(std::max(least, memoryBudget() + 1),
                  "for this scene's reference orbits: to follow them as far as fractal.iterations allows, ");
  }
  requireBudget(least, "for this scene: ");
  // The store saves more time than further frames do.
  const size_t spare = memoryBudget() - others - fixed - perFrame;
  const size_t usual = std::min({storeBytes_, field_.usualBytes(), storeShareOf(spare, demand.sharers)});
  const size_t kept = std::min(std::max(usual * 4 / 3, kLeastSpareBytes), spare);
  inFlight_ = std::min(1 + (spare - kept) / perFrame, inFlight_);
  storeBytes_ = std::min(storeBytes_, storeShareOf(spare - (inFlight_ - 1) * perFrame, demand.sharers));
  claim_.emplace(demand.fixed + frameBytes * inFlight_);
}

std::unique_ptr<Frame> FractalRenderer::expose(double time) {
  auto frame = std::make_unique<FractalFrame>(run_, timeline_, timeline_.at(time));
  size_t useful = field_.usefulBytes();
  if (const std::vector<Ground> grounds = field_.groundsAt(time); !grounds.empty()) {
    frame->landscape = std::make_unique<Landscape>(grounds, *store_, run_.stats, run_.cancel);
  } else {
    const std::vector<LatticeView> lattices = field_.latticesAt(time);
    useful = field_.usefulBytes(lattices);
    store_->aimAt(useful);
    // In a small store, orbits are worth more.
    const bool keepsLight = storeBytes_ >= useful;
    frame->exposure =
        std::make_unique<Exposure>(lattices, scene().video.size.width, *store_, run_.stats, keepsLight);
  }
  // Frames in flight that began at one place would wait for each other's new tiles.
  if (useful > 0 && storeBytes_ >= useful)
    frame->start = std::fmod(static_cast<double>(shots_++) * std::numbers::phi, 1);
  return frame;
}

}  // namespace tetrazoom
