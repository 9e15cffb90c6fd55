// find, tour and import: the commands that write a scene about a place.
#include <iostream>

#include "cli/commands.h"
#include "fractal/typed/typed_formula.h"
#include "language/parser.h"
#include "location/location.h"
#include "media/sound.h"
#include "plan/descent.h"
#include "plan/find.h"
#include "plan/tour_text.h"
#include "plan/unskew.h"
#include "scene/limits.h"
#include "scene/looks.h"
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

std::string choiceOf(const std::string& option, const std::string& text,
                     const std::vector<std::string>& choices) {
  return choices[optionValue(option, text, [&](const Node& node) { return readChoice(node, choices); })];
}

/// The entry of the scene's `fractal` that --type or --formula stands for.
std::string formulaEntryOf(const Arguments& arguments) {
  if (!arguments.formula.empty()) {
    if (!arguments.type.empty()) throw UsageError("--formula stands in place of --type; keep one");
    try {
      const std::string cause = formulaFrom({.step = arguments.formula})->whyShallow;
      if (!cause.empty())
        throw UsageError("--formula cannot be followed deep: " + cause + " so it needs keyframes by hand");
    } catch (const FormulaError& error) {
      throw UsageError(formatted("--formula, at character %zu, %s", error.offset + 1, error.what()));
    }
    return "formula: " + flowText(textNode(arguments.formula));
  }
  std::vector<std::string> types = formulaNames(&Formula::dynamics);
  types.insert(types.end(), {"mandelbrot", "julia"});
  const std::string type = arguments.type.empty() ? types.front() : choiceOf("--type", arguments.type, types);
  if (type == "julia" && arguments.c.empty()) throw UsageError("--type julia needs --c, such as -0.8+0.156i");
  return "type: " + type;
}

/// The scene's `fractal` mapping, from those and --c.
std::string fractalOf(const Arguments& arguments) {
  const std::string entry = formulaEntryOf(arguments);
  if (arguments.c.empty()) return "{" + entry + "}";
  const BigComplex c = optionValue("--c", arguments.c, readComplex);
  return "{" + entry + ", plane: dynamic, c: " + c.text(c.bits() * 3 / 10 - 20) + "}";
}

std::string nameOfScene(const Arguments& arguments) {
  return arguments.output.empty() ? "the scene" : arguments.output;
}

/// To --output, or else to standard output.
void deliver(const Arguments& arguments, const Run& run, const std::string& text) {
  const double duration = parseScene(text, nameOfScene(arguments)).video.duration;
  if (arguments.output.empty()) return static_cast<void>(std::cout << text);
  writeScene(arguments.output, text, run);
  say(arguments, "wrote " + arguments.output + " (" + clockTime(duration) +
                     " long); render it with: tetrazoom render " + shellWord(arguments.output));
}

double lengthOfTour(const Arguments& arguments) {
  double seconds = kUsualTour;
  try {
    if (!arguments.audio.empty())
      seconds = lengthOfSound(arguments.audio, arguments.length.empty() ? kLongestTour : 0);
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
  if (!arguments.length.empty()) seconds = optionValue("--length", arguments.length, readTime);
  if (seconds < kShortestTour || seconds > kLongestTour) {
    throw UsageError(formatted(
        "a tour lasts from %s to %s, and %s", clockTime(kShortestTour).c_str(),
        clockTime(kLongestTour).c_str(),
        arguments.length.empty() ? "that sound does not; give --length too" : "--length is outside that"));
  }
  return seconds;
}

/// The scene's `audio` line, which names the sound from the scene's folder.
std::string audioLine(const Arguments& arguments) {
  if (arguments.audio.empty()) return "";
  const fs::path folder = fs::weakly_canonical(absolutePath(fs::path(arguments.output).parent_path() / "."));
  return "audio: " + flowText(textNode(fs::proximate(fs::absolute(arguments.audio), folder).string())) + "\n";
}

}  // namespace

int findCommand(const Arguments& arguments, Run& run) {
  if (arguments.depth.empty() && !arguments.loop)
    throw UsageError("find needs --depth, the last radius, such as 1e-30");
  const std::string fractal = fractalOf(arguments);
  const Scene scene = parseScene("fractal: " + fractal, "find");
  const FrameState overview = Timeline(scene).at(0);

  FindRequest request{.near = optionValue("--near", arguments.point, readComplex), .loop = arguments.loop};
  request.logDepth = arguments.depth.empty() ? 0 : optionValue("--depth", arguments.depth, readLogarithm);
  if (request.logDepth < -(limits::kDepth - (arguments.loop ? 30 : 0)) * kLn10 * (1 + 1e-12))
    throw UsageError(formatted("--depth is past the limit of 1e-%d", limits::kDepth));
  if (request.logDepth > 0)
    throw UsageError("--depth is the radius at which the dive ends, such as 1e-30; it must be at most 1");
  request.logReach = std::max(logUncertainty(request.near), std::min(request.logDepth, -20.0));
  if (!arguments.style.empty()) {
    request.style = optionValue("--style", arguments.style, [](const Node& node) {
      return static_cast<PlaceKind>(readChoice(node, kLandingKinds));
    });
  }
  if (!arguments.output.empty()) requireWritable(arguments.output);

  Place place;
  withThreads(run.options.threads, [&] { place = findPlace(overview, request, run.cancel); });
  const std::string missing = request.style ? kLandingKinds[static_cast<size_t>(*request.style)] : "detail";
  say(arguments, (place.travelled ? "there is no " + missing + " at that point; the nearest is " : "found ") +
                     place.landing.point.text(std::min(placesToResolve(place.logDistance) + 5, 30)) +
                     ", at a distance of " +
                     (place.logDistance < -1e6 ? "0" : decimalFromLog(place.logDistance, 2)));
  std::vector<Stop> way = straightTo(place.landing, request.logDepth);
  if (!arguments.straight && !arguments.loop && !request.style)
    withThreads(run.options.threads,
                [&] { way = descentFrom(overview, place.landing, request.logDepth, run.cancel); });
  way.back().view = unskewed(way.back().view, overview.rule, run.cancel);
  deliver(arguments, run,
          arguments.loop ? loopScene(fractal, place, request.logDepth)
                         : diveScene(fractal, openingOf(overview), way));
  return 0;
}

int tourCommand(const Arguments& arguments, Run& run) {
  std::vector<std::string> lookNames;
  for (const Look& look : looks()) lookNames.push_back(look.name);
  const std::string look =
      arguments.name.empty() ? lookNames.front() : choiceOf("--look", arguments.name, lookNames);
  const std::string fractal = "fractal: " + fractalOf(arguments) + "\n";
  const double seconds = lengthOfTour(arguments);
  if (!arguments.output.empty()) requireWritable(arguments.output);
  // Any look has the same shapes, so the route does not depend on it.
  const Scene scene = parseScene(fractal + audioLine(arguments) + "color: {look: " + lookNames.front() + "}",
                                 nameOfScene(arguments));
  TourRequest request{scoreOf(scene, seconds)};
  request.seed = optionValue("--seed", arguments.seed,
                             [](const Node& node) { return readInteger(node, 0, int64_t{1} << 52); });
  if (!arguments.point.empty()) {
    const BigComplex near = optionValue("--near", arguments.point, readComplex);
    request.near = near;
    request.logReach = logUncertainty(near);
  }

  Tour tour;
  withThreads(run.options.threads, [&] {
    tour = planTour(Timeline(scene).at(0), request, run.cancel,
                    [&](const std::string& line) { say(arguments, line); });
  });
  deliver(arguments, run,
          formatted("# A film that `tetrazoom tour --seed %" PRIu64
                    "` planned. The camera hurries to each place, "
                    "lingers there,\n# and leaves at the keyframe that has its centre. Change the times to "
                    "change the pace.\n",
                    request.seed) +
              fractal + "color: {look: " + look + "}   # `tetrazoom look` lists the others\n" +
              formatted("video: {size: 1080p, fps: 30, duration: %.7g}\n", seconds) + audioLine(arguments) +
              tourText(tour, request.score,
                       {.looks = arguments.name.empty(), .light = true, .tilt = true, .reactions = true}));
  return 0;
}

int importCommand(const Arguments& arguments, Run& run) {
  const LocationScene location(loadLocation(arguments.scene));
  if (isLocationFile(arguments.output))
    throw UsageError("-o names the scene to write, such as place.yaml, and not " +
                     inQuotes(arguments.output));
  const Scene plane = parseScene(location.head, arguments.scene);
  for (const std::string& note : location.notes) say(arguments, note);
  deliver(arguments, run,
          location.head + diveTo(openingOf(Timeline(plane).at(0)), location.camera, location.view));
  return 0;
}

}  // namespace tetrazoom
