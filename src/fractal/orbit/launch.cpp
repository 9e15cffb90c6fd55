#include "fractal/orbit/launch.h"

namespace tetrazoom {

double Launch::rate() const {
  const Wide scale = dynamics().linearScale(center.value) + center.value.size();
  return std::sqrt(squaredSize((series[1] / scale).narrow())) / patch.reach;
}

Accuracy Launch::accuracy() const {
  if (inFloats) return {.tolerance = 0.03, .leastRate = 4e-6, .harmlessGrowth = 5e3};
  const bool relief = rule->detail == Detail::Relief;
  return {.tolerance = relief ? 1e-3 : 1e-7,
          .leastRate = isLastResort ? 0 : (relief ? 1e-13 : 1e-11),
          .harmlessGrowth = 1e9};
}

double Launch::rebasingLevel() const {
  // Either a plain step would lose too much of the offset, or a rebase saves more steps than it costs.
  const int order = dynamics().traits.order;
  const int worthwhileSteps = order == 1 ? 8 : 48;
  const int losingOctave = inFloats ? 7 : 14;
  constexpr int kUsualSpareOctaves = 5;
  const int row = rebases->firstRowSpanning(worthwhileSteps, std::min(rebaseReach.lastRow + 1, losingOctave));
  const int octave =
      row > rebaseReach.lastRow ? losingOctave : std::min(row + kUsualSpareOctaves, losingOctave);
  return -octave * kLn2 / order;
}

void Launch::rebaseThrough(std::shared_ptr<const RebaseTable> table) {
  // An offset is seldom more than this many times the distance to its neighbour.
  constexpr double kUsualSpacings = 300;
  const Wide deltaC = largestDeltaC();
  const double spacings = std::max((deltaC / deltaCRate.size()).narrow().real(), kUsualSpacings);
  rebases = std::move(table);
  rebaseReach = rebases->reachFor(deltaC, accuracy().tolerance / spacings);
}

}  // namespace tetrazoom
