// `span: auto`. The palette's place is one fixed function of the step for a whole scene, so a point keeps its
// colour through a dive. It turns slowly over steps that frames have many of, and quickly where they have
// few.
#pragma once

#include <span>
#include <vector>

namespace tetrazoom {

class StepScale {
 public:
  /// Each of `frames` has the steps of evenly spread points. No span is shorter than `leastSpan`.
  StepScale(std::span<const std::vector<int>> frames, double leastSpan);

  struct Place {
    /// Less whole turns.
    float turns;
    float turnsPerStep;
  };
  /// `hint` is any index at first. It makes steps near the last one quick.
  [[nodiscard]] Place at(float step, size_t& hint) const;
  /// With the whole turns.
  [[nodiscard]] double turnsAt(double step) const;

 private:
  struct Knot {
    double step, turns, turnsPerStep;
  };
  [[nodiscard]] size_t knotBefore(double step) const;

  /// From step 0 to beyond the limit.
  std::vector<Knot> knots_;
};

}  // namespace tetrazoom
