// check, probe and palette.
#include <iostream>

#include "analysis/continuous.h"
#include "analysis/probe.h"
#include "cli/commands.h"
#include "field/points_ends.h"
#include "media/image_formats.h"
#include "palette/palette_file.h"
#include "pipeline/estimate.h"
#include "pipeline/outputs.h"
#include "pipeline/raw_data.h"
#include "plan/warnings.h"
#include "render_farm/plan.h"
#include "scene/film.h"
#include "scene/limits.h"
#include "support/json.h"

namespace tetrazoom {
namespace {

std::vector<std::string> warningsOf(const Scene& scene, Run& run) {
  std::vector<std::string> warnings = scene.isFilm() ? std::vector<std::string>() : warningsAbout(scene);
  std::set<std::string> seen;
  for (size_t k = 0; k < scene.shots.size(); ++k) {
    const Shot& shot = scene.shots[k];
    for (const auto& pane : shot.panes) {
      Scene shown = *pane;
      shown.video.frames = shot.skipped + shot.frames;
      shown.video.duration = shown.video.timeOf(shown.video.frames);
      if (!seen.insert(shown.silentText + std::to_string(shown.video.frames)).second) continue;
      for (const std::string& warning : warningsOf(shown, run))
        warnings.push_back(formatted("shot %zu: ", k + 1) + warning);
    }
  }
  const Timeline timeline(scene);
  std::ranges::copy(Overlays(timeline, run.cancel).warnings(), std::back_inserter(warnings));
  return warnings;
}

void checkScene(const std::string& file, const Arguments& arguments, Run& run) {
  const SceneSource source = sourceOf(arguments, file);
  const bool toVideo = defaultCodec(extensionOf(arguments.output)) != nullptr;
  const bool toImages = !toVideo && !arguments.output.empty();
  LoadOptions options =
      arguments.loading(toVideo ? Purpose::Video : (toImages ? Purpose::Images : Purpose::AsWritten));
  if (toVideo) options.container = containerOf(arguments.output);
  const std::vector<std::vector<size_t>> variants =
      variantsOf(readVariations(source.text, source.file, options.settings));
  Scene scene;
  for (auto variant = variants.rbegin(); variant != variants.rend(); ++variant) {
    options.variant = *variant;
    scene = source.load(options, run);
    if (toImages) requireImageFormat(arguments.output, scene.video.size, scene.values.isTransparent);
  }
  const VideoSettings& video = scene.video;
  double deepest = kInfinity;
  for (const Scene* one : scenesOf(scene)) deepest = std::min(deepest, Timeline(*one).deepest());
  const std::vector<std::string> warnings = warningsOf(scene, run);
  std::cout << printable(file)
            << formatted(": %" PRId64 " frame%s, duration %.6g s at %.6g fps, size %dx%d, depth ",
                         video.frames, video.frames == 1 ? "" : "s", video.timeOf(video.frames),
                         video.fps.value(), video.size.width, video.size.height)
            << decimalFromLog(deepest, 4)
            << (scene.isFilm()
                    ? formatted(", %zu shot%s", scene.shots.size(), scene.shots.size() == 1 ? "" : "s")
                    : "")
            << (variants.size() > 1 ? formatted(", %zu variations", variants.size()) : "") << std::endl;
  for (const std::string& warning : warnings) std::cerr << printable(file) + ": warning: " + warning + "\n";
  if (!arguments.estimate) return;
  const Activity activity(run.stats.activities, {"rendering samples for the estimate"});
  const auto [seconds, memory, bytes] = estimateOf(scene, run);
  std::cout << printable(file) << formatted(": expect time %.*f s", seconds < 10 ? 1 : 0, seconds)
            << (seconds < 60 ? "" : " (" + clockTime(seconds) + ")") << ", memory " << byteSize(memory)
            << ", file size " << byteSize(bytes) << std::endl;
}

Json pairOf(Complex z) { return Json::array({z.real(), z.imag()}); }

Palette paletteNamed(const std::string& name, std::string gradient, Run& run) {
  if (std::optional<Palette> builtIn = builtInPalette(name); builtIn && gradient.empty()) return *builtIn;
  if (name.find_first_of("./") == std::string::npos)
    throw UsageError("there is no palette " + inQuotes(name) + suggestion(name, builtInPaletteNames()));
  const std::string file = withoutGradient(name, gradient);
  run.addInput(file);
  return loadPalette(file, gradient);
}

}  // namespace

int checkCommand(const Arguments& arguments, Run& run) {
  int status = 0;
  for (const std::string& file : arguments.scenes) {
    try {
      checkScene(file, arguments, run);
    } catch (const UsageError& error) {
      std::cerr << error.what() << "\n";
      status = kBadInput;
    }
  }
  return status;
}

int probeCommand(const Arguments& arguments, Run& run) {
  const Scene scene = sourceOf(arguments, arguments.scene).load(arguments.loading(Purpose::Images));
  const BigComplex point = optionValue("--at", arguments.point, readComplex);
  const FrameState state = leadingStateAt(scene, timeOf(arguments, scene, 0));
  const OrbitRule& rule = state.rule;
  const PointsEnd end = endOfPoint(state, point, run.cancel);
  const auto listedSteps = static_cast<int>(std::min(end.steps, limits::kAutoIterations));
  const std::vector<Complex> orbit = orbitOf(rule, point, listedSteps, run.cancel);
  Json json = {
      {"outcome", std::array{"undecided", "escaped", "settled"}.at(static_cast<size_t>(end.outcome))},
      {"steps", end.steps},
      {"period", end.period}};
  if (end.period > 0) json["multiplier"] = pairOf(end.multiplier);
  if (rule.formula->takesRoots() || (rule.formula->typed && end.period > 0)) json["root"] = end.root;
  if (!arguments.iterate.empty()) {
    const double t = optionValue("--iterate", arguments.iterate,
                                 [](const Node& node) { return readReal(node, -100, 1e6); });
    try {
      const Iterate iterate = continuousIterate(rule, rule.cOf(point), orbit.front(), t);
      json["value"] = pairOf(iterate.value);
      json["method"] = iterate.method;
    } catch (const UndefinedIterate& error) {
      throw std::runtime_error(formatted("iterate %g is not defined at this point: %s", t, error.what()));
    }
  }
  for (const Complex z : orbit) json["orbit"].push_back(pairOf(z));
  std::cout << jsonText(json, -1);
  return 0;
}

int paletteCommand(const Arguments& arguments, Run& run) {
  if (arguments.name.empty()) {
    if (!arguments.output.empty() || arguments.count > 0)
      throw UsageError("name a palette, such as `tetrazoom palette ember`");
    std::cout << joined(builtInPaletteNames(), "\n") << "\n";
    return 0;
  }
  const Palette palette = paletteNamed(arguments.name, arguments.gradient, run);
  const auto colorOf = [&](int index, int count) {
    return palette.at(static_cast<double>(index) / std::max(count - 1, 1));
  };
  if (arguments.output.empty()) {
    const int count = arguments.count > 0 ? arguments.count : 16;
    for (int k = 0; k < count; ++k) std::cout << hexOf(colorOf(k, count)) << "\n";
    return 0;
  }
  Bitmap strip{arguments.size.empty() ? Size{1024, 64} : optionValue("--size", arguments.size, readSize)};
  const int width = strip.size.width, count = arguments.count > 0 ? arguments.count : width;
  std::vector<uint32_t> row(width);
  for (int x = 0; x < width; ++x)
    row[x] = 0xff000000 | packedOf(colorOf(static_cast<int>(int64_t{x} * count / width), count));
  for (int y = 0; y < strip.size.height; ++y) strip.pixels.insert(strip.pixels.end(), row.begin(), row.end());
  writeBitmap(strip, arguments.output, run);
  say(arguments, "wrote " + arguments.output);
  return 0;
}

}  // namespace tetrazoom
