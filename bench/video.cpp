// Whole videos against encoding the same frames alone.
#include <fstream>

#include "harness.h"
#include "pipeline/fractal_renderer.h"
#include "scene/looks.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom::bench {
namespace {

/// Prints the time to render a film against the time to encode its frames alone: the median of three turns.
void compareWithEncoder(const Film& film) {
  const auto frames = static_cast<double>(film.range.size());
  const Scene scene = film.scene();
  // Stage clocks run on while the encoder's threads have the core, so they are read without it.
  Run quiet;
  std::vector<SharedPicture> pictures;
  {
    FractalRenderer renderer(scene, quiet, {.isLossy = true});
    runFrameGraph(
        film.range, renderer.framesInFlight(),
        [&](int64_t k) { return renderer.picture(scene.video.timeOf(k), pictureFormatOf(scene.video)); },
        [&](SharedPicture picture) { pictures.push_back(std::move(picture)); });
  }
  struct Turn {
    double whole, alone;
  };
  std::array<Turn, 3> turns{};
  for (Turn& turn : turns) {
    // A scene keeps what has been measured on it, so each turn has a new one.
    Run run;
    turn.whole = secondsOf([&] {
      writeVideo(film.scene(), {film.range.first, film.range.end}, scratchFile("video.mp4"), run);
    });
    turn.alone = secondsOf([&] {
      const auto encoder =
          VideoEncoder::of({scratchFile("alone.mp4"), "alone.mp4", scene.video}, threadCount(0), run.cancel);
      for (const SharedPicture& picture : pictures) encoder->write(picture);
      encoder->finish();
    });
  }
  const auto ratioOf = [](const Turn& turn) { return turn.whole / turn.alone; };
  std::ranges::sort(turns, {}, ratioOf);
  const auto [whole, alone] = turns[1];
  report(film.name,
         formatted("%.2fx the encoder alone, from %.2f to %.2f  (%.1f against %.1f frames/s)", whole / alone,
                   ratioOf(turns[0]), ratioOf(turns[2]), frames / whole, frames / alone));
  const Stats& stats = quiet.stats;
  const double scale = 1000 / frames;
  report("  core-milliseconds a frame",
         formatted("sample %.1f, color %.1f, filter %.1f, convert %.1f, encode %.1f", stats.sample * scale,
                   stats.color * scale, stats.filter * scale, stats.convert * scale,
                   alone * threadCount(0) * scale));
}

/// For the first half of the zoom at 1e-3.
double secondsIn(const std::string& look, int tilt = 0) {
  const Scene scene = plainZoom(4).scene({"color.look=" + look, formatted("keyframes.0.tilt=%d", tilt)});
  Run run;
  return secondsOf([&] { writeVideo(scene, {0, scene.video.frames}, scratchFile("look.mp4"), run); });
}

}  // namespace

void landscape() {
  for (const std::string& look : {std::string(kPlainLook), looks().front().name}) {
    const double before = secondsIn(look), tilted = secondsIn(look, 55),
                 flat = (before + secondsIn(look)) / 2;
    report("1080p zoom at a tilt of 55° in " + look,
           formatted("%.2fx as long as the flat one  (%.1f against %.1f s)", tilted / flat, tilted, flat));
  }
}

void look() {
  // In turns, so that a busy moment of the machine does not favour one.
  double before = secondsIn(kPlainLook);
  for (const Look& look : looks()) {
    if (!look.hasLayers()) continue;
    const double own = secondsIn(look.name), after = secondsIn(kPlainLook), plain = (before + after) / 2;
    report("1080p zoom in " + look.name,
           formatted("%.2fx as long as in %s  (%.1f against %.1f s)", own / plain, kPlainLook, own, plain));
    before = after;
  }
}

void video() {
  for (const Film& film : films()) compareWithEncoder(film);
}

void join() {
  constexpr int kSegments = 60;
  const Scene scene =
      sceneOf(formatted("fractal: tetration\nvideo: {crf: 6}\nkeyframes: [{time: 0, center: %s, radius: "
                        "1e-3}, {time: 1, radius: 5e-4}]",
                        kDetailedPlace));
  Run run;
  FractalRenderer renderer(scene, run, {});
  const fs::path segment = scratchFile("segment.mp4");
  encodeFrames(renderer, {.path = segment,
                          .name = segment,
                          .format = scene.video,
                          .excerpt = {0, scene.video.frames},
                          .isSegment = true});
  const std::string bytes = readFile(segment, SIZE_MAX);

  // As a batch does it: the segments are checked, and the video is synced and gets its digest.
  const double joining = secondsOf(
      [&] {
        for (int k = 0; k < kSegments; ++k) digestOfFile(segment);
        PendingFile video(scratchFile("joined.mp4"));
        std::atomic<int64_t> joined = 0;
        joinSegments(std::vector(kSegments, segment),
                     {.path = video.path(),
                      .name = video.target(),
                      .format = scene.video,
                      .wholeFrames = kSegments * scene.video.frames},
                     run.cancel, joined);
        digestOfFile(video.path());
        video.commit();
      },
      2);
  const double copying = secondsOf(
      [&] {
        PendingFile copy(scratchFile("copied"));
        std::ofstream stream(copy.path(), std::ios::binary);
        for (int k = 0; k < kSegments; ++k) stream << bytes;
        stream.close();
        copy.commit();
      },
      2);
  const double mebibytes = kSegments * static_cast<double>(bytes.size()) / (1 << 20);
  report(formatted("joining %.0f MiB", mebibytes),
         formatted("%.2fx writing as many bytes  (%.0f against %.0f MiB/s)", joining / copying,
                   mebibytes / joining, mebibytes / copying));
}

}  // namespace tetrazoom::bench
