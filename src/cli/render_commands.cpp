// render, still and sheet.
#include "cli/commands.h"
#include "cli/progress.h"
#include "pipeline/outputs.h"
#include "render_farm/worker.h"

namespace tetrazoom {
namespace {

/// A shorter video is not worth a work folder.
constexpr int64_t kLongestUnsaved = 1200;

FrameRange rangeOf(const std::string& text, int64_t frames) {
  if (text.empty()) return {0, frames};
  const std::vector<std::string> ends = split(text, ':');
  if (ends.size() != 2) throw UsageError("--frames must be A:B, such as 0:100, not " + inQuotes(text));
  const auto end = [&](const std::string& part, int64_t usual) {
    return part.empty() ? usual : optionValue("--frames", part, [](const Node& node) {
      return readInteger(node, 0, int64_t{1} << 50);
    });
  };
  const FrameRange range{end(ends[0], 0), end(ends[1], frames)};
  if (range.size() <= 0 || range.end > frames)
    throw UsageError(
        formatted("--frames %s must be a range within 0:%ld that is not empty", text.c_str(), frames));
  return range;
}

void report(const Arguments& arguments, const fs::path& file) {
  say(arguments, "wrote " + file.string() + " (" + byteSize(static_cast<double>(fs::file_size(file))) + ")");
}

void requireRawForChannels(const Arguments& arguments) {
  if (arguments.raw.empty() && !arguments.channels.empty())
    throw UsageError("--channels chooses what goes into raw data, so it needs --raw");
}

/// Checks all that it can now. Returns the work, or nothing without `--raw`.
std::function<void()> rawFramesJob(const Arguments& arguments, Run& run) {
  requireRawForChannels(arguments);
  if (arguments.raw.empty()) return {};
  const Scene scene = sourceOf(arguments, arguments.scene).load(arguments.loading(Purpose::Images), run);
  const FrameRange range = rangeOf(arguments.frames, scene.video.frames);
  const std::optional<std::string> first = frameName(arguments.raw, range.first);
  if (!first) throw UsageError("a video's raw data is a file for each frame: give --raw as dir/%05d.exr");
  makeFolderFor(arguments.raw);
  requireRaw(scene, *first, arguments.channels);
  return [&arguments, &run, scene, range] {
    {
      const FrameCount count(arguments, run, range.size(), 0);
      writeRawFrames(scene, range, arguments.raw, arguments.channels, run);
    }
    say(arguments, formatted("wrote %ld frames as %s", range.size(), arguments.raw.c_str()));
  };
}

void renderPictures(const Arguments& arguments, Run& run) {
  const bool numbered =
      frameName(arguments.output, 0) && defaultCodec(extensionOf(arguments.output)) == nullptr;
  LoadOptions options = arguments.loading(numbered ? Purpose::Images : Purpose::Video);
  if (!numbered && !arguments.output.empty()) options.container = containerOf(arguments.output);
  const Scene scene = sourceOf(arguments, arguments.scene).load(options, run);
  const std::string output = outputOf(arguments, run, "." + scene.video.container);
  const FrameRange range = rangeOf(arguments.frames, scene.video.frames);
  if (!scene.variations.empty())
    say(arguments, "this renders the scene without its variations; `tetrazoom batch` renders them all");
  {
    std::optional<FrameCount> count(std::in_place, arguments, run, range.size(), 0);
    const auto resume = [&](int64_t frames) {
      if (frames > 0) say(arguments, formatted("resuming: %ld frames are already rendered", frames));
      count.emplace(arguments, run, range.size(), frames);
    };
    if (numbered) {
      writeFrames(scene, range, output, run);
    } else if (range.size() == scene.video.frames &&
               (range.size() > kLongestUnsaved || arguments.segmentFrames > 0)) {
      renderResumably(scene, output, arguments.segmentFrames, run, resume);
    } else {
      writeVideo(scene, range, output, run);
    }
  }
  numbered ? say(arguments, formatted("wrote %ld frames as %s", range.size(), output.c_str()))
           : report(arguments, output);
}

}  // namespace

int renderCommand(const Arguments& arguments, Run& run) {
  const std::function<void()> writeRawData = rawFramesJob(arguments, run);
  if (!writeRawData || !arguments.output.empty()) renderPictures(arguments, run);
  if (!writeRawData) return 0;
  run.stats.frames = 0;
  writeRawData();
  return 0;
}

int stillCommand(const Arguments& arguments, Run& run) {
  const SceneSource source = sourceOf(arguments, arguments.scene);
  const Scene scene = source.load(arguments.loading(Purpose::Images), run);
  const double time = timeOf(arguments, scene, source.time);
  requireRawForChannels(arguments);
  if (!arguments.raw.empty()) requireRaw(scene, arguments.raw, arguments.channels);
  if (!arguments.output.empty() || arguments.raw.empty()) {
    const std::string output = outputOf(arguments, run, ".png");
    writeStill(scene, time, output, run);
    report(arguments, output);
  }
  if (!arguments.raw.empty()) {
    writeRaw(scene, time, arguments.raw, arguments.channels, run);
    report(arguments, arguments.raw);
  }
  return 0;
}

int sheetCommand(const Arguments& arguments, Run& run) {
  const Scene scene = sourceOf(arguments, arguments.scene).load(arguments.loading(Purpose::Images), run);
  const std::string output = outputOf(arguments, run, "-sheet.png");
  writeSheet(scene, arguments.count > 0 ? arguments.count : 12, output, run);
  report(arguments, output);
  return 0;
}

}  // namespace tetrazoom
