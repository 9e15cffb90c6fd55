#include "pipeline/estimate.h"

#include <unistd.h>

#include <ctime>

#include "pipeline/outputs.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr int64_t kStretches = 6, kClipFrames = 9;
/// Larger frames are measured at about this many pixels.
constexpr double kMeasuredPixels = 960 * 540, kMeasuredStillPixels = 1920 * 1080;
/// A file grows more slowly than its pixels, since more of a large picture is smooth.
constexpr double kBytesPower = 0.88;
constexpr double kFramesAKeyframe = 250, kSoundBytesASecond = 24000;

double processorSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }
double pixelsOf(const Scene& scene) {
  return static_cast<double>(scene.video.size.width) * scene.video.size.height;
}

Scene reducedTo(Scene scene, double pixels) {
  const double scale = std::sqrt(pixels / pixelsOf(scene));
  const auto even = [&](int side) {
    return 2 * static_cast<int>(std::max(std::lround(side * scale / 2), 32L));
  };
  if (scale < 0.9) scene.video.size = {even(scene.video.size.width), even(scene.video.size.height)};
  scene.audio.reset();
  return scene;
}

fs::path scratchName(const std::string& extension) {
  return fs::temp_directory_path() / formatted("tetrazoom-estimate-%d.%s", getpid(), extension.c_str());
}

double encodedBytes(const VideoSettings& video, std::span<const SharedPicture> frames, const Run& run) {
  const PendingFile file(scratchName(video.container));
  VideoEncoder encoder({file.path(), file.target(), video}, threadCount(run.options.threads));
  for (const SharedPicture& frame : frames) encoder.write(frame);
  encoder.finish();
  return static_cast<double>(fs::file_size(file.path()));
}

/// In seconds of one core.
struct Stretch {
  double firstFrame = 0, perFrame = 0, bytesPerFrame = 0;
};

/// The frames after `first` in which the camera covers about one doubling, or pans as far.
int64_t framesToMoveOn(const Timeline& timeline, int64_t first) {
  const VideoSettings& video = timeline.scene().video;
  const View start = timeline.viewAt(video.timeOf(first));
  const double corner = std::abs(start.middle());
  int64_t count = kClipFrames;
  while (first + count + 1 < video.frames && count < video.frames / kStretches) {
    View now = timeline.viewAt(video.timeOf(first + count));
    now.rotation = start.rotation;
    if (std::abs(now.logRadius - start.logRadius) > kLn2 || pixelsMoved(start, now) > 1.5 * corner) break;
    ++count;
  }
  return count;
}

Stretch measureStretch(Renderer& renderer, const Timeline& timeline, int64_t first) {
  const VideoSettings& video = renderer.scene().video;
  const Stats& stats = renderer.run().stats;
  const auto frame = [&](int64_t k) {
    return renderer.picture(video.timeOf(first + k), pictureFormatOf(video));
  };
  Stretch stretch;
  const double start = processorSeconds();
  std::vector<SharedPicture> clip = {frame(0)};
  const double warm = processorSeconds();
  stretch.firstFrame = warm - start;

  const double sampledBefore = stats.sample;
  const int64_t count = std::min(kClipFrames, video.frames - first);
  for (int64_t k = 1; k < count; ++k) clip.push_back(frame(k));
  const double painted = processorSeconds();
  const double clipBytes = encodedBytes(video, clip, renderer.run());
  const auto later = static_cast<double>(count - 1);
  stretch.perFrame = (painted - warm) / later + (processorSeconds() - painted) / (later + 1);
  const double keyBytes = encodedBytes(video, {clip.data(), 1}, renderer.run());
  stretch.bytesPerFrame = std::max(clipBytes - keyBytes, 0.0) / later + keyBytes / kFramesAKeyframe;
  if (!renderer.keepsSamples()) return stretch;

  // Kept samples are computed in bursts, so their cost is taken over a longer way, in strides.
  stretch.perFrame -= std::min(stats.sample - sampledBefore, painted - warm) / later;
  const int64_t way = framesToMoveOn(timeline, first);
  constexpr int64_t kStrides = 5;
  for (int64_t k = 1; k <= kStrides; ++k) frame(count + (way - count) * k / kStrides);
  stretch.perFrame += (stats.sample - sampledBefore) / static_cast<double>(way);
  return stretch;
}

Estimate estimateStill(const Scene& scene, Run& run) {
  const Scene small = reducedTo(scene, kMeasuredStillPixels);
  const double scale = pixelsOf(scene) / pixelsOf(small);
  const fs::path file = scratchName("png");
  const Stopwatch loading;
  requireImage(file, scene.video.size);
  const double loaded = loading.seconds();
  const Stopwatch watch;
  writeStill(small, 0, file, run);
  const double seconds = loaded + watch.seconds() * scale;
  const auto bytes = static_cast<double>(fs::file_size(file));
  fs::remove(file);
  // The image library, and the strips in flight.
  constexpr size_t kImageBytes = 60 << 20;
  const size_t memory = Renderer(scene, run, {.fixed = kImageBytes, .only = 0}).expectedBytes();
  return {seconds, static_cast<double>(memory), bytes * std::pow(scale, kBytesPower)};
}

}  // namespace

Estimate estimateOf(const Scene& scene, Run& run) {
  if (scene.video.frames == 1) return estimateStill(scene, run);
  const Scene small = reducedTo(scene, kMeasuredPixels);
  const Timeline timeline(small);
  const int64_t frames = scene.video.frames;
  const int64_t stretches = std::clamp<int64_t>(frames / (4 * kClipFrames), 1, kStretches);
  const double share = static_cast<double>(frames) / static_cast<double>(stretches);
  double seconds = 0, bytes = 0;
  Run trial{{.direct = run.options.direct, .threads = run.options.threads}};
  withThreads(run.options.threads, [&] {
    Renderer renderer(small, trial, {});
    for (int64_t k = 0; k < stretches; ++k) {
      const auto first = static_cast<int64_t>(share * (static_cast<double>(k) + 0.4));
      const Stretch stretch = measureStretch(renderer, timeline, std::min(first, frames - 2));
      seconds += (k == 0 ? stretch.firstFrame : 0) + stretch.perFrame * share;
      bytes += stretch.bytesPerFrame * share;
    }
  });
  const double scale = pixelsOf(scene) / pixelsOf(small);
  const int cores = std::min(threadCount(run.options.threads), threadCount(0));
  return {
      seconds * scale / cores,
      static_cast<double>(Renderer(scene, run, videoDemand(scene, run.options)).expectedBytes()),
      bytes * std::pow(scale, kBytesPower) + (scene.audio ? kSoundBytesASecond * scene.video.duration : 0)};
}

}  // namespace tetrazoom
