// What rendering would gain from more cores than there are, and what it waits for on those that there are.
#include <ctime>

#include "harness.h"
#include "pipeline/fractal_renderer.h"
#include "support/stopwatch.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom::bench {
namespace {

constexpr int64_t kFrames = 32;

/// Each frame runs on one thread, and its parallel loops are laid out on the cores. The pace is that of the
/// slowest of three: all work shared evenly, the frames in flight, and the measuring of mips one after
/// another. What a frame that shares samples does before it paints is taken to hold up all others.
void imagine(const Film& film, FrameRange range, int cores) {
  const Scene scene = film.scene();
  Run run{{.threads = cores}};
  FractalRenderer renderer(scene, run, {.isLossy = true});
  // A video starts only once.
  renderer.picture(scene.video.timeOf(range.first));
  double measuring = 0, shooting = 0, painting = 0;
  const Stopwatch watch;
  for (int64_t k = range.first + 1; k < range.end; ++k) {
    std::unique_ptr<Frame> frame;
    measuring += secondsOnCores(cores, [&] { renderer.prepare(scene.video.timeOf(k)); });
    shooting += secondsOnCores(cores, [&] { frame = renderer.shoot(scene.video.timeOf(k)); });
    painting += secondsOnCores(cores, [&] {
      Picture picture(pictureFormatOf(scene.video), scene.video.size.width, scene.video.size.height);
      frame->paint(picture, 0);
      frame.reset();
    });
  }
  const double work = watch.seconds(), inFlight = static_cast<double>(renderer.framesInFlight());
  const double held = renderer.keepsSamples() ? shooting : shooting / inFlight;
  const double seconds = std::max({work / cores, painting / inFlight, measuring}) + held;
  const auto frames = static_cast<double>(range.size() - 1);
  report(formatted("  on %d cores", cores),
         formatted("%.1fx one core, %.0f frames/s; ms a frame: measuring %.1f, setting up %.1f, painting "
                   "%.1f; serial share %.1f%%",
                   work / seconds, frames / seconds, 1000 * measuring / frames, 1000 * shooting / frames,
                   1000 * painting / frames, 100 * held / work));
}

void measureWaiting(const Film& film, FrameRange range) {
  const Scene scene = film.scene();
  Run run;
  FractalRenderer renderer(scene, run, {.isLossy = true});
  const std::clock_t start = std::clock();
  const double all =
      threadCount(0) * secondsOf([&] {
        runFrameGraph(
            range, renderer.framesInFlight(),
            [&](int64_t k) { return renderer.picture(scene.video.timeOf(k), pictureFormatOf(scene.video)); },
            [](const SharedPicture& /*picture*/) {},
            [&](int64_t k) { renderer.prepare(scene.video.timeOf(k)); });
      });
  const double idle = 1 - static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / all;
  report(film.name,
         formatted("cores idle for %.1f%%: %.2f%% for tiles, %.3f%% for locks, the rest for the sequencer",
                   100 * idle, 100 * run.stats.tileWait / all, 100 * run.stats.lockWait / all));
}

}  // namespace

void scaling() {
  for (const Film& film : films()) {
    const FrameRange range{film.range.first, std::min(film.range.first + kFrames, film.range.end)};
    measureWaiting(film, range);
    for (const int cores : {16, 64}) imagine(film, range, cores);
  }
}

}  // namespace tetrazoom::bench
