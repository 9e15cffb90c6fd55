// `span: auto`. The palette's place is one fixed function of the step for a whole scene, so a point keeps its
// colour through a dive. It turns slowly over steps that frames have many of, and quickly where they have
// few.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace tetrazoom {

/// A step whose place on the palette is fixed. Between two pins less than a turn apart, the palette moves
/// evenly. Over a longer way it keeps the fitted pace, with as many whole turns as that takes.
struct Pin {
  double step, turns;
  friend bool operator==(const Pin&, const Pin&) = default;
};

class StepScale {
 public:
  /// Each of `frames` has the steps of evenly spread points. No span is shorter than `leastSpan`.
  StepScale(std::span<const std::vector<int64_t>> frames, double leastSpan, double turnsInView = 1);
  /// `fitted`, bent to pass through the pins. Their steps and turns both rise.
  StepScale(const StepScale& fitted, std::span<const Pin> pins);

  /// The pins that it was bent through, and more, which hold its colours from step `first` to `last` too.
  [[nodiscard]] std::vector<Pin> pinsHolding(std::span<const Pin> own, double first, double last) const;

  struct Place {
    /// Less whole turns.
    float turns;
    float turnsPerStep;
  };
  [[nodiscard]] Place at(double step) const {
    // Rounding to a float must not take it into the next cell.
    const uint32_t cell = cellOf(static_cast<float>(step * (1 - 0x1p-23)));
    const Knot* knot = &knots_[firstKnots_[std::min<size_t>(cell, firstKnots_.size() - 1)]];
    while (knot[1].step <= step) ++knot;
    const double turns = knot->turns + (step - knot->step) * knot->turnsPerStep;
    return {static_cast<float>(turns - static_cast<double>(static_cast<int64_t>(turns))),
            static_cast<float>(knot->turnsPerStep)};
  }
  static constexpr size_t kWholeSteps = 1 << 16;
  /// At so many steps, each with the mean pace up to the next.
  [[nodiscard]] std::span<const Place> wholeSteps() const { return wholeSteps_; }
  /// With the whole turns.
  [[nodiscard]] double turnsAt(double step) const;

 private:
  struct Knot {
    double step, turns, turnsPerStep;
  };
  /// Takes the steps and paces of `knots`, and sums their turns.
  void tabulate(std::vector<Knot> knots);
  [[nodiscard]] size_t knotBefore(double step) const;
  /// Each doubling of the step has 256 cells.
  static constexpr int kCellShift = 15;
  static uint32_t cellOf(float step) {
    return (std::bit_cast<uint32_t>(step >= 1 ? step : 1) - std::bit_cast<uint32_t>(1.0F)) >> kCellShift;
  }

  /// From step 0; no step reaches the last, which is NaN.
  std::vector<Knot> knots_;
  /// For each cell, the last knot before it.
  std::vector<uint32_t> firstKnots_;
  std::vector<Place> wholeSteps_;
};

}  // namespace tetrazoom
