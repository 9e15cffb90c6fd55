// Rebasing onto the singular orbit, with all the steps beside it in one look-up.
//
// An orbit that passes close to the singular value follows that value's orbit for a while, at an offset
// too small for plain numbers to hold. n steps on, the offset is a power series Gₙ(y), where
// y = x + κη + μxη + νη² counts each step's δc, η, as part of the offset x at which the orbit joined. The
// table has a row for each octave of y, with the longest stretch over which four terms of Gₙ will do. By its
// end the offset is large enough for plain numbers again, so lanes never step beside a reference.
#pragma once

#include <functional>
#include <vector>

#include "fractal/depth/dynamics.h"
#include "support/cancel.h"
#include "support/memory_budget.h"

namespace tetrazoom {

class RebaseTable {
 public:
  static constexpr int kTerms = 4;
  /// Row b is a series in t = y·2^b, and errs by |t|^kTerms of the offset.
  enum Column : uint8_t {
    kValue = 0,         ///< Of the singular orbit at the end, over 2^kTwos. Complex numbers take two columns.
    kCoefficients = 2,  ///< Of t, t², …, over 2^kTwos.
    kKappa = kCoefficients + 2 * kTerms,
    kMu = kKappa + 2,  ///< μ and ν are over 2^kMixingTwos.
    kNu = kMu + 2,
    kMixingTwos = kNu + 2,
    kTwos,
    kSteps,  ///< From the value that was near the singular one.
    kColumns = 20
  };
  /// The part of the table that a patch may use.
  struct Reach {
    int lastRow = 0;
    /// |t| must stay this many octaves below 1.
    double spareOctaves = 0;
  };

  /// Gives each value of the singular orbit after its 0, of which there is at least one, and then nothing.
  using NextValue = std::function<std::optional<Wide>()>;

  /// The table ends with the orbit, or at `mostRows`. If that orbit settles, `keepsToOneLap` ends it with the
  /// first lap of its
  /// cycle, since a rebase through several would hide the period.
  RebaseTable(const Dynamics& dynamics, const NextValue& nextValue, double logBailout, int mostRows,
              bool keepsToOneLap, const Cancel& cancel);

  /// The rows that err by less than `tolerance` of the offset, for a δc up to `deltaC`.
  [[nodiscard]] Reach reachFor(const Wide& deltaC, double tolerance) const;
  /// The first row that spans `steps`, or else `end`.
  [[nodiscard]] int firstRowSpanning(int steps, int end) const;
  [[nodiscard]] size_t bytes() const {
    return doubles_.capacity() * sizeof(double) + floats_.capacity() * sizeof(float) +
           bounds_.capacity() * sizeof(DeltaCBounds);
  }

  template <class Real>
  [[nodiscard]] const Real* rows() const {
    if constexpr (std::is_same_v<Real, float>) return floats_.data();
    if constexpr (std::is_same_v<Real, double>) return doubles_.data();
  }

 private:
  /// What limits the δc on the way to a row's end, as log₂.
  struct DeltaCBounds {
    /// The largest κ, and a bound on μ.
    int64_t kappa, mu;
    /// The largest part of y, for each unit of η·t, that the terms beyond μ and ν would add.
    int64_t rest;
  };
  struct Stretch;
  void addRow(const Dynamics& dynamics, const Stretch& stretch);

  BudgetedVector<double> doubles_;
  BudgetedVector<float> floats_;
  BudgetedVector<DeltaCBounds> bounds_;
};

}  // namespace tetrazoom
