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

double Launch::returningSize() const {
  // Either a plain step would lose the value, or a return saves many steps.
  constexpr int kWorthwhileSteps = 48;
  constexpr int kLosingOctave = 14;
  constexpr int kUsualSpareOctaves = 6;
  const int row = returns->firstRowSpanning(kWorthwhileSteps, std::min(lastReturnRow + 1, kLosingOctave));
  const int octave = row > lastReturnRow ? kLosingOctave : std::min(row + kUsualSpareOctaves, kLosingOctave);
  return std::exp2(-2.0 * octave / dynamics().traits.order);
}

void Launch::returnThrough(std::shared_ptr<const ReturnTable> table) {
  // An offset is seldom more than this many times the distance to its neighbour.
  constexpr double kUsualSpacings = 300;
  const Wide nudge = largestNudge();
  const double spacings = std::max((nudge / nudgeRate.size()).narrow().real(), kUsualSpacings);
  returns = std::move(table);
  lastReturnRow = returns->lastRowFor(nudge, accuracy().tolerance / spacings);
}

}  // namespace tetrazoom
