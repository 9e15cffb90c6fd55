#include "field/attractors.h"

#include "field/anchors.h"
#include "field/survey.h"

namespace tetrazoom {

Attractors::Attractors(const FrameState& state, const Cancel& cancel)
    : tolerance_(state.rule.plane == Plane::Dynamic ? 1e-3 : 1e-5) {
  FrameState whole = state;
  whole.rule.channels = needs();
  const auto [center, logRadius] = overviewOf(state.values);
  for (const double margin : {0.0, std::log(4.0)}) {
    whole.view = {.center = center, .logRadius = logRadius + margin, .size = {64, 64}};
    whole.iterations = leastIterations(whole.rule, whole.view.logPixel());
    addThoseIn(whole, cancel);
  }
  // The slant parts points that mirror each other.
  std::ranges::sort(cycles_, {},
                    [](const Cycle& cycle) { return cycle.point.real() + 0.01 * cycle.point.imag(); });
  if (state.rule.plane == Plane::Parameter) return;
  whole.view = state.view;
  whole.iterations = state.iterations;
  addThoseIn(whole, cancel);
}

void Attractors::addThoseIn(const FrameState& state, const Cancel& cancel) {
  constexpr int kPoints = 2048;
  constexpr size_t kMostCycles = 256;
  const Samples samples = surveySamples(*samplerFor(state, 1, cancel), state.view, kPoints, state.iterations);
  std::vector<Cycle> seen(kPoints);
  for (size_t i = 0; i < samples.size(); ++i) seen[samples.point(i)] = cycleOf(samples, i);
  const int leastHits = state.rule.plane == Plane::Dynamic ? 1 : 8;
  for (const Cycle& cycle : seen) {
    const auto isThis = [&](const Cycle& other) { return areSame(cycle, other); };
    if (cycle.period > 0 && cycles_.size() < kMostCycles && std::ranges::none_of(cycles_, isThis) &&
        std::ranges::count_if(seen, isThis) >= leastHits)
      cycles_.push_back(cycle);
  }
}

Attractors::Cycle Attractors::cycleOf(const Samples& samples, size_t index) {
  return {samples[Channel::Period][index],
          {samples[Channel::CycleRe][index], samples[Channel::CycleIm][index]}};
}

bool Attractors::areSame(const Cycle& a, const Cycle& b) const {
  return a.period == b.period &&
         squaredSize(a.point - b.point) < tolerance_ * tolerance_ * (squaredSize(a.point) + 1);
}

int Attractors::numberOf(const Samples& samples, size_t index) const {
  if (cycles_.empty() || samples[Channel::Period][index] == 0) return 0;
  const Cycle cycle = cycleOf(samples, index);
  return static_cast<int>(
      std::ranges::find_if(cycles_, [&](const Cycle& known) { return areSame(known, cycle); }) -
      cycles_.begin());
}

}  // namespace tetrazoom
