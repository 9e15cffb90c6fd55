
#include "media/images.h"
#include "overlay/sheet.h"
#include "pipeline/outputs.h"
#include "pipeline/raw_data.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

/// The image module with its libraries.
constexpr size_t kImageModuleBytes = size_t{110} << 20;

/// For a scene that asks for `bits` a channel.
PictureFormat pictureFormatFor(const fs::path& file, int bits, bool hasAlpha = false) {
  const int most = findImageFormat(file)->bits;
  if (most == 32) return {PictureFormat::Layout::Linear, 32, hasAlpha};
  return {PictureFormat::Layout::Rgb, bits > 8 ? std::max(most, 8) : 8, hasAlpha};
}

PictureFormat pictureFormatFor(const fs::path& file, const Scene& scene) {
  return pictureFormatFor(file, scene.video.imageBits, scene.values.isTransparent);
}

std::vector<std::string> channelNamesOf(PictureFormat format) {
  const std::array<std::string, 4> names = {"R", "G", "B", "A"};
  return {names.begin(), names.begin() + format.planes()};
}

void noteLostBits(const Scene& scene, const fs::path& file, const Run& run) {
  const ImageFormat& format = *findImageFormat(file);
  if (scene.video.imageBits > std::max(format.bits, 8))
    run.note(formatted("video.bits is %d, and the .%s file gets %d: use .png, .tif or .exr for more",
                       scene.video.imageBits, extensionOf(file).c_str(), format.bits));
}

/// An image is written in strips of about four million pixels, so its size does not matter to memory.
int stripHeight(Size size) { return std::max((4 << 20) / size.width / Tile::kSide, 1) * Tile::kSide; }

/// What writing an image takes, with `pixelBytes` for each pixel of its strips.
Renderer::Demand imageDemand(const fs::path& file, Size size, double pixelBytes) {
  const double rowBytes = 2 * pixelBytes * std::min(stripHeight(size), size.height) +
                          findImageFormat(file)->bytesAPixel * size.height;
  return {needsImageModule(file) ? kImageModuleBytes : 0, static_cast<size_t>(rowBytes * size.width)};
}

Renderer::Demand imageDemand(const Scene& scene, const fs::path& file) {
  return imageDemand(file, scene.video.size, 1.5 * pictureFormatFor(file, scene).pixelBytes());
}

/// Claims what is no renderer's, or says what the budget should be.
MemoryClaim claimFor(size_t bytes) {
  const size_t least = kProgramBytes + claimedMemory() + bytes + 32 * kMebibyte;
  if (memoryBudget() > 0 && memoryBudget() < least)
    throw OverBudget(formatted("for this picture: it needs at least %zu MiB", least / kMebibyte + 1));
  return MemoryClaim(bytes);
}

/// Counts the pixels that the run paints from now on.
Activity drawing(Run& run, Size size, int64_t pictures = 1) {
  return {run.stats.activities,
          {"drawing", pictures * size.width * size.height,
           [&run, before = run.stats.pixels.load()] { return run.stats.pixels - before; }}};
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
  const Activity activity(run.stats.activities, {"compressing the image"});
  output->close();
  run.cancel.check();
  run.commit(pending);
}

void writeImage(Renderer& renderer, double time, const fs::path& file, const fs::path& laterName = {}) {
  const Scene& scene = renderer.scene();
  const PictureFormat format = pictureFormatFor(file, scene);
  const Size size = scene.video.size;
  const std::unique_ptr<Frame> frame = renderer.shoot(time);
  writeStrips(file,
              {.width = size.width,
               .height = size.height,
               .channels = channelNamesOf(format),
               .bits = format.bits,
               .description = metadataFor(scene, time, laterName.empty() ? file : laterName,
                                          findImageFormat(file)->room, renderer.run())},
              renderer.run(), [&](int top, int rows) { return frame->interleaved(format, top, rows); });
}

/// With a renderer, its picture comes before the channels.
void writeRawImage(const Scene& scene, double time, const fs::path& file, const RawChannels& channels,
                   Renderer* renderer, Run& run) {
  const Size size = scene.video.size;
  const RawFrame raw = rawFrameAt(scene, time, channels, run);
  const PictureFormat format = pictureFormatFor(file, scene);
  std::vector<std::string> names = renderer != nullptr ? channelNamesOf(format) : std::vector<std::string>();
  const size_t colors = names.size(), planes = colors + raw.planes().size();
  names.insert(names.end(), raw.planes().begin(), raw.planes().end());
  const Renderer::Demand demand = imageDemand(file, size, static_cast<double>(planes * sizeof(float)));
  const MemoryClaim claim = claimFor(demand.fixed + demand.perFrame);
  withThreads(run.options.threads, [&] {
    const std::unique_ptr<Frame> frame = renderer != nullptr ? renderer->shoot(time) : nullptr;
    const auto fill = [&](int top, int rows) {
      const size_t pixels = static_cast<size_t>(size.width) * rows;
      std::vector<uint8_t> bytes(planes * sizeof(float) * pixels);
      auto* const floats = reinterpret_cast<float*>(bytes.data());
      raw.fillRows(top, rows, floats + colors, planes, run.stats, run.cancel);
      if (!frame) return bytes;
      const std::vector<uint8_t> picture = frame->interleaved(format, top, rows);
      for (size_t k = 0; k < pixels; ++k)
        std::copy_n(reinterpret_cast<const float*>(picture.data()) + k * colors, colors, floats + k * planes);
      return bytes;
    };
    writeStrips(file, {size.width, size.height, names, 32, metadataFor(scene, time, file, SIZE_MAX, run)},
                run, fill);
  });
}

/// Null if the content has no picture.
std::unique_ptr<Renderer> rendererFor(const RawContent& content, const Scene& scene, const fs::path& file,
                                      std::optional<double> only, Run& run) {
  Renderer::Demand demand = imageDemand(scene, file);
  demand.only = only;
  return content.withPicture ? Renderer::of(scene, run, demand) : nullptr;
}

}  // namespace

std::optional<std::string> frameName(const std::string& pattern, int64_t index) {
  const size_t nameStart = pattern.rfind('/') + 1;
  for (size_t at = pattern.find('%', nameStart); at != std::string::npos; at = pattern.find('%', at + 1)) {
    const size_t end = pattern.find_first_not_of("0123456789", at + 1);
    if (end == std::string::npos || pattern[end] != 'd' || end - at > 3) continue;
    const auto width = static_cast<int>(toNumber(pattern.substr(at + 1, end - at - 1)).value_or(0));
    return pattern.substr(0, at) + formatted("%0*" PRId64, width, index) + pattern.substr(end + 1);
  }
  return std::nullopt;
}

void requireImage(const fs::path& file, Size size, bool hasAlpha) {
  requireImageFormat(file, size, hasAlpha);
  const PendingFile trial(file);
}

void requireRaw(const Scene& scene, const fs::path& file, const RawContent& content) {
  rawChannelsNamed(content.channels);
  if (extensionOf(file) != "exr") throw UsageError("raw data goes into an .exr file, not " + file.string());
  requireRawData(scene);
  requireImage(file, scene.video.size);
}

void makeFolderFor(const std::string& pattern) {
  // A mistyped path to it is reported later.
  const fs::path folder = fs::path(pattern).parent_path();
  std::error_code error;
  if (!folder.empty()) fs::create_directory(folder, error);
  if (error && error != std::errc::no_such_file_or_directory && error != std::errc::file_exists)
    throw std::runtime_error("cannot create the folder " + inQuotes(folder.string()) + ": " +
                             error.message());
}

void writeFrames(const Scene& scene, FrameRange range, const std::string& pattern, Run& run) {
  requireImageFormat(pattern, scene.video.size, scene.values.isTransparent);
  makeFolderFor(pattern);
  requireImage(frameName(pattern, range.first).value(), scene.video.size);
  noteLostBits(scene, pattern, run);
  const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, imageDemand(scene, pattern));
  const auto make = [&](int64_t frame) {
    writeImage(*renderer, scene.video.timeOf(frame), frameName(pattern, frame).value());
    return SharedPicture();
  };
  const auto count = [&](const SharedPicture& /*none*/) {
    ++run.stats.frames;
    if (run.onFrame) run.onFrame();
  };
  withThreads(run.options.threads, [&] { runFrameGraph(range, renderer->framesInFlight(), make, count); });
}

void writeStill(const Scene& scene, double time, const fs::path& file, Run& run, const fs::path& laterName) {
  requireImage(file, scene.video.size, scene.values.isTransparent);
  Renderer::Demand demand = imageDemand(scene, file);
  demand.only = time;
  noteLostBits(scene, file, run);
  const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, demand);
  const Activity activity = drawing(run, scene.video.size);
  withThreads(run.options.threads, [&] { writeImage(*renderer, time, file, laterName); });
  ++run.stats.frames;
}

void writeRaw(const Scene& scene, double time, const fs::path& file, const RawContent& content, Run& run) {
  requireRaw(scene, file, content);
  const Activity activity = drawing(run, scene.video.size, content.withPicture ? 2 : 1);
  writeRawImage(scene, time, file, rawChannelsNamed(content.channels),
                rendererFor(content, scene, file, time, run).get(), run);
  run.stats.frames = 1;
}

void writeRawFrames(const Scene& scene, FrameRange range, const std::string& pattern,
                    const RawContent& content, Run& run) {
  const std::unique_ptr<Renderer> renderer = rendererFor(content, scene, pattern, std::nullopt, run);
  for (int64_t frame = range.first; frame < range.end; ++frame) {
    writeRawImage(scene, scene.video.timeOf(frame), frameName(pattern, frame).value(),
                  rawChannelsNamed(content.channels), renderer.get(), run);
    ++run.stats.frames;
    if (run.onFrame) run.onFrame();
  }
}

void writeBitmap(const Bitmap& bitmap, const fs::path& file, Run& run) {
  requireImage(file, bitmap.size);
  const PictureFormat format = pictureFormatFor(file, 8);
  writeStrips(file, {.width = bitmap.size.width, .height = bitmap.size.height, .bits = format.bits}, run,
              [&](int top, int rows) {
                Picture strip(format, bitmap.size.width, rows);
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
  const auto sizeOf = [&](const SheetCell& cell) {
    const Size full = cell.scene->video.size;
    const double scale = std::min(1.0, static_cast<double>(side) / std::max(full.width, full.height));
    const auto scaled = [&](int length) {
      return std::max(1, static_cast<int>(std::lround(length * scale)));
    };
    return Size{scaled(full.width), scaled(full.height)};
  };
  Size size{1, 1};
  for (const SheetCell& cell : cells)
    size = {std::max(size.width, sizeOf(cell).width), std::max(size.height, sizeOf(cell).height)};
  const Size whole = sheetSize(size, cells.size());
  requireImage(file, whole);
  // The thumbnails, the canvas's copies of them, and the sheet.
  const Renderer::Demand demand = imageDemand(file, whole, 1.5 * pictureFormatFor(file, 8).pixelBytes());
  const MemoryClaim claim =
      claimFor(demand.fixed + demand.perFrame + size_t{12} * whole.width * whole.height);
  const Activity activity = drawing(run, size, std::ssize(cells));
  std::vector<Thumbnail> thumbnails(cells.size());
  // Under a budget, one renderer at a time has all of it.
  const int64_t count = std::ssize(cells), inTurn = memoryBudget() > 0 ? count : 1;
  withThreads(run.options.threads, [&] {
    forEachIndex(count / inTurn, [&](int64_t first) {
      for (int64_t k = first; k < first + inTurn; ++k)
        thumbnails[k] = {renderBitmap(*cells[k].scene, sizeOf(cells[k]), cells[k].time, run), cells[k].label};
    });
  });
  writeBitmap(contactSheet(thumbnails, size), file, run);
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
    const auto hundredths = static_cast<int>(std::fmod(time, 1) * 100 + 1e-6);
    cells.push_back(
        {shared, time, clockTime(std::floor(time)) + formatted(".%02d   frame %" PRId64, hundredths, frame)});
  }
  writeSheet(cells, 480, file, run);
}

}  // namespace tetrazoom
