// Returns to the singular orbit, each in one look-up.
//
// An orbit that passes close to the singular value follows that value's orbit for a while, at an offset
// too small for plain numbers to hold. n steps on, the offset is a power series Gₙ(x + κₙ·η) in the offset
// x at which it joined and its nudge η. The table has a row for each octave of that sum, with the longest
// stretch over which four terms of Gₙ will do. By its end the offset is large enough for plain numbers
// again, so lanes never step beside a reference.
#pragma once

#include <vector>

#include "fractal/dynamics.h"
#include "support/cancel.h"

namespace tetrazoom {

class ReturnTable {
 public:
  static constexpr int kTerms = 4;
  /// Row b is a series in t = (x + κ·η)·2^b, and errs by |t|^kTerms of the offset.
  enum Column : uint8_t {
    kValue = 0,        ///< Of the singular orbit at the end, over 2^kTwos. Complex numbers take two columns.
    kCoefficients = 2,  ///< Of t, t², …, over 2^kTwos.
    kKappa = kCoefficients + 2 * kTerms,
    kTwos = kKappa + 2,
    kSteps,  ///< From the value that was near the singular one.
    kColumns = 16
  };
  /// Keeps t well inside the disc on which a row's series holds.
  static constexpr double kLeastSpareOctaves = 2.5;

  /// `orbit` starts at the singular value. The table ends with it, or at `mostRows`.
  ReturnTable(const Dynamics& dynamics, std::span<const Wide> orbit, double logBailout, int mostRows,
              const Cancel& cancel);

  /// The last row that errs by less than `tolerance` of the offset, for nudges up to `nudge`.
  [[nodiscard]] int lastRowFor(const Wide& nudge, double tolerance) const;
  /// The first row that spans `steps`, or else `end`.
  [[nodiscard]] int firstRowSpanning(int steps, int end) const;

  template <class Real>
  [[nodiscard]] const Real* rows() const {
    if constexpr (std::is_same_v<Real, float>) return floats_.data();
    if constexpr (std::is_same_v<Real, double>) return doubles_.data();
  }

 private:
  /// What limits the nudge on the way to a row's end, as log₂.
  struct NudgeBounds {
    /// The largest κ.
    int64_t kappa;
    /// The relative error, for each unit of η, of counting the nudge as part of x.
    int64_t mixing;
  };
  struct Stretch;
  void addRow(const Dynamics& dynamics, const Stretch& stretch);

  std::vector<double> doubles_;
  std::vector<float> floats_;
  std::vector<NudgeBounds> bounds_;
};

}  // namespace tetrazoom
