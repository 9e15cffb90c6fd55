#include "field/attractors.h"

#include "field/anchors.h"
#include "field/survey.h"

namespace tetrazoom {
namespace {

void addAttractorsIn(FrameState state, const Cancel& cancel, Attractors& known) {
  using Cycle = Attractors::Cycle;
  constexpr int kPoints = 2048;
  constexpr size_t kMostCycles = 256;
  state.rule.channels = Attractors::needs();
  state.rule.detail = Detail::Exact;
  state.rule.hasSums = false;
  const Samples samples = surveySamples(*samplerFor(state, 1, cancel), state.view, kPoints, state.iterations);
  std::vector<Cycle> seen(kPoints);
  for (size_t i = 0; i < samples.size(); ++i) seen[samples.point(i)] = Attractors::cycleOf(samples, i);
  const int leastHits = state.rule.plane == Plane::Dynamic ? 1 : 8;
  for (const Cycle& cycle : seen) {
    const auto isThis = [&](const Cycle& other) { return known.areSame(cycle, other); };
    if (cycle.period > 0 && known.cycles.size() < kMostCycles && std::ranges::none_of(known.cycles, isThis) &&
        std::ranges::count_if(seen, isThis) >= leastHits)
      known.cycles.push_back(cycle);
  }
}

}  // namespace

Attractors attractorsOfPlane(const FrameState& state, const Cancel& cancel) {
  Attractors known{.tolerance = state.rule.plane == Plane::Dynamic ? 1e-3 : 1e-5};
  FrameState whole = state;
  const auto [center, logRadius] = overviewOf(state.values);
  for (const double margin : {0.0, std::log(4.0)}) {
    whole.view = {.center = center, .logRadius = logRadius + margin, .size = {64, 64}};
    whole.iterations = leastIterations(whole.rule, whole.view.logPixel());
    addAttractorsIn(whole, cancel, known);
  }
  // The slant parts points that mirror each other.
  std::ranges::sort(known.cycles, {},
                    [](const auto& cycle) { return cycle.point.real() + 0.01 * cycle.point.imag(); });
  return known;
}

Attractors attractorsOfFrame(const FrameState& state, Attractors known, const Cancel& cancel) {
  if (state.rule.plane == Plane::Dynamic) addAttractorsIn(state, cancel, known);
  return known;
}

}  // namespace tetrazoom
