#include "field/fitted_span.h"

#include "field/census.h"
#include "field/field.h"
#include "scene/limits.h"

namespace tetrazoom {
namespace {

constexpr Size kMeasuredSize{1280, 720};
constexpr int kMoments = 12;

std::shared_ptr<const StepScale> measure(Scene scene, const Cancel& cancel) {
  scene.video.size = kMeasuredSize;
  const Timeline timeline(scene);
  const bool moves =
      scene.changes(Spoils::View) || scene.changes(Spoils::Orbits) || scene.changes(Spoils::Sweep);
  // The keyframes set the moments, so that cutting a video short keeps its colours.
  double end = 0;
  for (const auto& [name, track] : scene.tracks) {
    if (keyOfTrack(name).spoils != Spoils::Colors) end = std::max(end, track.back().time);
  }
  std::vector<std::vector<int>> frames;
  for (int k = 0; k < (moves ? kMoments : 1); ++k) {
    const FrameState state = timeline.at(end * k / (kMoments - 1));
    const bool isFixed = state.iterations > 0;
    const int least = isFixed ? state.iterations : leastIterations(state.rule, state.view.logPixel());
    frames.push_back(visibleEscapes(*samplerFor(state, 1, cancel), state.view, least,
                                    isFixed ? least : limits::kIterations));
  }
  return std::make_shared<StepScale>(frames, 0.55 * scene.rule.formula->usualSpan);
}

}  // namespace

std::shared_ptr<const StepScale> fittedScale(const Scene& scene, const Cancel& cancel) {
  return scene.fitted->get({}, [&] { return measure(scene, cancel); });
}

}  // namespace tetrazoom
