// Rebasing onto the singular orbit, in vectors. rebase_table.h has the method.
#if defined(TETRAZOOM_REBASER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_REBASER_INL_H
#undef TETRAZOOM_REBASER_INL_H
#else
#define TETRAZOOM_REBASER_INL_H
#endif

#include "fractal/orbit/launch.h"
#include "numeric/complex_math-inl.h"
#include "numeric/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A number and its derivative by the step of the patch, both over 2^twos.
struct ScaledValue {
  ComplexPack value, derivative;
  Pack twos;
};

HWY_INLINE ScaledValue select(const Mask& mask, const ScaledValue& yes, const ScaledValue& no) {
  return {select(mask, yes.value, no.value), select(mask, yes.derivative, no.derivative),
          select(mask, yes.twos, no.twos)};
}

struct Arrival {
  ScaledValue end;
  Pack steps;
  /// ln|∂(end)/∂x|, and the direction of that.
  Pack growth;
  ComplexPack turn;
};

class Rebaser {
 public:
  explicit Rebaser(const Launch& launch)
      : rows_(launch.rebases ? launch.rebases->rows<Real>() : nullptr),
        lastRow_(launch.rebaseReach.lastRow),
        leastSpare_(static_cast<Real>(launch.rebaseReach.spareOctaves)),
        toleranceOctaves_(static_cast<Real>(std::log2(launch.accuracy().tolerance))),
        leastSquaredRate_(static_cast<Real>(std::pow(launch.accuracy().leastRate, 2))),
        squaredMargin_(static_cast<Real>(std::pow(launch.accuracy().harmlessGrowth, 2))) {
    const int64_t twos = std::max<int64_t>(launch.largestDeltaC().exponent(), -1'000'000);
    deltaCTwos_ = static_cast<Real>(twos);
    deltaC_ = (launch.center.deltaC * Wide(1, -twos)).narrow();
    deltaCRate_ = (launch.deltaCRate * Wide(1, -twos)).narrow();
    derivativeRate_ = deltaCRate_;
    if (launch.rebases) nearLevel_ = static_cast<Real>(launch.rebasingLevel());
    nearSize_ = std::exp(2 * nearLevel_);
  }

  /// For derivatives by the orbit's start, and not by the step of the patch.
  [[nodiscard]] Rebaser withoutDeltaCRate() const {
    Rebaser copy = *this;
    copy.derivativeRate_ = 0;
    return copy;
  }
  /// Launch::rebasingLevel, and the |z|² of that level.
  [[nodiscard]] double nearLevel() const { return nearLevel_; }
  [[nodiscard]] double nearSize() const { return nearSize_; }

  /// Follows the singular orbit from the offset x, for the points at `position` on the patch. With
  /// `mostRate`, it ends before the squared derivative passes that.
  [[nodiscard]] HWY_INLINE Arrival from(const ScaledValue& x, const ComplexPack& position,
                                        const Pack* mostRate = nullptr) const {
    const Pack row = rowFor(x, mostRate);
    const Rows<RebaseTable::kColumns> columns(rows_, row, lastRow_);

    const ComplexPack deltaC = mulAdd(position, deltaCRate_, deltaC_);
    const ComplexPack mixing = scaled(deltaC, powerOfTwo(columns[RebaseTable::kMixingTwos] + deltaCTwos_));
    const ComplexPack boost = mulAdd(columns.pair(RebaseTable::kMu), mixing, Complex(1));
    const ComplexPack kappa =
        mulAdd(columns.pair(RebaseTable::kNu), mixing, columns.pair(RebaseTable::kKappa));
    const ComplexPack perOffset = scaled(boost, powerOfTwo(x.twos + row));
    const ComplexPack perDeltaC = scaled(kappa, powerOfTwo(row + deltaCTwos_));
    const ComplexPack t = mulAdd(perDeltaC, deltaC, perOffset * x.value);
    const ComplexPack rate = mulAdd(perDeltaC, derivativeRate_, perOffset * x.derivative);

    // Horner's rule, for the series and its slope at once.
    ComplexPack slope = columns.pair(RebaseTable::kCoefficients + 2 * (RebaseTable::kTerms - 1));
    ComplexPack sum = slope;
#pragma GCC unroll 4
    for (int k = RebaseTable::kTerms - 2; k >= 0; --k) {
      sum = mulAdd(sum, t, columns.pair(RebaseTable::kCoefficients + 2 * k));
      slope = mulAdd(slope, t, sum);
    }
    const Pack& twos = columns[RebaseTable::kTwos];
    const Pack gain = squaredSize(slope * boost);
    return {.end = {mulAdd(sum, t, columns.pair(RebaseTable::kValue)), slope * rate, twos},
            .steps = columns[RebaseTable::kSteps],
            .growth = mulAdd(twos + row, kLn2, (kFloatLanes ? roughLog(gain) : log(gain)) * 0.5),
            .turn = slope * boost};
  }

  /// Whether rounding has merged neighbouring orbits, and they have spread since by enough to show it.
  /// A rate is the squared distance between neighbours, relative to the value.
  [[nodiscard]] HWY_INLINE Mask isGlitched(const Pack& leastRate, const Pack& rate) const {
    return (leastRate < leastSquaredRate_) & (rate > leastRate * squaredMargin_);
  }

 private:
  /// The row of x's octave, less as many as keep the series' error a small part of the points' spacing.
  [[nodiscard]] HWY_INLINE Pack rowFor(const ScaledValue& x, const Pack* mostRate) const {
    const Pack size = (exponentOf(squaredSize(x.value)) + 1) * 0.5;
    const Pack spacing = exponentOf(squaredSize(x.derivative)) * 0.5;
    const Pack spare = (size - spacing - toleranceOctaves_) * (1.0 / RebaseTable::kTerms);
    Pack octave = -(size + x.twos) - clamp(spare, leastSpare_, 13);
    // A row's first coefficient is below 4.
    if (mostRate != nullptr) octave = min(octave, exponentOf(*mostRate) * 0.5 - (spacing + x.twos + 2.5));
    return floor(clamp(octave, 0, lastRow_));
  }

  const Real* rows_;
  uint32_t lastRow_;
  Real leastSpare_, toleranceOctaves_, leastSquaredRate_, squaredMargin_;
  Real deltaCTwos_, nearLevel_ = 0, nearSize_ = 0;
  std::complex<Real> deltaC_, deltaCRate_, derivativeRate_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
