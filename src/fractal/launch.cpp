#include "fractal/launch.h"

namespace tetrazoom {

double Launch::rate() const {
  const Wide scale = dynamics().linearScale(center.value) + center.value.size();
  return std::sqrt(squaredSize((spread[1] / scale).narrow())) / patch.reach;
}

Accuracy Launch::accuracy() const {
  if (inFloats) return {.tolerance = 0.03, .leastRate = 4e-6, .harmlessGrowth = 5e3};
  const bool relief = rule->detail == Detail::Relief;
  return {.tolerance = relief ? 1e-3 : 1e-7,
          .leastRate = isLastResort ? 0 : (relief ? 1e-13 : 1e-11),
          .harmlessGrowth = 1e9};
}

double Launch::returningLevel() const {
  // Either a plain step would lose too much of the offset, or a return saves more steps than it costs.
  const int order = dynamics().traits.order;
  const int worthwhileSteps = order == 1 ? 8 : 48;
  const int losingOctave = inFloats ? 7 : 14;
  constexpr int kUsualSpareOctaves = 5;
  const int row = returns->firstRowSpanning(worthwhileSteps, std::min(returnReach.lastRow + 1, losingOctave));
  const int octave =
      row > returnReach.lastRow ? losingOctave : std::min(row + kUsualSpareOctaves, losingOctave);
  return -octave * kLn2 / order;
}

void Launch::returnThrough(std::shared_ptr<const ReturnTable> table) {
  // An offset is seldom more than this many times the distance to its neighbour.
  constexpr double kUsualSpacings = 300;
  const Wide nudge = largestNudge();
  const double spacings = std::max((nudge / nudgeRate.size()).narrow().real(), kUsualSpacings);
  returns = std::move(table);
  returnReach = returns->reachFor(nudge, accuracy().tolerance / spacings);
}

}  // namespace tetrazoom
