#include "pipeline/fractal_frame.h"

#include "support/owned.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

/// The pixels that a frame with bloom keeps between its two passes.
size_t keptPixelsOf(Size size) {
  constexpr size_t kMostKept = size_t{4096} * 2304;
  const size_t pixels =
      blocksAcross(size) * ((size.height + Block::kHeight - 1) / Block::kHeight) * Block::kPixels;
  return pixels <= kMostKept ? pixels : 0;
}

}  // namespace

size_t FractalFrame::bloomBytesOf(const Scene& scene) {
  const Size size = scene.video.size;
  const size_t cells =
      std::max<size_t>(size_t{512} * 512, static_cast<size_t>(size.width) * size.height / 512);
  return scene.rangeOf(keys::kBloom).second > 0 ? (keptPixelsOf(size) + cells) * sizeof(Light) : 0;
}

std::vector<Backdrop> FractalFrame::backdrops() const {
  Backdrop backdrop{borrowed(timeline_), state_};
  backdrop.state.iterations = landscape ? landscape->iterations() : exposure->iterations();
  if (landscape) backdrop.project = [this](Complex flat) { return landscape->screenOf(flat); };
  return {backdrop};
}

Light* FractalFrame::keptLightOf(const Block& block) {
  const size_t index = block.y / Block::kHeight * blocksAcross(size_) + block.x / Block::kWidth;
  return reinterpret_cast<Light*>(&light_[index * Block::kPixels]);
}

void FractalFrame::gatherBloom() {
  bloom_ = std::make_unique<Bloom>(size_);
  light_.resize(keptPixelsOf(size_));
  std::atomic<int64_t> done = 0;
  std::optional<Activity> activity;
  if (light_.empty())
    activity.emplace(run_.stats.activities,
                     Activities::Task{"gathering the bloom", int64_t{size_.width} * size_.height,
                                      [&] { return done.load(); }});
  forEachBlock(0, size_.height, start, [&](const Block& block, Light* room) {
    Light* const pixels = light_.empty() ? room : keptLightOf(block);
    expose(block, pixels);
    const StageTimer timer(run_.stats.convert);
    bloom_->gather(block, pixels);
    (light_.empty() ? done : run_.stats.pixels) += int64_t{block.width} * block.height;
  });
  const StageTimer timer(run_.stats.convert);
  bloom_->spread();
}

void FractalFrame::lightPicture(Rows rows, const Take& take) {
  if (grade_.bloom > 0 && !bloom_) gatherBloom();
  forEachBlock(rows.top, rows.count, start, [&](const Block& block, Light* pixels) {
    if (light_.empty()) {
      expose(block, pixels);
      run_.stats.pixels += int64_t{block.width} * block.height;
    } else {
      std::copy_n(keptLightOf(block), Block::kPixels, pixels);
    }
    const StageTimer timer(run_.stats.convert);
    grade_.apply(block, bloom_.get(), rows.keepsHeadroom, pixels);
    if (rows.hasOpacity && !state_.values.isTransparent)
      std::for_each_n(pixels, Block::kPixels, [](Light& pixel) { pixel.extra = 1; });
    take(block, pixels);
  });
}

}  // namespace tetrazoom
