#include "field/fitted_span.h"

#include "field/anchors.h"
#include "field/fitted_layers.h"
#include "field/survey.h"
#include "scene/limits.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

constexpr Size kMeasuredSize{1280, 720};
constexpr int kMoments = 12;

std::vector<int64_t> stepsInView(FrameState state, const Cancel& cancel) {
  state.view.size = kMeasuredSize;
  const bool isFixed = state.iterations > 0;
  const int64_t least = isFixed ? state.iterations : leastIterations(state.rule, state.view.logPixel());
  return visibleEscapes(*samplerFor(state, 1, cancel), state.view, least,
                        isFixed ? least : limits::kAutoIterations);
}

std::shared_ptr<const StepScale> measure(const Scene& scene, const Cancel& cancel) {
  std::vector<std::vector<int64_t>> frames;
  forEachMeasuredMoment(scene,
                        [&](const FrameState& state) { frames.push_back(stepsInView(state, cancel)); });
  // Neighbours in dust end many steps apart, so where it is bright a quick palette would be noise.
  return std::make_shared<StepScale>(frames, 0.55 * scene.rule.formula->usualSpan,
                                     ruleOf(scene.values).showsDust ? 0.35 : 1);
}

}  // namespace

void forEachMeasuredMoment(Scene scene, const std::function<void(const FrameState&)>& visit) {
  scene.video.size = kMeasuredSize;
  const Timeline timeline(scene);
  const int moments = scene.changesSamples() ? kMoments : 1;
  for (int k = 0; k < moments; ++k) visit(timeline.at(scene.endOfChange() * k / (kMoments - 1)));
}

std::shared_ptr<const StepScale> fittedScale(const Scene& scene, const Cancel& cancel) {
  std::shared_ptr<const StepScale> fitted = scene.fitted->get({}, [&] { return measure(scene, cancel); });
  if (!scene.values.has(keys::kPins)) return fitted;
  return scene.pinned->get(
      {}, [&] { return std::make_shared<const StepScale>(*fitted, scene.values.get(keys::kPins)); });
}

FrameState fittedStateAt(const Timeline& timeline, double time, const Cancel& cancel, Stats& stats) {
  FrameState state = timeline.at(time);
  if (!state.style.fitsSpan && !state.style.layers) return state;
  const StageTimer timer(stats.sample);
  const Activity activity(stats.activities, {"fitting the palette to the scene"});
  if (state.style.fitsSpan) state.style.scale = fittedScale(timeline.scene(), cancel);
  if (state.style.layers) state.style.layerFit = fittedLayers(timeline.scene(), state, cancel);
  return state;
}

std::optional<std::vector<Pin>> pinsToKeepColors(const Scene& shown, double time, const Scene& changed,
                                                 const Cancel& cancel) {
  constexpr double kUnseenTurns = 0.01;
  if (!styleOf(shown.values).fitsSpan || !findKey("color", "pins")->appliesTo({shown, shown.values}))
    return std::nullopt;
  std::vector<int64_t> steps = stepsInView(Timeline(shown).at(time), cancel);
  if (steps.empty()) return std::nullopt;
  std::ranges::sort(steps);
  // The slowest few are fine detail here, and fill the views that lie deeper, which need a pace of their own.
  steps.resize(steps.size() - steps.size() / 16);
  const auto before = fittedScale(shown, cancel), after = fittedScale(changed, cancel);
  const auto keepsColor = [&](int64_t step) {
    return std::abs(std::remainder(after->turnsAt(step) - before->turnsAt(step), 1)) < kUnseenTurns;
  };
  if (std::ranges::all_of(steps, keepsColor)) return std::nullopt;
  return before->pinsHolding(shown.values.getOr(keys::kPins, std::vector<Pin>()), steps.front() - 2,
                             steps.back() + 1);
}

}  // namespace tetrazoom
