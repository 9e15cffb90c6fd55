#include "pipeline/outputs.h"
#include "pipeline/threads.h"
#include "support/stopwatch.h"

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
  return {encoderBytes(video, threadCount(options.threads)),
          static_cast<size_t>(pictureFormatOf(video).pixelBytes() * video.size.width * video.size.height)};
}

void encodeFrames(Renderer& renderer, int64_t end, const VideoTarget& target) {
  Run& run = renderer.run();
  const VideoSettings& video = renderer.scene().video;
  VideoEncoder encoder(renderer.scene(), target, threadCount(run.options.threads));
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
    runFrameGraph({target.firstFrame, end}, renderer.framesInFlight(), make, take);
  });
  const StageTimer timer(run.stats.encode);
  encoder.finish();
}

void writeVideo(const Scene& scene, FrameRange range, const fs::path& file, Run& run) {
  Renderer renderer(scene, run, videoDemand(scene, run.options));
  PendingFile pending(file);
  encodeFrames(renderer, range.end, {pending.path(), file, range.first});
  run.cancel.check();
  pending.commit();
}

}  // namespace tetrazoom
