#include "harness.h"

#include <unistd.h>

#include "analysis/misiurewicz.h"
#include "scene/looks.h"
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

Scene Film::scene(const std::vector<std::string>& more) const {
  std::vector<std::string> all = settings;
  all.insert(all.end(), more.begin(), more.end());
  return sceneOf(text, all);
}

Film flight(std::string name, const std::string& fractal, const std::string& firstKey,
            const std::string& lastKey, int seconds) {
  return {
      std::move(name),
      formatted("fractal: %s\ncolor: {look: %s}\nkeyframes: [{time: 0, %s}, {time: %d, %s, ease: linear}]",
                fractal.c_str(), kPlainLook, firstKey.c_str(), seconds, lastKey.c_str()),
      {0, int64_t{30} * seconds}};
}

namespace {

/// By one doubling a second.
Film zoom(std::string name, const std::string& center, double radius, int seconds,
          const std::string& first = "", const std::string& last = "") {
  return flight(std::move(name), "tetration", "center: " + center + formatted(", radius: %g", radius) + first,
                formatted("radius: %.9g", std::ldexp(radius, -seconds)) + last, seconds);
}

Film stretchOf(const std::string& file, FrameRange range) {
  return {formatted("%s, frames %" PRId64 ":%" PRId64, fs::path(file).stem().c_str(), range.first, range.end),
          readFile(fs::path(TETRAZOOM_SCENES) / file, SIZE_MAX),
          range,
          {std::string("color.look=") + kPlainLook, "video.size=1080p"}};
}

Film inFirstLook(Film film) {
  film.name += ", in " + looks().front().name;
  film.settings.push_back("color.look=" + looks().front().name);
  return film;
}

}  // namespace

Film plainZoom(int seconds) { return zoom("zoom at 1e-3", kDetailedPlace, 1e-3, seconds); }
Film deepZoom() { return zoom("zoom at 1e-100", deepPlace(110), 1e-100, 4); }

std::vector<Film> films() {
  const std::string detail = formatted("center: %s, radius: 1e-3", kDetailedPlace);
  std::vector<Film> all = {
      stretchOf("../bench/films/tetration-tour.yaml", {750, 840}),
      stretchOf("../bench/films/mandelbrot-tour.yaml", {750, 840}),
      zoom("zoom with a sweep from 1e3 to 1e30", kDetailedPlace, 1e-3, 4, ", bailout: 1e3",
           ", bailout: 1e30"),
      stretchOf("formulas/sine.yaml", {300, 360}),
      stretchOf("formulas/tetration-morph.yaml", {60, 80}),
      plainZoom(),
      flight("exp bailout sweep", "exp", "bailout: 1e2", "bailout: 1e300"),
      zoom("zoom into a spiral", "-0.40097165761939+1.33797281940452i", 8.8e-4, 8),
      inFirstLook(plainZoom(4)),
      inFirstLook(zoom("tilted flight", kDetailedPlace, 1e-3, 2, ", tilt: 55")),
      zoom("zoom with a keyframed span", kDetailedPlace, 1e-3, 4, ", span: 10", ", span: 30"),
      deepZoom(),
      flight("colour cycling", "tetration", detail + ", palette_offset: 0", "palette_offset: 0.5", 4),
      flight("Julia set with a moving c", "julia", "c: -0.8+0.156i", "c: -0.775+0.178i", 4)};
  if (const char* wanted = std::getenv("FILM"))  // NOLINT(concurrency-mt-unsafe)
    std::erase_if(all, [&](const Film& film) { return film.name.find(wanted) == std::string::npos; });
  return all;
}

}  // namespace tetrazoom::bench
