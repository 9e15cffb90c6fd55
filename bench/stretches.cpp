// Cliffs: stretches that cost far more than the rest of their film.
#include "harness.h"
#include "pipeline/scene_source.h"

#include "support/text.h"

namespace tetrazoom::bench {
namespace {

constexpr int kFps = 10, kSeconds = 2;
constexpr double kCliff = 4;

/// On a small copy with few frames, which has as many mips.
std::string cliffsOf(const fs::path& file) {
  const Scene scene =
      SceneSource(file).load({.settings = {"video.size=384x216", formatted("video.fps=%d", kFps)}});
  Run run;
  const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, {.isLossy = true});
  renderer->picture(0);
  std::vector<std::pair<double, int64_t>> costs;
  for (int64_t first = 0; first + int64_t{kFps} * kSeconds <= scene.video.frames;
       first += int64_t{kFps} * kSeconds) {
    const int64_t before = run.stats.orbits;
    const double seconds = secondsOf([&] {
      runFrameGraph(
          {first, first + int64_t{kFps} * kSeconds}, renderer->framesInFlight(),
          [&](int64_t k) { return renderer->picture(scene.video.timeOf(k)); },
          [](const SharedPicture& /*picture*/) {});
    });
    costs.emplace_back(seconds, run.stats.orbits - before);
  }
  if (costs.empty()) return "too short";
  auto sorted = costs;
  std::ranges::sort(sorted);
  const auto [median, usualOrbits] = sorted[sorted.size() / 2];
  std::string result = formatted("median %.2f s, worst %.1fx that", median, sorted.back().first / median);
  for (size_t k = 0; k < costs.size(); ++k) {
    if (costs[k].first > kCliff * median)
      result += formatted(
          "; %.1fx at %zu s, with %.1fx the orbits", costs[k].first / median, k * kSeconds,
          static_cast<double>(costs[k].second) / static_cast<double>(std::max<int64_t>(usualOrbits, 1)));
  }
  return result;
}

}  // namespace

void stretches() {
  const char* const folder = std::getenv("SCENES");  // NOLINT(concurrency-mt-unsafe)
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder == nullptr ? TETRAZOOM_SCENES : folder)) {
    if (entry.path().extension() == ".yaml" && entry.path().parent_path().filename() != "classics")
      files.push_back(entry.path());
  }
  std::ranges::sort(files);
  for (const fs::path& file : files) report(file.stem().string(), cliffsOf(file));
}

}  // namespace tetrazoom::bench
