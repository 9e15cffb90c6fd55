#include "field/raw.h"
#include "media/images.h"
#include "overlay/sheet.h"
#include "pipeline/outputs.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

/// The image module with its libraries.
constexpr size_t kImageModuleBytes = size_t{110} << 20;

PictureFormat imageFormatOf(const Scene& scene, const fs::path& file) {
  if (findImageFormat(file)->isLinear) return {PictureFormat::Layout::Linear, 32};
  return {PictureFormat::Layout::Rgb, scene.video.deepImages ? 16 : 8};
}

/// An image is written in strips of about four million pixels, so its size does not matter to memory.
int stripHeight(Size size) { return std::max((4 << 20) / size.width / Tile::kSide, 1) * Tile::kSide; }

Renderer::Demand imageDemand(const Scene& scene, const fs::path& file) {
  const Size size = scene.video.size;
  return {kImageModuleBytes, static_cast<size_t>(2 * imageFormatOf(scene, file).pixelBytes() * size.width *
                                                 std::min(stripHeight(size), size.height))};
}

/// `fill` gives the interleaved rows of each strip.
void writeStrips(const fs::path& file, const ImageLayout& layout, Run& run,
                 const std::function<std::vector<uint8_t>(int, int)>& fill) {
  PendingFile pending(file, "." + extensionOf(file));
  const std::unique_ptr<ImageOutput> output = createImage(pending.path(), file, layout);
  const int height = stripHeight({layout.width, layout.height});
  std::vector<uint8_t> ready, next;
  // Each strip is compressed while the next is rendered.
  for (int top = 0; top - height < layout.height; top += height, ready.swap(next)) {
    forEachIndex(2, [&](int64_t job) {
      if (job == 0 && top < layout.height) next = fill(top, std::min(height, layout.height - top));
      if (job == 0 || top == 0) return;
      const StageTimer timer(run.stats.encode);
      output->write(ready.data(), std::min(height, layout.height - (top - height)));
    });
  }
  const StageTimer timer(run.stats.encode);
  output->close();
  run.cancel.check();
  pending.commit();
}

void writeImage(Renderer& renderer, double time, const fs::path& file) {
  const Scene& scene = renderer.scene();
  const PictureFormat format = imageFormatOf(scene, file);
  const Size size = scene.video.size;
  Renderer::Shot shot = renderer.shoot(time);
  writeStrips(file,
              {.width = size.width,
               .height = size.height,
               .bits = format.bits,
               .description = metadataFor(scene, time, file, findImageFormat(file)->room, renderer.run())},
              renderer.run(), [&](int top, int rows) {
                Picture strip(format, size.width, rows);
                shot.paint(strip, top);
                return strip.interleaved();
              });
}

}  // namespace

std::optional<std::string> frameName(const std::string& pattern, int64_t index) {
  const size_t nameStart = pattern.rfind('/') + 1;
  for (size_t at = pattern.find('%', nameStart); at != std::string::npos; at = pattern.find('%', at + 1)) {
    const size_t end = pattern.find_first_not_of("0123456789", at + 1);
    if (end == std::string::npos || pattern[end] != 'd' || end - at > 3) continue;
    const auto width = static_cast<int>(toNumber(pattern.substr(at + 1, end - at - 1)).value_or(0));
    return pattern.substr(0, at) + formatted("%0*ld", width, index) + pattern.substr(end + 1);
  }
  return std::nullopt;
}

void requireImage(const fs::path& file, Size size) {
  requireImageFormat(file, size);
  const PendingFile trial(file);
}

void requireRaw(const Scene& scene, const fs::path& file) {
  if (extensionOf(file) != "exr") throw UsageError("raw data goes into an .exr file, not " + file.string());
  if (scene.iteratesInverse())
    throw UsageError("inverse iteration has no orbit for each pixel, so it has no raw data");
  requireImage(file, scene.video.size);
}

void writeFrames(const Scene& scene, FrameRange range, const std::string& pattern, Run& run) {
  requireImageFormat(pattern, scene.video.size);
  // A folder for the frames is made, but a mistyped path to it is reported.
  std::error_code reportedLater;
  fs::create_directory(fs::path(pattern).parent_path(), reportedLater);
  requireImage(frameName(pattern, range.first).value(), scene.video.size);
  Renderer renderer(scene, run, imageDemand(scene, pattern));
  const auto make = [&](int64_t frame) {
    writeImage(renderer, scene.video.timeOf(frame), frameName(pattern, frame).value());
    return SharedPicture();
  };
  const auto count = [&](const SharedPicture& /*none*/) {
    ++run.stats.frames;
    if (run.onFrame) run.onFrame();
  };
  withThreads(run.options.threads, [&] { runFrameGraph(range, renderer.framesInFlight(), make, count); });
}

void writeStill(const Scene& scene, double time, const fs::path& file, Run& run) {
  requireImage(file, scene.video.size);
  Renderer::Demand demand = imageDemand(scene, file);
  demand.only = time;
  Renderer renderer(scene, run, demand);
  withThreads(run.options.threads, [&] { writeImage(renderer, time, file); });
  run.stats.frames = 1;
}

void writeRaw(const Scene& scene, double time, const fs::path& file, Run& run) {
  requireRaw(scene, file);
  const RawFrame frame(Timeline(scene).at(time), run.cancel);
  const Size size = scene.video.size;
  const auto fill = [&](int top, int rows) {
    std::vector<uint8_t> bytes(sizeof(RawPixel) * size.width * rows);
    const int64_t across = (size.width + Tile::kSide - 1) / Tile::kSide,
                  down = (rows + Tile::kSide - 1) / Tile::kSide;
    forEachIndex(across * down, [&](int64_t k) {
      run.cancel.check();
      const StageTimer timer(run.stats.sample);
      frame.fill({k % across, top / Tile::kSide + k / across},
                 reinterpret_cast<RawPixel*>(bytes.data()) + k / across * Tile::kSide * size.width);
    });
    run.stats.orbits += int64_t{size.width} * rows;
    return bytes;
  };
  const ImageLayout layout{size.width,
                           size.height,
                           {"outcome", "steps", "period", "root"},
                           32,
                           metadataFor(scene, time, file, SIZE_MAX, run)};
  withThreads(run.options.threads, [&] { writeStrips(file, layout, run, fill); });
  run.stats.frames = 1;
}

void writeBitmap(const Bitmap& bitmap, const fs::path& file) {
  requireImage(file, bitmap.size);
  Run run;
  const bool linear = imageFormatOf({}, file).layout == PictureFormat::Layout::Linear;
  writeStrips(file, {.width = bitmap.size.width, .height = bitmap.size.height, .bits = linear ? 32 : 8}, run,
              [&](int top, int rows) {
                Picture strip(
                    {linear ? PictureFormat::Layout::Linear : PictureFormat::Layout::Rgb, linear ? 32 : 8},
                    bitmap.size.width, rows);
                for (int y = 0; y < rows; y += 2) {
                  for (int x = 0; x < strip.width; x += Picture::kRun) {
                    Light pixels[2 * Picture::kRun];
                    bitmap.blendOnto(pixels, Picture::kRun, x, top + y, Picture::kRun, 2);
                    strip.store(pixels, x, y, 2);
                  }
                }
                return strip.interleaved();
              });
}

void writeSheet(const std::vector<SheetCell>& cells, int side, const fs::path& file, Run& run) {
  const Size full = cells.front().scene->video.size;
  const double scale = std::min(1.0, static_cast<double>(side) / std::max(full.width, full.height));
  const auto scaled = [&](int length) { return std::max(1, static_cast<int>(std::lround(length * scale))); };
  const Size size{scaled(full.width), scaled(full.height)};
  requireImage(file, sheetSize(size, cells.size()));
  std::vector<Thumbnail> thumbnails(cells.size());
  withThreads(run.options.threads, [&] {
    forEachIndex(std::ssize(cells), [&](int64_t k) {
      thumbnails[k] = {renderBitmap(*cells[k].scene, size, cells[k].time, run), cells[k].label};
    });
  });
  writeBitmap(contactSheet(thumbnails), file);
  run.stats.frames = std::ssize(cells);
}

void writeSheet(const Scene& scene, int count, const fs::path& file, Run& run) {
  const int64_t frames = scene.video.frames;
  const int64_t shown = std::min<int64_t>(count, frames);
  const auto shared = std::make_shared<const Scene>(scene);
  std::vector<SheetCell> cells;
  for (int64_t k = 0; k < shown; ++k) {
    const int64_t frame = k * (frames - 1) / std::max<int64_t>(shown - 1, 1);
    const double time = scene.video.timeOf(frame);
    const auto hundredths = static_cast<int>(std::fmod(time, 1) * 100);
    cells.push_back(
        {shared, time, clockTime(std::floor(time)) + formatted(".%02d   frame %ld", hundredths, frame)});
  }
  writeSheet(cells, 480, file, run);
}

}  // namespace tetrazoom
