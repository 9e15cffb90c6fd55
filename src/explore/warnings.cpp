#include "explore/warnings.h"

#include "field/glimpse.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Beyond this many doublings a frame, the eye no longer follows a shape from one frame to the next.
constexpr double kFastestZoom = 0.125;

bool isFlat(const Style& style, const FrameState& state, const Cancel& cancel) {
  const std::vector<Rgb> colors = glimpse(style, state, cancel);
  return std::all_of(colors.begin(), colors.end(), [first = colors.front()](Rgb color) {
    return std::abs(color.r - first.r) + std::abs(color.g - first.g) + std::abs(color.b - first.b) < 0.03F;
  });
}

/// Empty if the last frame shows something.
std::string flatnessOf(const Style& style, FrameState last) {
  // A frame that takes this long to glimpse has long orbits, and is left unjudged.
  const Cancel cancel(std::chrono::seconds(2));
  std::string warning;
  try {
    if (!isFlat(style, last, cancel)) return warning;
    warning =
        "the last frame is one flat colour, which usually means a centre with too few digits for the depth; "
        "`tetrazoom find --near CENTER --depth RADIUS -o SCENE` locates detail nearby";
    while (last.rule.detail == Detail::Relief && last.rule.formula->takesC() &&
           (last.rule.settle *= 2) < 200) {
      if (!isFlat(style, last, cancel))
        return warning + formatted("; or set color.settle to %g, as these orbits only pause on their way",
                                   last.rule.settle);
    }
  } catch (const Interrupted&) {
    Cancel::process().check();
  }
  return warning;
}

}  // namespace

std::vector<std::string> warningsAbout(const Scene& scene) {
  const Timeline timeline(scene);
  std::vector<std::string> warnings;
  const double fps = scene.video.fps.value();
  if (const auto [time, speed] = timeline.fastestZoom();
      speed / fps > kFastestZoom && scene.video.frames > 1) {
    warnings.push_back(
        formatted("the zoom is too fast to watch: %.1f doublings a second at %.1f s, where %.4g frames a "
                  "second carry %.1f; "
                  "give it more time, raise video.fps, or blur it with video.shutter",
                  speed, time, fps, kFastestZoom * fps));
  }
  if (scene.inverse.method != InverseIteration::Method::None) return warnings;
  std::string flatness = flatnessOf(scene.style, timeline.at(scene.video.timeOf(scene.video.frames - 1)));
  if (!flatness.empty()) warnings.push_back(std::move(flatness));
  return warnings;
}

}  // namespace tetrazoom
