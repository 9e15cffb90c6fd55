// Whole videos against encoding the same frames alone.
#include "harness.h"
#include "scene/looks.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom::bench {
namespace {

double encodeAlone(const Scene& scene) {
  Run run;
  Renderer renderer(scene, run, {});
  std::vector<SharedPicture> frames;
  for (int64_t k = 0; k < scene.video.frames; ++k)
    frames.push_back(renderer.picture(scene.video.timeOf(k), pictureFormatOf(scene.video)));
  const auto encode = [&] {
    VideoEncoder encoder({scratchFile("alone.mp4"), "alone.mp4", scene.video}, threadCount(0));
    for (const SharedPicture& frame : frames) encoder.write(frame);
    encoder.finish();
  };
  return secondsOf(encode, 2);
}

}  // namespace

void compareWithEncoder(const std::string& what, const Scene& scene, bool alsoDirect) {
  constexpr int kRepeats = 2;
  const auto frames = static_cast<double>(scene.video.frames);
  const double alone = encodeAlone(scene);
  Run run;
  const double seconds = secondsOf(
      [&] {
        writeVideo(scene, {0, scene.video.frames}, scratchFile("video.mp4"), run);
      },
      kRepeats);
  report(what, formatted("%.2fx the encoder alone  (%.1f against %.1f frames/s)", seconds / alone,
                         frames / seconds, frames / alone));

  // Stage clocks run on while the encoder's threads have the core, so they are read without it.
  Run quiet;
  Renderer renderer(scene, quiet, {});
  for (int64_t k = 0; k < scene.video.frames; ++k)
    renderer.picture(scene.video.timeOf(k), pictureFormatOf(scene.video));
  const Stats& stats = quiet.stats;
  const double scale = 1000 / frames;
  report("  core-milliseconds a frame",
         formatted("sample %.1f, color %.1f, filter %.1f, convert %.1f, encode %.1f", stats.sample * scale,
                   stats.color * scale, stats.filter * scale, stats.convert * scale,
                   alone * threadCount(0) * scale));
  if (!alsoDirect) return;
  Run direct{{.direct = true}};
  report("  --direct takes",
         formatted("%.1fx as long",
                   secondsOf([&] {
                     writeVideo(scene, {0, scene.video.frames}, scratchFile("direct.mp4"), direct);
                   }) / seconds));
}

void look() {
  const std::string text = formatted(
      "fractal: {type: tetration}\nkeyframes: [{time: 0, center: %s, radius: 1e-3}, {time: 8, radius: "
      "3.90625e-6, ease: linear}]",
      kDetailedPlace);
  double seconds[2] = {kInfinity, kInfinity};
  // In turns, so that a busy moment of the machine does not favour one.
  for (int round = 0; round < 4; ++round) {
    const Scene scene =
        round % 2 == 0 ? sceneOf(text) : sceneOf(text, {"color.look=" + looks().front().name});
    Run run;
    seconds[round % 2] = std::min(seconds[round % 2], secondsOf([&] {
                                    writeVideo(scene, {0, scene.video.frames}, scratchFile("look.mp4"), run);
                                  }));
  }
  report("1080p zoom with the first look", formatted("%.2fx as long as without  (%.1f against %.1f s)",
                                                     seconds[1] / seconds[0], seconds[1], seconds[0]));
}

void video() {
  const std::string start = formatted(
      "fractal: {type: tetration}\nkeyframes:\n- {time: 0, center: %s, radius: 1e-3, palette_offset: 0}\n",
      kDetailedPlace);
  compareWithEncoder("zoom with colour cycling",
                     sceneOf(start + "- {time: 8, radius: 3.90625e-6, palette_offset: 1, ease: linear}"),
                     true);
  compareWithEncoder("bailout sweep",
                     sceneOf("fractal: {type: exp}\nkeyframes: [{time: 0, bailout: 1e2}, {time: 8, bailout: "
                             "1e300, ease: linear}]"),
                     true);
  compareWithEncoder("colour cycling", sceneOf(start + "- {time: 8, palette_offset: 1, ease: linear}"), true);
}

}  // namespace tetrazoom::bench
