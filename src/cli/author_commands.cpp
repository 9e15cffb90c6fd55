// init, find and studio.
#include <iostream>

#include "cli/commands.h"
#include "plan/find.h"
#include "plan/starter.h"
#include "scene/limits.h"
#include "studio/server.h"
#include "support/program.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

/// A point is taken to be known to a few units of its last decimal place.
double logUncertainty(const BigComplex& point) {
  const int most = point.bits() * 3 / 10 - 20;
  const auto placesOf = [&](const BigComplex& part) {
    const std::string text = part.realText(most);
    return text.size() - std::min(text.find('.'), text.size() - 1) - 1;
  };
  return std::min(
      std::log(3) - static_cast<double>(std::max(placesOf(point), placesOf(point.imag()))) * kLn10,
      std::log(0.02));
}

}  // namespace

int initCommand(const Arguments& arguments, Run& /*run*/) {
  const std::string file = arguments.output.empty() ? "scene.yaml" : arguments.output;
  if (fs::exists(file) && !arguments.force)
    throw UsageError(file + " already exists; name another file, or replace it with --force");
  writeFile(file, kStarterScene);
  say(arguments, "wrote " + file + "; render it with: tetrazoom render " + shellWord(file));
  return 0;
}

int findCommand(const Arguments& arguments, Run& run) {
  if (arguments.depth.empty() && !arguments.loop)
    throw UsageError("find needs --depth, the last radius, such as 1e-30");
  const std::vector<std::string> types = formulaNames(&Formula::dynamics);
  std::string fractal =
      "{type: " +
      types[optionValue("--type", arguments.type, [&](const Node& node) { return readChoice(node, types); })];
  if (!arguments.c.empty()) {
    const BigComplex c = optionValue("--c", arguments.c, readComplex);
    fractal += ", plane: dynamic, c: " + c.text(c.bits() * 3 / 10 - 20);
  }
  fractal += "}";
  const Scene scene = parseScene("fractal: " + fractal, "find");
  const FrameState overview = Timeline(scene).at(0);

  FindRequest request{.near = optionValue("--near", arguments.point, readComplex), .loop = arguments.loop};
  request.logDepth = arguments.depth.empty() ? 0 : optionValue("--depth", arguments.depth, readLogarithm);
  if (request.logDepth < -(limits::kDepth - (arguments.loop ? 30 : 0)) * kLn10 * (1 + 1e-12))
    throw UsageError(formatted("--depth is past the limit of 1e-%d", limits::kDepth));
  if (request.logDepth > 0)
    throw UsageError("--depth is the radius at which the dive ends, such as 1e-30; it must be at most 1");
  request.logReach = std::max(logUncertainty(request.near), std::min(request.logDepth, -20.0));
  if (!arguments.output.empty()) requireWritable(arguments.output);

  Place place;
  withThreads(run.options.threads, [&] { place = findPlace(overview, request, run.cancel); });
  const std::string text = arguments.loop ? loopScene(fractal, place, request.logDepth)
                                          : diveScene(fractal, overview.view, place, request.logDepth);
  const VideoSettings video = parseScene(text, arguments.output).video;
  arguments.output.empty() ? static_cast<void>(std::cout << text) : writeFile(arguments.output, text);
  say(arguments, (place.travelled ? "there is no detail at that point; the nearest is " : "found ") +
                     place.landing.point.text(std::min(placesToResolve(place.logDistance) + 5, 30)) +
                     ", at a distance of " +
                     (place.logDistance < -1e6 ? "0" : decimalFromLog(place.logDistance, 2)));
  if (!arguments.output.empty())
    say(arguments, "wrote " + arguments.output + " (" + clockTime(video.duration) + " long)");
  return 0;
}

int studioCommand(const Arguments& arguments, Run& run) {
  serveStudio(arguments.scene.empty() ? "scene.yaml" : arguments.scene, arguments.port, run,
              [&](const std::string& url, int port) {
                if (arguments.port != 0 && port != arguments.port)
                  say(arguments,
                      formatted("port %d is in use, so the studio took port %d", arguments.port, port));
                say(arguments, "Open this address in a browser. Ctrl-C stops the studio.");
                std::cout << url << std::endl;
              });
  return 0;
}

}  // namespace tetrazoom
