// Bilinear approximations (BLAs): runs of a reference's steps that are linear in an orbit's offset and δc,
// and so can be skipped at once. Sizes are given by their logarithms.
#pragma once

#include <vector>

#include "numeric/linear_map.h"
#include "support/memory_budget.h"

namespace tetrazoom {

/// ln(e^a + e^b), with a float's precision in what it adds to the larger.
inline double logSum(double a, double b) {
  const double gap = std::abs(a - b);
  return std::max(a, b) + (gap < 30 ? std::log1p(std::exp(static_cast<float>(-gap))) : 0);
}

/// offset ← slope(offset) + push(δc), in place of `length` steps.
struct Bla {
  /// For the offset, and for δc.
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
  Validity offset, deltaC;
  /// The error that the reference gathers on the way.
  double noise = -kInfinity;
  int64_t length = 1;
};

/// Row k has the BLAs of shortest·2^k steps. Each row ends after kMostInRow of them, so the memory grows only
/// as the logarithm of the steps, and far along a reference only long runs can be skipped.
class BlaTable {
 public:
  static constexpr size_t kMostInRow = size_t{1} << 15;

  /// `shortest` is a power of two.
  explicit BlaTable(int shortest) : shortest_(shortest) {}

  /// Takes the steps in order, from that at place 1: the step from a singular value is never linear.
  /// Returns whether a BLA ends with it.
  bool add(const Bla& step);
  [[nodiscard]] bool mayStartAt(int64_t place) const { return (place & (shortest_ - 1)) == 1; }
  /// The longest from `place`, of at most `most` steps, that errs by less than a part e^tolerance; or null.
  [[nodiscard]] const Bla* longest(int64_t place, int64_t most, double offset, double deltaC,
                                   double tolerance) const;

  [[nodiscard]] size_t bytes() const;
  /// About how many it holds after so many steps.
  [[nodiscard]] size_t countAfter(int64_t steps) const;

 private:
  struct Row {
    BudgetedVector<Bla> kept;
    /// The first half of the next row's next, if its length is not 0.
    Bla half{.length = 0};
  };

  int64_t shortest_;
  std::vector<Row> rows_;
  Bla open_{.length = 0};
};

}  // namespace tetrazoom
