// A return to the singular orbit, in vectors. returns.h has the method.
#if defined(TETRAZOOM_RETURNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_RETURNS_INL_H
#undef TETRAZOOM_RETURNS_INL_H
#else
#define TETRAZOOM_RETURNS_INL_H
#endif

#include "fractal/launch.h"
#include "numeric/complex_math-inl.h"
#include "numeric/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A number and its derivative by the step of the patch, both over 2^twos.
struct ScaledValue {
  ComplexPack value, derivative;
  Pack twos;
};

struct Arrival {
  ScaledValue end;
  Pack steps;
  /// ln|∂(end)/∂x|
  Pack growth;
};

class Returns {
 public:
  explicit Returns(const Launch& launch)
      : rows_(launch.returns ? launch.returns->rows<Real>() : nullptr),
        lastRow_(launch.returnReach.lastRow),
        leastSpare_(static_cast<Real>(launch.returnReach.spareOctaves)),
        toleranceOctaves_(static_cast<Real>(std::log2(launch.accuracy().tolerance))),
        leastSquaredRate_(static_cast<Real>(std::pow(launch.accuracy().leastRate, 2))),
        squaredMargin_(static_cast<Real>(std::pow(launch.accuracy().harmlessGrowth, 2))) {
    const int64_t twos = std::max<int64_t>(launch.largestNudge().exponent(), -1'000'000);
    nudgeTwos_ = static_cast<Real>(twos);
    nudge_ = (launch.center.nudge * Wide(1, -twos)).narrow();
    nudgeRate_ = (launch.nudgeRate * Wide(1, -twos)).narrow();
    derivativeRate_ = nudgeRate_;
    if (launch.returns) nearLevel_ = static_cast<Real>(launch.returningLevel());
    nearSize_ = std::exp(2 * nearLevel_);
  }

  /// For derivatives by the orbit's start, and not by the step of the patch.
  [[nodiscard]] Returns withoutNudgeRate() const {
    Returns copy = *this;
    copy.derivativeRate_ = 0;
    return copy;
  }
  /// Launch::returningLevel, and the |z|² of that level.
  [[nodiscard]] double nearLevel() const { return nearLevel_; }
  [[nodiscard]] double nearSize() const { return nearSize_; }

  /// Follows the singular orbit from the offset x, for the points at `position` on the patch.
  [[nodiscard]] HWY_INLINE Arrival from(const ScaledValue& x, const ComplexPack& position) const {
    const Pack row = rowFor(x);
    const Rows<ReturnTable::kColumns> columns(rows_, row, lastRow_);

    const ComplexPack nudge = mulAdd(position, nudgeRate_, nudge_);
    const ComplexPack mixing = scaled(nudge, powerOfTwo(columns[ReturnTable::kMixingTwos] + nudgeTwos_));
    const ComplexPack boost = mulAdd(columns.pair(ReturnTable::kMu), mixing, Complex(1));
    const ComplexPack kappa =
        mulAdd(columns.pair(ReturnTable::kNu), mixing, columns.pair(ReturnTable::kKappa));
    const ComplexPack perOffset = scaled(boost, powerOfTwo(x.twos + row));
    const ComplexPack perNudge = scaled(kappa, powerOfTwo(row + nudgeTwos_));
    const ComplexPack t = mulAdd(perNudge, nudge, perOffset * x.value);
    const ComplexPack rate = mulAdd(perNudge, derivativeRate_, perOffset * x.derivative);

    // Horner's rule, for the series and its slope at once.
    ComplexPack slope = columns.pair(ReturnTable::kCoefficients + 2 * (ReturnTable::kTerms - 1));
    ComplexPack sum = slope;
#pragma GCC unroll 4
    for (int k = ReturnTable::kTerms - 2; k >= 0; --k) {
      sum = mulAdd(sum, t, columns.pair(ReturnTable::kCoefficients + 2 * k));
      slope = mulAdd(slope, t, sum);
    }
    const Pack& twos = columns[ReturnTable::kTwos];
    const Pack gain = squaredSize(slope * boost);
    return {.end = {mulAdd(sum, t, columns.pair(ReturnTable::kValue)), slope * rate, twos},
            .steps = columns[ReturnTable::kSteps],
            .growth = mulAdd(twos + row, kLn2, (kFloatLanes ? roughLog(gain) : log(gain)) * 0.5)};
  }

  /// Whether rounding has merged neighbouring orbits, and they have spread since by enough to show it.
  /// A rate is the squared distance between neighbours, relative to the value.
  [[nodiscard]] HWY_INLINE Mask isBlurred(const Pack& leastRate, const Pack& rate) const {
    return (leastRate < leastSquaredRate_) & (rate > leastRate * squaredMargin_);
  }

 private:
  /// The row of x's octave, less as many as keep the series' error a small part of the points' spacing.
  [[nodiscard]] HWY_INLINE Pack rowFor(const ScaledValue& x) const {
    const Pack size = (exponentOf(squaredSize(x.value)) + 1) * 0.5;
    const Pack spacing = exponentOf(squaredSize(x.derivative)) * 0.5;
    const Pack spare = (size - spacing - toleranceOctaves_) * (1.0 / ReturnTable::kTerms);
    const Pack octave = -(size + x.twos) - clamp(spare, leastSpare_, 13);
    return floor(clamp(octave, 0, lastRow_));
  }

  const Real* rows_;
  uint32_t lastRow_;
  Real leastSpare_, toleranceOctaves_, leastSquaredRate_, squaredMargin_;
  Real nudgeTwos_, nearLevel_ = 0, nearSize_ = 0;
  std::complex<Real> nudge_, nudgeRate_, derivativeRate_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
