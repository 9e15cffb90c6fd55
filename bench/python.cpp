// A run of frames through the Python module, against the renderer with all its frames in flight.
#include "harness.h"
#include "support/program.h"
#include "support/text.h"

namespace tetrazoom::bench {
namespace {

constexpr const char* kLoop = R"(
import sys, time
sys.path.insert(0, sys.argv[1])
import tetrazoom
scene = tetrazoom.Scene(sys.argv[2])
start = time.perf_counter()
for frame in scene.frames(int(sys.argv[3]), int(sys.argv[4])):
    pass
print(time.perf_counter() - start)
)";

double secondsOfRenderer(const Film& film, FrameRange range) {
  const Scene scene = film.scene();
  Run run;
  return secondsOf([&] {
    const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, {});
    runFrameGraph(
        range, renderer->framesInFlight(),
        [&](int64_t k) { return renderer->picture(scene.video.timeOf(k)); },
        [](const SharedPicture& /*picture*/) {});
  });
}

double secondsOfPython(const Film& film, FrameRange range) {
  const fs::path file = scratchFile("film.yaml");
  writeFile(file, film.scene().text);
  const ProgramResult result = runProgram({TETRAZOOM_PYTHON_PROGRAM, "-c", kLoop, TETRAZOOM_PYTHON_FOLDER,
                                           file, std::to_string(range.first), std::to_string(range.end)});
  if (result.status != 0) throw std::runtime_error(result.errors);
  return toNumber(trimmed(result.output)).value();
}

}  // namespace

void python() {
  constexpr int64_t kRunFrames = 90;
  for (const Film& film : films()) {
    const FrameRange range{film.range.first, std::min(film.range.first + kRunFrames, film.range.end)};
    std::array<double, 3> ratios{};
    for (double& ratio : ratios) ratio = secondsOfPython(film, range) / secondsOfRenderer(film, range);
    std::ranges::sort(ratios);
    report(film.name,
           formatted("%.2f times the renderer's time (%.2f to %.2f)", ratios[1], ratios[0], ratios[2]));
  }
}

}  // namespace tetrazoom::bench
