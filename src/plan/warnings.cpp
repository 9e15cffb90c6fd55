#include "plan/warnings.h"

#include <utility>

#include "field/field.h"
#include "field/survey.h"
#include "fractal/typed/expressions.h"
#include "paint/glimpse.h"
#include "plan/flashes.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Beyond this many doublings a frame, the eye no longer follows a shape from one frame to the next.
constexpr double kFastestZoom = 0.125;

bool isFlat(const FrameState& state, const Cancel& cancel) {
  const std::vector<Rgb> colors = glimpse(state, cancel);
  return std::all_of(colors.begin(), colors.end(), [first = colors.front()](Rgb color) {
    return std::abs(color.r - first.r) + std::abs(color.g - first.g) + std::abs(color.b - first.b) < 0.03F;
  });
}

/// Why a frame that is flat with `iterations` shows nothing.
std::string causeOfFlatness(FrameState state, int64_t iterations, const Sampler& sampler,
                            const Cancel& cancel) {
  const OutcomeShares shares = outcomeSharesOf(sampler, state.view, 1, iterations);
  if (shares.undecided > 0.5) {
    if (state.iterations == 0)
      return "its orbits neither escape nor settle in any number of steps that tetrazoom allows";
    return formatted(
        "%" PRId64
        " iterations are too few for its orbits to end; raise fractal.iterations, or set it to auto",
        iterations);
  }
  if (shares.dust > 0.5)
    return "all of its detail is finer than a pixel; zoom further, or use 'color: {mode: smooth}'";
  if (const std::optional<double> settle = std::exchange(state.rule.settle, std::nullopt)) {
    state.iterations = iterationsOf(state, *samplerFor(state, 1, cancel), 1);
    if (!isFlat(state, cancel))
      return formatted("color.settle: %g draws a basin over orbits that spread again; remove that key",
                       *settle);
  }
  return std::string(shares.settled > 0.5 ? "it lies inside a basin"
                                          : "it lies where all orbits escape alike") +
         ", which usually means a centre with too few digits for the depth; "
         "`tetrazoom find --near CENTER --depth RADIUS -o SCENE` locates detail nearby";
}

/// Empty if the last frame shows something.
std::string flatnessOf(const FrameState& last) {
  // A frame that takes this long to glimpse has long orbits, and is left unjudged.
  const Cancel cancel(std::chrono::seconds(2));
  try {
    if (!isFlat(last, cancel)) return "";
    const std::shared_ptr<const Sampler> sampler = samplerFor(last, 1, cancel);
    FrameState measured = last;
    measured.iterations = iterationsOf(last, *sampler, 1);
    if (!isFlat(measured, cancel)) return "";
    return "the last frame is one flat colour: " +
           causeOfFlatness(last, measured.iterations, *sampler, cancel);
  } catch (const Interrupted&) {
    Cancel::process().check();
    return "";
  }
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
  if (scene.rule.formula->typed && Expressions(ruleOf(scene.values)).hasAmbiguousAbs)
    warnings.emplace_back(
        "abs is the modulus here. In Fractint and Ultra Fractal it folds each part, so the Burning Ship is "
        "written (|re(z)| + i|im(z)|)^2 + c; if you mean the modulus, write |z| or cabs(z)");
  if (scene.iteratesInverse()) return warnings;
  if (const std::optional<double> time = timeOfFlashing(timeline, Cancel::process())) {
    warnings.push_back(formatted(
        "the picture flashes more than %d times a second at %.1f s, which can bring on a seizure in some "
        "viewers; make the flashes weaker or rarer",
        kMostFlashes, *time));
  }
  std::string flatness = flatnessOf(timeline.at(scene.video.timeOf(scene.video.frames - 1)));
  if (!flatness.empty()) warnings.push_back(std::move(flatness));
  return warnings;
}

}  // namespace tetrazoom
