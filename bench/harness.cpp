#include "harness.h"

#include <unistd.h>

#include "analysis/misiurewicz.h"
#include "support/stopwatch.h"
#include "support/text.h"

namespace tetrazoom::bench {

double secondsOf(const std::function<void()>& work, int repeats) {
  double least = kInfinity;
  for (int k = 0; k < repeats; ++k) {
    const Stopwatch watch;
    work();
    least = std::min(least, watch.seconds());
  }
  return least;
}

void report(const std::string& what, const std::string& result) {
  std::printf("%-44s %s\n", what.c_str(), result.c_str());
  std::fflush(stdout);
}

Scene sceneOf(const std::string& text, const std::vector<std::string>& settings) {
  return parseScene(text, "bench.yaml", {.settings = settings});
}

fs::path scratchFile(const std::string& name) {
  static const struct Folder {
    Folder() { fs::create_directory(path); }
    ~Folder() {
      std::error_code ignored;
      fs::remove_all(path, ignored);
    }
    fs::path path = fs::temp_directory_path() / formatted("tetrazoom-bench-%d", getpid());
  } folder;
  return folder.path / name;
}

std::string deepPlace(int decades, const std::string& fractal, const std::string& rough) {
  const Cancel cancel;
  const OrbitRule rule = Timeline(sceneOf("fractal: " + fractal)).at(0).rule;
  const Neighborhood around(rule, readComplex(textNode(rough)), std::log(1e-7), 500, cancel);
  const Landing landing = landingsNear(around, Wide(), std::log(1e-7)).at(0);
  return refined(rule, landing, bitsToResolve(-decades * kLn10), cancel).value().text(decades + 12);
}

}  // namespace tetrazoom::bench
