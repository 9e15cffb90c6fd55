// render, still and sheet.
#include <unistd.h>

#include <csignal>

#include "cli/commands.h"
#include "cli/progress.h"
#include "pipeline/outputs.h"
#include "render_farm/plan.h"
#include "render_farm/worker.h"
#include "support/streams.h"

namespace tetrazoom {
namespace {

/// A shorter video is not worth a work folder.
constexpr int64_t kLongestUnsaved = 1200;

Excerpt excerptByFrames(const std::string& text, int64_t frames) {
  const std::vector<std::string> ends = split(text, ':');
  if (ends.size() != 2) throw UsageError("--frames must be A:B, such as 0:100, not " + inQuotes(text));
  const auto end = [&](const std::string& part, int64_t usual) {
    return part.empty() ? usual : optionValue("--frames", part, [](const Node& node) {
      return readInteger(node, 0, int64_t{1} << 50);
    });
  };
  const Excerpt range{end(ends[0], 0), end(ends[1], frames)};
  if (range.size() <= 0 || range.end > frames)
    throw UsageError(formatted("--frames %s must be a range within 0:%" PRId64 " that is not empty",
                               text.c_str(), frames));
  return range;
}

Excerpt excerptOf(const Arguments& arguments, const Scene& scene) {
  const VideoSettings& video = scene.video;
  if (!arguments.frames.empty()) return excerptByFrames(arguments.frames, video.frames);
  const double length = video.timeOf(video.frames);
  const double from = momentOf("--from", arguments.from, scene, 0),
               to = momentOf("--to", arguments.to, scene, length);
  const Excerpt excerpt{video.framesIn(std::min(from, length)), video.framesIn(std::min(to, length)), true};
  if (excerpt.size() <= 0)
    throw UsageError(formatted(
        "there is no frame from %g s to %g s: --from must come before --to, and the video is %g s long", from,
        to, length));
  return excerpt;
}

void report(const Arguments& arguments, const fs::path& file) {
  if (isStream(file)) return;
  say(arguments, "wrote " + file.string() + " (" + byteSize(static_cast<double>(fs::file_size(file))) + ")");
}

RawContent rawContentOf(const Arguments& arguments) {
  if (arguments.raw.empty() && !arguments.channels.empty())
    throw UsageError("--channels chooses what goes into raw data, so it needs --raw");
  return {arguments.channels, arguments.raw == arguments.output};
}

bool wantsPictureApart(const Arguments& arguments) {
  return arguments.raw.empty() || (!arguments.output.empty() && arguments.output != arguments.raw);
}

void noteVariations(const Arguments& arguments, const Scene& scene, const std::string& way) {
  if (!scene.variations.empty())
    say(arguments, "this renders the scene without its variations; " + way + " renders them all");
}

void prepareStream(const fs::path& output) {
  if (output == kStandardOutput && isatty(STDOUT_FILENO) != 0)
    throw UsageError(
        "-o - writes video to standard output, which is a terminal; pipe it into a program, as in `| ffplay "
        "-`");
  if (isStream(output)) std::signal(SIGPIPE, SIG_IGN);
}

void writeSheetOfVariations(const Arguments& arguments, Run& run) {
  constexpr size_t kMostTiles = 400;
  const SceneSource source = sourceOf(arguments, arguments.scene);
  LoadOptions options = arguments.loading(Purpose::Images);
  const std::vector<Variation> variations = readVariations(source.text, source.file, options.settings);
  const std::vector<std::vector<size_t>> variants = variantsOf(variations);
  if (variations.empty())
    throw UsageError(
        "--variations needs a scene that has some, such as 'variations: {color.look: [gold, marble]}'");
  if (variants.size() > kMostTiles)
    throw UsageError(
        formatted("a sheet holds %zu variations, and the scene has %zu; `batch --stills` draws any number",
                  kMostTiles, variants.size()));
  if (arguments.count > 0) throw UsageError("--variations draws one frame of each, so it takes no --count");
  std::vector<SheetCell> cells;
  for (const std::vector<size_t>& variant : variants) {
    options.variant = variant;
    const auto scene = std::make_shared<const Scene>(source.load(options, run));
    std::vector<std::string> parts = wordsOfVariant(variations, variant);
    for (size_t k = 0; k < parts.size(); ++k)
      parts[k] = split(variations[k].path, '.').back() + " " + parts[k];
    const double middle = source.time > 0 ? source.time : scene->video.timeOf(scene->video.frames / 2);
    cells.push_back({scene, timeOf(arguments, *scene, middle), joined(parts, ", ")});
  }
  const std::string output = outputOf(arguments, run, "-variations.png");
  writeSheet(cells, 480, output, run);
  report(arguments, output);
}

/// Checks all that it can now. Returns the work, or nothing without `--raw`.
std::function<void()> rawFramesJob(const Arguments& arguments, Run& run) {
  const RawContent content = rawContentOf(arguments);
  if (arguments.raw.empty()) return {};
  const Scene scene = sourceOf(arguments, arguments.scene).load(arguments.loading(Purpose::Images), run);
  const Excerpt range = excerptOf(arguments, scene);
  const std::optional<std::string> first = frameName(arguments.raw, range.first);
  if (!first) throw UsageError("a video's raw data is a file for each frame: give --raw as dir/%05d.exr");
  makeFolderFor(arguments.raw);
  requireRaw(scene, *first, content);
  return [&arguments, &run, scene, range, content] {
    {
      const FrameCount count(arguments, run, range.size(), 0);
      writeRawFrames(scene, {range.first, range.end}, arguments.raw, content, run);
    }
    say(arguments, formatted("wrote %" PRId64 " frames as %s", range.size(), arguments.raw.c_str()));
  };
}

void renderPictures(const Arguments& arguments, Run& run) {
  const bool numbered = namesFrames(arguments.output);
  LoadOptions options = arguments.loading(numbered ? Purpose::Images : Purpose::Video);
  if (!numbered && !arguments.output.empty()) options.container = containerOf(arguments.output);
  const Scene scene = sourceOf(arguments, arguments.scene).load(options, run);
  const std::string output = outputOf(arguments, run, "." + scene.video.container);
  const Excerpt range = excerptOf(arguments, scene);
  noteVariations(arguments, scene, "`tetrazoom batch`");
  prepareStream(output);
  {
    std::optional<FrameCount> count(std::in_place, arguments, run, range.size(), 0);
    const auto resume = [&](int64_t frames) {
      if (frames > 0) say(arguments, formatted("resuming: %" PRId64 " frames are already rendered", frames));
      count.emplace(arguments, run, range.size(), frames);
    };
    if (numbered) {
      writeFrames(scene, {range.first, range.end}, output, run);
    } else if (scene.video.codec->joins() &&
               (range.size() > kLongestUnsaved || arguments.segmentFrames > 0)) {
      renderResumably(scene, range, output, arguments.segmentFrames, run, resume);
    } else {
      writeVideo(scene, range, output, run);
    }
  }
  numbered ? say(arguments, formatted("wrote %" PRId64 " frames as %s", range.size(), output.c_str()))
           : report(arguments, output);
}

}  // namespace

int renderCommand(const Arguments& arguments, Run& run) {
  const std::function<void()> writeRawData = rawFramesJob(arguments, run);
  if (wantsPictureApart(arguments)) renderPictures(arguments, run);
  if (!writeRawData) return 0;
  run.stats.frames = 0;
  writeRawData();
  return 0;
}

int stillCommand(const Arguments& arguments, Run& run) {
  const SceneSource source = sourceOf(arguments, arguments.scene);
  const Scene scene = source.load(arguments.loading(Purpose::Images), run);
  const double time = timeOf(arguments, scene, source.time);
  noteVariations(arguments, scene, "`tetrazoom batch --stills`");
  const RawContent content = rawContentOf(arguments);
  if (!arguments.raw.empty()) requireRaw(scene, arguments.raw, content);
  if (wantsPictureApart(arguments)) {
    const std::string output = outputOf(arguments, run, ".png");
    writeStill(scene, time, output, run);
    report(arguments, output);
  }
  if (!arguments.raw.empty()) {
    writeRaw(scene, time, arguments.raw, content, run);
    report(arguments, arguments.raw);
  }
  return 0;
}

int sheetCommand(const Arguments& arguments, Run& run) {
  if (arguments.variations) return writeSheetOfVariations(arguments, run), 0;
  if (!arguments.time.empty())
    throw UsageError("a sheet shows the whole video, so --time needs --variations; `still` draws one moment");
  const Scene scene = sourceOf(arguments, arguments.scene).load(arguments.loading(Purpose::Images), run);
  noteVariations(arguments, scene, "--variations");
  const std::string output = outputOf(arguments, run, "-sheet.png");
  writeSheet(scene, arguments.count > 0 ? arguments.count : 12, output, run);
  report(arguments, output);
  return 0;
}

}  // namespace tetrazoom
