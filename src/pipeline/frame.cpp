#include "pipeline/frame.h"

#include "support/assert.h"
#include "support/stopwatch.h"
#include "support/threads.h"

namespace tetrazoom {

static_assert(Block::kWidth == Picture::kRun);

void Frame::addOverlays(const Overlays& overlays, double time) {
  const StageTimer timer(run_.stats.overlay);
  drawing_ = overlays.draw(time, backdrops());
}

void Frame::forEachBlock(int top, int rows, double start, const Take& visit) const {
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
    const int64_t task = (turn + static_cast<int64_t>(start * static_cast<double>(tasks))) % tasks;
    for (int64_t k = task * together; k < std::min((task + 1) * together, blocks); ++k)
      visitAt(static_cast<int>(k % across) * Block::kWidth, static_cast<int>(k / across) * Block::kHeight);
  });
}

void Frame::light(Rows rows, const Take& take) {
  TETRAZOOM_ASSERT(rows.top % Block::kHeight == 0);
  if (!drawing_) return lightPicture(rows, take);
  const Bitmap overlay = [&] {
    const StageTimer timer(run_.stats.overlay);
    return drawing_->rows(rows.top, rows.count);
  }();
  lightPicture(rows, [&](const Block& block, Light* pixels) {
    overlay.blendOnto(pixels, Block::kWidth, block.x, block.y - rows.top, block.width, block.height,
                      rows.hasOpacity);
    take(block, pixels);
  });
}

void Frame::paint(Picture& picture, int top) {
  TETRAZOOM_ASSERT(picture.width == size_.width);
  light(
      {top, picture.height, picture.format.layout == PictureFormat::Layout::Linear, picture.format.hasAlpha},
      [&](const Block& block, Light* pixels) {
        picture.store(pixels, block.x, block.y - top, block.height);
      });
  picture.joinRuns();
}

std::vector<uint8_t> Frame::interleaved(PictureFormat format, int top, int rows) {
  Picture strip(format, size_.width, rows);
  paint(strip, top);
  return strip.interleaved();
}

}  // namespace tetrazoom
