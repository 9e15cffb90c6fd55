// The reference orbit of a deep zoom, with the leaps over stretches where it acts linearly. The field
// calls these a bilinear approximation.
//
// Entries from 0 hold the singular orbit, which starts at v = 0 and onto which other orbits rebase.
// On the parameter plane that is the anchor's own orbit; on the dynamic plane the anchor's follows it.
#pragma once

#include <vector>

#include "fractal/dynamics.h"
#include "fractal/trail.h"
#include "support/cancel.h"
#include "support/memory_budget.h"

namespace tetrazoom {

class Reference {
 public:
  /// Leaps start and end at multiples of this.
  static constexpr int kShortestLeap = 8;
  /// A leap's bounds keep its relative error below 2 to this power.
  static constexpr int kLeapPrecision = -46;

  struct Request {
    const OrbitRule& rule;
    const Limits& limits;
    Complex parameter;
    std::span<const Wide> singular;
    /// Empty on the parameter plane.
    std::span<const Wide> anchor;
  };
  /// offset ← slope·offset + push·nudge over `length` steps, for exponents up to the two bounds.
  struct Leap {
    Wide slope, push;
    int64_t offsetBound, nudgeBound;
    int length;
  };

  static constexpr size_t kBytesAStep = sizeof(Wide) + (2 * sizeof(Leap) + sizeof(Trail)) / kShortestLeap;

  Reference(const Request& request, const Cancel& cancel);

  /// The longest leap from `place` of at most `most` steps, or null.
  [[nodiscard]] const Leap* leap(int place, int64_t offsetExponent, int64_t nudgeExponent, int most) const;
  [[nodiscard]] bool isLast(int place) const {
    return place + 1 == anchorStart_ || place + 1 == std::ssize(values_);
  }
  [[nodiscard]] const Wide& operator[](int place) const { return values_[place]; }
  [[nodiscard]] int anchorStart() const { return anchorStart_; }
  /// The trail of the entries before one at which a leap ends.
  [[nodiscard]] const Trail& trailBefore(int place) const { return trails_[place / kShortestLeap]; }

  [[nodiscard]] size_t bytes() const { return values_.size() * kBytesAStep; }

 private:
  void buildShortestLeaps(const Request& request, const Cancel& cancel);

  BudgetedVector<Wide> values_;
  int anchorStart_;
  BudgetedVector<Trail> trails_;
  std::vector<BudgetedVector<Leap>> leaps_;  // leaps_[k][i] starts at entry kShortestLeap·i·2^k.
};

}  // namespace tetrazoom
