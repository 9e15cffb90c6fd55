#include "pipeline/renderer.h"

#include "paint/measured_density.h"
#include "support/assert.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

static_assert(Block::kWidth == Picture::kRun);

/// Left unclaimed, for a store that holds a block's tiles, or for references that single tiles turn out to
/// need.
constexpr size_t kLeastSpareBytes = 16 * kMebibyte;

/// The allocator wastes some of what a store frees.
size_t storeShareOf(size_t bytes) { return bytes / 4 * 3; }

size_t blocksAcross(Size size) { return (size.width + Block::kWidth - 1) / Block::kWidth; }

/// The pixels that a frame with bloom keeps between its two passes.
size_t keptPixelsOf(Size size) {
  constexpr size_t kMostKept = size_t{4096} * 2304;
  const size_t pixels =
      blocksAcross(size) * ((size.height + Block::kHeight - 1) / Block::kHeight) * Block::kPixels;
  return pixels <= kMostKept ? pixels : 0;
}

size_t bloomBytesOf(const Scene& scene) {
  const Size size = scene.video.size;
  const size_t cells =
      std::max<size_t>(size_t{512} * 512, static_cast<size_t>(size.width) * size.height / 512);
  return scene.rangeOf(keys::kBloom).second > 0 ? (keptPixelsOf(size) + cells) * sizeof(Light) : 0;
}

}  // namespace

Renderer::Renderer(const Scene& scene, Run& run, Demand demand)
    : run_(run),
      timeline_(scene),
      anchors_(timeline_, run.cancel),
      plan_(planFor(demand)),
      field_(timeline_, anchors_, plan_, run.cancel, run.stats),
      overlays_(timeline_, run.cancel,
                [&run](const Scene& inset) { return renderBitmap(inset, inset.video.size, 0, run, true); }) {
  // An inset takes about as much again while it is rendered.
  const bool hasInset =
      std::ranges::any_of(scene.overlays, [](const Values& one) { return one.is(keys::kType, "orbit"); });
  const size_t overlayBytes = scene.overlays.empty() ? 0
                                                     : size_t{hasInset ? 8U : 4U} * scene.video.size.width *
                                                           std::min(scene.video.size.height, 4320);
  const size_t frameBytes = demand.perFrame + overlayBytes + bloomBytesOf(scene) +
                            Landscape::bytesFor(field_.load(), scene.video.size) +
                            Exposure::bytesFor(field_.load(), scene.video.size.width);
  storeBytes_ = std::min(field_.usefulBytes(), demand.only ? 192 * kMebibyte : SIZE_MAX);
  // Tiles keep any number of threads busy, so a few frames are enough.
  inFlight_ = std::min(threadCount(run.options.threads) + 2, 12);
  if (demand.only) inFlight_ = 1;
  if (memoryBudget() > 0 && !demand.isClaimed) keepToBudget(demand, frameBytes);
  if (overBudget_) std::rethrow_exception(overBudget_);
  // In a small store, orbits are worth more.
  keepsLight_ = field_.blendsLight() && storeBytes_ >= field_.usefulBytes() * 4 / 5;
  bytesBesideStore_ = kProgramBytes + demand.fixed + frameBytes * inFlight_;
  store_ = std::make_unique<TileStore>(storeBytes_);
  shrinker_.emplace([this] { return store_->shrinkTo(storeShareOf(unclaimedMemory())); });
  for (const std::string& warning : overlays_.warnings()) run.note(warning);
}

SamplingPlan Renderer::planFor(const Demand& demand) {
  SamplingPlan plan = planSampling(scene(), run_.options.direct, [&](SamplingPlan::Reuse reuse) {
    if (demand.isHasty || demand.density) return kLeastMeasuredDensity;
    try {
      return measuredDensity(timeline_, reuse, anchors_, run_.cancel, run_.stats);
    } catch (const OverBudget&) {
      // keepToBudget() can then name a budget that will do.
      overBudget_ = std::current_exception();
      return kMostMeasuredDensity;
    }
  });
  plan.density = demand.density.value_or(plan.density);
  return plan;
}

void Renderer::keepToBudget(const Demand& demand, size_t frameBytes) {
  const size_t others = kProgramBytes + claimedMemory();
  const Field::ReferenceBytes references = field_.referenceBytes(demand.only);
  const size_t fixed = others + demand.fixed + references.shared, perFrame = frameBytes + references.perFrame;
  const size_t least =
      std::max(fixed + perFrame + kLeastSpareBytes, references.isWorstCase ? memoryBudget() + 1 : 0);
  if (memoryBudget() < least) {
    throw OverBudget(
        std::string(
            references.isWorstCase
                ? "for this scene's reference orbits: to follow them as far as fractal.iterations allows, "
                : "for this scene: ") +
        formatted("it needs at least %zu MiB", (least + kMebibyte - 1) / kMebibyte));
  }
  // The store saves more time than further frames do.
  const size_t spare = memoryBudget() - fixed - perFrame;
  storeBytes_ = std::min(storeBytes_, storeShareOf(spare));
  const size_t kept = std::min(std::max(storeBytes_ * 4 / 3, kLeastSpareBytes), spare);
  inFlight_ = std::min(1 + (spare - kept) / perFrame, inFlight_);
  claim_.emplace(demand.fixed + frameBytes * inFlight_);
}

Renderer::Shot Renderer::shoot(double time) {
  FrameState state = timeline_.at(time);
  Shot shot(run_, scene().video.size, Grade(state.values));
  if (const std::vector<Ground> grounds = field_.groundsAt(time); !grounds.empty()) {
    shot.landscape_ = std::make_unique<Landscape>(grounds, *store_, run_.stats, run_.cancel);
  } else {
    shot.exposure_ = std::make_unique<Exposure>(field_.latticesAt(time), scene().video.size.width, *store_,
                                                run_.stats, keepsLight_);
  }
  // Frames in flight that began at one place would wait for each other's new tiles.
  if (field_.keepsTexels() && storeBytes_ == field_.usefulBytes())
    shot.start_ = std::fmod(static_cast<double>(shots_++) * std::numbers::phi, 1);
  if (scene().overlays.empty()) return shot;
  state.iterations = shot.landscape_ ? shot.landscape_->iterations() : shot.exposure_->iterations();
  const StageTimer timer(run_.stats.overlay);
  shot.drawing_ = overlays_.draw(
      state, [&](Complex flat) { return shot.landscape_ ? shot.landscape_->screenOf(flat) : flat; });
  return shot;
}

void Renderer::Shot::forEachBlock(int top, int rows,
                                  const std::function<void(const Block&, Light*)>& visit) const {
  const auto across = static_cast<int64_t>(blocksAcross(size_));
  const auto visitAt = [&](int x, int y) {
    run_.cancel.check();
    // Chroma needs whole pairs.
    const auto even = [](int side) { return side + side % 2; };
    alignas(64) thread_local Light pixels[Block::kPixels];
    visit({x, top + y, std::min(Block::kWidth, even(size_.width - x)),
           std::min(Block::kHeight, even(rows - y))},
          pixels);
  };
  // Neighbouring blocks share tiles, so a thread takes several in a row and seldom waits for another.
  const int64_t blocks = across * ((rows + Block::kHeight - 1) / Block::kHeight),
                together = std::clamp<int64_t>(blocks / 24, 1, 6);
  const int64_t tasks = (blocks + together - 1) / together;
  forEachIndex(tasks, [&](int64_t turn) {
    const int64_t task = (turn + static_cast<int64_t>(start_ * static_cast<double>(tasks))) % tasks;
    for (int64_t k = task * together; k < std::min((task + 1) * together, blocks); ++k)
      visitAt(static_cast<int>(k % across) * Block::kWidth, static_cast<int>(k / across) * Block::kHeight);
  });
}

Light* Renderer::Shot::keptLightOf(const Block& block) const {
  const size_t index = block.y / Block::kHeight * blocksAcross(size_) + block.x / Block::kWidth;
  return reinterpret_cast<Light*>(&light_[index * Block::kPixels]);
}

void Renderer::Shot::gatherBloom() {
  bloom_ = std::make_unique<Bloom>(size_);
  light_.resize(keptPixelsOf(size_));
  std::atomic<int64_t> done = 0;
  std::optional<Activity> activity;
  if (light_.empty())
    activity.emplace(run_.stats.activities,
                     Activities::Task{"gathering the bloom", int64_t{size_.width} * size_.height,
                                      [&] { return done.load(); }});
  forEachBlock(0, size_.height, [&](const Block& block, Light* room) {
    Light* const pixels = light_.empty() ? room : keptLightOf(block);
    expose(block, pixels);
    const StageTimer timer(run_.stats.convert);
    bloom_->gather(block, pixels);
    (light_.empty() ? done : run_.stats.pixels) += int64_t{block.width} * block.height;
  });
  const StageTimer timer(run_.stats.convert);
  bloom_->spread();
}

void Renderer::Shot::paint(Picture& picture, int top) {
  TETRAZOOM_ASSERT(top % Block::kHeight == 0 && picture.width == size_.width);
  if (grade_.bloom > 0 && !bloom_) gatherBloom();
  std::optional<Bitmap> overlay;
  if (drawing_) {
    const StageTimer timer(run_.stats.overlay);
    overlay = drawing_->rows(top, picture.height);
  }
  forEachBlock(top, picture.height, [&](const Block& block, Light* pixels) {
    if (light_.empty()) {
      expose(block, pixels);
      run_.stats.pixels += int64_t{block.width} * block.height;
    } else {
      std::copy_n(keptLightOf(block), Block::kPixels, pixels);
    }
    const StageTimer timer(run_.stats.convert);
    grade_.apply(block, bloom_.get(), picture.format.layout == PictureFormat::Layout::Linear, pixels);
    if (overlay) overlay->blendOnto(pixels, Block::kWidth, block.x, block.y - top, block.width, block.height);
    picture.store(pixels, block.x, block.y - top, block.height);
  });
  picture.joinRuns();
}

std::shared_ptr<Picture> Renderer::picture(double time, PictureFormat format) {
  auto whole = std::make_shared<Picture>(format, scene().video.size.width, scene().video.size.height);
  shoot(time).paint(*whole, 0);
  return whole;
}

Bitmap renderBitmap(Scene scene, Size size, double time, Run& run, bool isClaimed) {
  scene.video.size = size;
  scene.video.frames = 1;
  return Bitmap::fromRgba(
      size,
      Renderer(scene, run,
               {.perFrame = size_t{11} * size.width * size.height, .only = time, .isClaimed = isClaimed})
          .picture(time)
          ->rgba());
}

}  // namespace tetrazoom
