#include "shading/attractors.h"

#include <algorithm>

namespace tetrazoom {

Attractors::Cycle Attractors::cycleOf(const Samples& samples, size_t index) {
  return {samples[Channel::Period][index],
          {samples[Channel::CycleRe][index], samples[Channel::CycleIm][index]}};
}

bool Attractors::areSame(const Cycle& a, const Cycle& b) const {
  return a.period == b.period &&
         squaredSize(a.point - b.point) < tolerance * tolerance * (squaredSize(a.point) + 1);
}

int Attractors::numberOf(const Samples& samples, size_t index) const {
  if (cycles.empty() || samples[Channel::Period][index] == 0) return 0;
  const Cycle cycle = cycleOf(samples, index);
  return static_cast<int>(
      std::ranges::find_if(cycles, [&](const Cycle& known) { return areSame(known, cycle); }) -
      cycles.begin());
}

}  // namespace tetrazoom
