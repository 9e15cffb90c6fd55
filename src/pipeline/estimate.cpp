#include "pipeline/estimate.h"

#include <unistd.h>

#include <ctime>

#include "pipeline/fractal_renderer.h"
#include "pipeline/outputs.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr int64_t kStretches = 6, kClipFrames = 9;
/// Larger frames are measured at about this many pixels.
constexpr double kMeasuredPixels = 960 * 540, kMeasuredStillPixels = 1920 * 1080;
/// A file grows as a power of its pixels: 1/2 if it shows only edges, and 1 if it shows only dust.
constexpr double kEdgesPower = 0.5, kStillPower = 0.88;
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
  const auto encoder =
      VideoEncoder::of({file.path(), file.target(), video}, threadCount(run.options.threads), run.cancel);
  for (const SharedPicture& frame : frames) encoder->write(frame);
  encoder->finish();
  return static_cast<double>(fs::file_size(file.path()));
}

/// In a long video that goes on like `clip`, which takes `clipBytes`.
double bytesPerFrame(const FractalRenderer& renderer, std::span<const SharedPicture> clip, double clipBytes) {
  const double keyBytes = encodedBytes(renderer.scene().video, clip.first(1), renderer.run());
  return std::max(clipBytes - keyBytes, 0.0) / static_cast<double>(clip.size() - 1) +
         keyBytes / kFramesAKeyframe;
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

Stretch measureStretch(FractalRenderer& renderer, const Timeline& timeline, int64_t first) {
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
  stretch.bytesPerFrame = bytesPerFrame(renderer, clip, clipBytes);
  if (!renderer.keepsSamples()) return stretch;

  // Kept samples are computed in bursts, so their cost is taken over a longer way, in strides.
  stretch.perFrame -= std::min(stats.sample - sampledBefore, painted - warm) / later;
  const int64_t way = framesToMoveOn(timeline, first);
  constexpr int64_t kStrides = 5;
  for (int64_t k = 1; k <= kStrides; ++k) frame(count + (way - count) * k / kStrides);
  stretch.perFrame += (stats.sample - sampledBefore) / static_cast<double>(way);
  return stretch;
}

/// The first frames of stretches that stand for equal parts of the video.
std::vector<int64_t> stretchesOf(int64_t frames) {
  std::vector<int64_t> firsts(std::clamp<int64_t>(frames / (4 * kClipFrames), 1, kStretches));
  const double share = static_cast<double>(frames) / static_cast<double>(firsts.size());
  for (size_t k = 0; k < firsts.size(); ++k)
    firsts[k] = std::min(static_cast<int64_t>(share * (static_cast<double>(k) + 0.4)), frames - 2);
  return firsts;
}

double meanBytesPerFrame(const Scene& scene, Run& run) {
  FractalRenderer renderer(scene, run, {.isLossy = videoDemand(scene, run.options).isLossy});
  const VideoSettings& video = scene.video;
  const std::vector<int64_t> firsts = stretchesOf(video.frames);
  double sum = 0;
  for (const int64_t first : firsts) {
    std::vector<SharedPicture> clip;
    for (int64_t k = first; k < std::min(first + kClipFrames, video.frames); ++k)
      clip.push_back(renderer.picture(video.timeOf(k), pictureFormatOf(video)));
    sum += bytesPerFrame(renderer, clip, encodedBytes(video, clip, run));
  }
  return sum / static_cast<double>(firsts.size());
}

/// The power of its pixels by which a video grows, from a smaller copy of one that takes `bytes` a frame.
double growthPower(const Scene& scene, double bytes, Run& run) {
  const Scene smaller = reducedTo(scene, pixelsOf(scene) / 4);
  const double power =
      std::log(bytes / meanBytesPerFrame(smaller, run)) / std::log(pixelsOf(scene) / pixelsOf(smaller));
  return std::clamp(power, kEdgesPower, 1.0);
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
  const double memory = FractalRenderer(scene, run, {.fixed = kImageBytes, .only = 0}).expectedBytes(1);
  return {seconds, memory, bytes * std::pow(scale, kStillPower)};
}

/// Each scene as a video of its own, for as long as the film shows it.
Estimate estimateFilm(const Scene& film, Run& run) {
  Estimate all{0, 0, film.audio ? kSoundBytesASecond * film.video.duration : 0};
  std::map<std::string, Estimate> known;
  const auto shared = static_cast<double>(kProgramBytes + videoDemand(film, run.options).fixed);
  double memoryBefore = 0;
  for (const Shot& shot : film.shots) {
    const int64_t frames = std::clamp<int64_t>(film.video.frames - shot.first, 0, shot.frames);
    double memory = 0;
    for (const auto& pane : frames > 0 ? shot.panes : decltype(shot.panes)()) {
      Scene scene = *pane;
      const Size size = scene.video.size;
      static_cast<VideoFormat&>(scene.video) = film.video;
      const auto fitting = [&](int side) { return std::max(side + side % 2, film.video.codec->leastSide); };
      scene.video.size = {fitting(size.width), fitting(size.height)};
      scene.audio.reset();
      if (!known.contains(scene.silentText)) known[scene.silentText] = estimateOf(scene, run);
      const Estimate& own = known[scene.silentText];
      const double share = static_cast<double>(frames) / static_cast<double>(scene.video.frames);
      all.seconds += own.seconds * share;
      all.fileBytes += own.fileBytes * share;
      memory += own.memoryBytes - static_cast<double>(kProgramBytes + videoDemand(scene, run.options).fixed);
    }
    all.memoryBytes = std::max(all.memoryBytes, shared + memory + (shot.dissolve > 0 ? memoryBefore : 0));
    memoryBefore = memory;
  }
  return all;
}

}  // namespace

Estimate estimateOf(const Scene& scene, Run& run) {
  if (scene.isFilm()) return estimateFilm(scene, run);
  if (scene.video.frames == 1) return estimateStill(scene, run);
  const Scene small = reducedTo(scene, kMeasuredPixels);
  const Timeline timeline(small);
  const std::vector<int64_t> firsts = stretchesOf(scene.video.frames);
  const auto frames = static_cast<double>(scene.video.frames);
  const double share = frames / static_cast<double>(firsts.size()), scale = pixelsOf(scene) / pixelsOf(small);
  double seconds = 0, bytes = 0, fullness = 1;
  const FractalRenderer whole(scene, run, videoDemand(scene, run.options));
  Run trial{{.direct = run.options.direct, .threads = run.options.threads}};
  trial.cancel.obey(run.cancel);
  withThreads(run.options.threads, [&] {
    FractalRenderer renderer(small, trial, {.isLossy = videoDemand(scene, run.options).isLossy});
    for (const int64_t first : firsts) {
      const Stretch stretch = measureStretch(renderer, timeline, first);
      seconds += (first == firsts.front() ? stretch.firstFrame : 0) + stretch.perFrame * share;
      bytes += stretch.bytesPerFrame * share;
    }
    fullness = renderer.storeFullness();
  });
  if (scale > 1)
    withThreads(run.options.threads,
                [&] { bytes *= std::pow(scale, growthPower(small, bytes / frames, trial)); });
  const int cores = std::min(threadCount(run.options.threads), threadCount(0));
  return {seconds * scale / cores, whole.expectedBytes(fullness),
          bytes + (scene.audio ? kSoundBytesASecond * scene.video.duration : 0)};
}

}  // namespace tetrazoom
