#include "pipeline/outputs.h"
#include "scene/carried.h"
#include "scene/limits.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {

std::string containerOf(const fs::path& file) {
  if (defaultCodec(extensionOf(file)) == nullptr) {
    throw UsageError("cannot write a video as " + file.string() +
                     ": use .mp4, .mov, .mkv, .webm or .gif, or number frames as in dir/%05d.png");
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

VideoTarget videoTarget(const Scene& scene, const fs::path& path, const fs::path& name, const Run& run) {
  return {.path = path,
          .name = name,
          .format = scene.video,
          .wholeFrames = scene.video.frames,
          .sound = scene.audio,
          .comment = metadataFor(scene, 0, name, SIZE_MAX, run)};
}

void encodeFrames(Renderer& renderer, int64_t end, const VideoTarget& target) {
  Run& run = renderer.run();
  const VideoSettings& video = renderer.scene().video;
  VideoEncoder encoder(target, threadCount(run.options.threads));
  const auto make = [&](int64_t frame) {
    return renderer.picture(video.timeOf(frame), pictureFormatOf(video));
  };
  const auto take = [&](SharedPicture picture) {
    run.cancel.check();
    const StageTimer timer(run.stats.encode);
    encoder.write(std::move(picture));
    ++run.stats.frames;
    if (run.onFrame) run.onFrame();
  };
  withThreads(run.options.threads, [&] {
    runFrameGraph({target.firstFrame, end}, renderer.framesInFlight(), make, take,
                  [&](int64_t frame) { renderer.prepare(video.timeOf(frame)); });
  });
  const StageTimer timer(run.stats.encode);
  const Activity activity(run.stats.activities, {"encoding the last frames"});
  encoder.finish();
}

void writeVideo(const Scene& scene, FrameRange range, const fs::path& file, Run& run) {
  PendingFile pending(file);
  const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, videoDemand(scene, run.options));
  VideoTarget target = videoTarget(scene, pending.path(), file, run);
  target.firstFrame = range.first;
  const fs::path sound = scene.audio ? scene.audio->file : fs::path();
  const FileStamp heard = stampOf(sound);
  encodeFrames(*renderer, range.end, target);
  run.cancel.check();
  if (stampOf(sound) != heard && run.onWarning)
    run.onWarning(printable(sound.string()) + " changed during the render, so " + printable(file.string()) +
                  " may not have the sound that you expect");
  run.commit(pending);
}

}  // namespace tetrazoom
