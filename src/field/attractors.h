// Numbers for the attracting cycles of a typed formula, which are the same in every tile.
#pragma once

#include "fractal/formula.h"
#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

class Attractors {
 public:
  /// What samples need for numberOf().
  static Channels needs() { return {Channel::Period, Channel::CycleRe}; }

  /// With none, every number is 0.
  Attractors() = default;
  /// Those that the overview shows, from left to right, and then those that only the frame does. On a
  /// parameter plane most move with c, and only those count that stay put.
  Attractors(const FrameState& state, const Cancel& cancel);

  /// From 0. Any other attractor has the number after the last, and an orbit without one has 0.
  [[nodiscard]] int numberOf(const Samples& samples, size_t index) const;

 private:
  struct Cycle {
    float period;
    Complex point;
  };
  void addThoseIn(const FrameState& state, const Cancel& cancel);
  [[nodiscard]] static Cycle cycleOf(const Samples& samples, size_t index);
  [[nodiscard]] bool areSame(const Cycle& a, const Cycle& b) const;

  std::vector<Cycle> cycles_;
  double tolerance_ = 0;
};

}  // namespace tetrazoom
