// The leaps along a typed formula's reference. Sizes are given by their logarithms.
#pragma once

#include <vector>

#include "numeric/linear_map.h"
#include "support/memory_budget.h"

namespace tetrazoom {

/// ln(e^a + e^b)
inline double logSum(double a, double b) {
  const double larger = std::max(a, b);
  return std::isinf(larger) ? larger : larger + std::log1p(std::exp(std::min(a, b) - larger));
}

/// offset ← slope(offset) + push(nudge)
struct TypedLeap {
  /// For the offset, and for the nudge.
  struct Validity {
    /// It errs by a part e^bend·size of its result.
    double bend;
    /// It does not hold at all beyond this size.
    double reach;

    [[nodiscard]] bool allows(double size, double tolerance) const {
      return size < reach && size + bend < tolerance;
    }
  };

  LinearMap slope, push;
  Validity offset, nudge;
  /// The error that the reference gathers on the way.
  double noise;
  int length = 1;
};

class TypedLeaps {
 public:
  /// Takes the steps in order, from that at place 1: the step from a singular value is never linear.
  void add(const TypedLeap& step);
  /// The longest leap from `place`, of at most `most` steps, that errs by less than a part e^tolerance.
  [[nodiscard]] const TypedLeap* longest(int place, int most, double offset, double nudge,
                                         double tolerance) const;
  [[nodiscard]] size_t bytes() const {
    return rows_.empty() ? 0 : 3 * sizeof(TypedLeap) * rows_.front().size();
  }

 private:
  static constexpr int kShortest = 4;

  /// rows_[k][i] starts at place 1 + kShortest·i·2^k.
  std::vector<BudgetedVector<TypedLeap>> rows_;
  TypedLeap open_{.length = 0};
};

}  // namespace tetrazoom
