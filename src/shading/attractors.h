// Numbers for the attracting cycles of a typed formula, which are the same in every tile.
#pragma once

#include "fractal/formula.h"
#include "fractal/samples.h"

namespace tetrazoom {

/// With no cycles, every number is 0.
struct Attractors {
  struct Cycle {
    float period;
    Complex point;
  };

  /// What samples need for numberOf().
  static Channels needs() { return {Channel::Period, Channel::CycleRe}; }
  [[nodiscard]] static Cycle cycleOf(const Samples& samples, size_t index);

  [[nodiscard]] bool areSame(const Cycle& a, const Cycle& b) const;
  /// From 0. Any other attractor has the number after the last, and an orbit without one has 0.
  [[nodiscard]] int numberOf(const Samples& samples, size_t index) const;

  std::vector<Cycle> cycles;
  double tolerance = 0;
};

}  // namespace tetrazoom
