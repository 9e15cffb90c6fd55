#include "pipeline/outputs.h"
#include "scene/carried.h"
#include "scene/limits.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {

std::string containerOf(const fs::path& file) {
  if (defaultCodec(extensionOf(file)) == nullptr) {
    if (isStream(file)) return "y4m";
    throw UsageError("cannot write a video as " + file.string() +
                     ": use .mp4, .mov, .mkv, .webm, .gif or .y4m, or number frames as in dir/%05d.png");
  }
  return extensionOf(file);
}

Renderer::Demand videoDemand(const Scene& scene, const RunOptions& options) {
  const VideoSettings& video = scene.video;
  // A lower one asks for a master.
  constexpr double kLeastLossyCrf = 12;
  return {.fixed = encoderBytes(video, threadCount(options.threads)),
          .perFrame =
              static_cast<size_t>(pictureFormatOf(video).pixelBytes() * video.size.width * video.size.height),
          .isLossy = video.codec->mostCrf > 0 && video.crf >= kLeastLossyCrf};
}

std::string metadataFor(const Scene& scene, double time, const fs::path& file, size_t room, const Run& run) {
  if (room == 0) return "";
  // More than a scene file may hold could not be read back.
  room = std::min(room, limits::kFileBytes);
  std::string text = carriedText(scene, file, time);
  if (text.size() <= room) return text;
  run.note(formatted(
      "the scene is left out of the .%s file: with its palettes it has %zu bytes, and there is room for %zu",
      extensionOf(file).c_str(), text.size(), room));
  return "";
}

VideoTarget videoTarget(const Scene& scene, Excerpt excerpt, const fs::path& path, const fs::path& name,
                        const Run& run) {
  return {.path = path,
          .name = name,
          .format = scene.video,
          .excerpt = excerpt,
          .wholeFrames = scene.video.frames,
          .sound = scene.audio,
          .comment = metadataFor(scene, 0, name, scene.video.container == "y4m" ? 0 : SIZE_MAX, run)};
}

void encodeFrames(Renderer& renderer, const VideoTarget& target) {
  Run& run = renderer.run();
  const VideoSettings& video = renderer.scene().video;
  const std::unique_ptr<VideoEncoder> encoder =
      VideoEncoder::of(target, threadCount(run.options.threads), run.cancel);
  const auto make = [&](int64_t frame) {
    return renderer.picture(video.timeOf(frame), pictureFormatOf(video));
  };
  const auto take = [&](SharedPicture picture) {
    run.cancel.check();
    const StageTimer timer(run.stats.encode);
    encoder->write(std::move(picture));
    ++run.stats.frames;
    if (run.onFrame) run.onFrame();
  };
  withThreads(run.options.threads, [&] {
    runFrameGraph({target.excerpt.first, target.excerpt.end}, renderer.framesInFlight(), make, take,
                  [&](int64_t frame) { renderer.prepare(video.timeOf(frame)); });
  });
  const StageTimer timer(run.stats.encode);
  const Activity activity(run.stats.activities, {"encoding the last frames"});
  encoder->finish();
}

void writeVideo(const Scene& scene, Excerpt excerpt, const fs::path& file, Run& run) {
  std::optional<PendingFile> pending;
  if (scene.video.container != "y4m" || !isStream(file)) pending.emplace(file);
  const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, videoDemand(scene, run.options));
  const fs::path sound = scene.audio ? scene.audio->file : fs::path();
  const FileStamp heard = stampOf(sound);
  if (scene.audio && scene.video.container == "y4m")
    run.note("YUV4MPEG holds no sound, so " + printable(sound.string()) + " is left out");
  encodeFrames(*renderer, videoTarget(scene, excerpt, pending ? pending->path() : file, file, run));
  run.cancel.check();
  if (stampOf(sound) != heard && run.onWarning)
    run.onWarning(printable(sound.string()) + " changed during the render, so " + printable(file.string()) +
                  " may not have the sound that you expect");
  if (pending) run.commit(*pending);
}

}  // namespace tetrazoom
