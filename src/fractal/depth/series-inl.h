// A launch's series, for the lanes to start from.
#if defined(TETRAZOOM_SERIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SERIES_INL_H
#undef TETRAZOOM_SERIES_INL_H
#else
#define TETRAZOOM_SERIES_INL_H
#endif

#include "fractal/depth/rebaser-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class PackSeries {
 public:
  /// Its values are over 2^twos.
  PackSeries(const Launch& launch, int64_t twos)
      : perStep_(static_cast<Real>(1 / launch.patch.reach)), twos_(static_cast<Real>(twos)) {
    Series::Terms terms = launch.series.over(twos);
    // Terms that rounding would swallow are not worth their time.
    const double negligible = tetrazoom::squaredSize(terms[1]) * (kFloatLanes ? 1e-14 : 1e-36);
    while (last_ > 1 && tetrazoom::squaredSize(terms[last_]) < negligible) --last_;
    for (Complex& term : terms) term = flushed(term);
    terms[0] = (launch.center.value * Wide(1, -twos)).narrow();
    std::copy(terms.begin(), terms.end(), terms_.begin());
  }

  /// At `position` steps from the patch's centre.
  [[nodiscard]] HWY_INLINE ScaledValue at(const ComplexPack& position) const {
    const ComplexPack t = scaled(position, perStep_);
    // Horner's rule, for the series and its slope at once.
    ComplexPack sum = terms_[last_];
    ComplexPack slope = sum;
    for (size_t k = last_ - 1; k > 0; --k) {
      sum = mulAdd(sum, t, terms_[k]);
      slope = mulAdd(slope, t, sum);
    }
    return {mulAdd(sum, t, terms_[0]), scaled(slope, perStep_), twos_};
  }

 private:
  std::array<std::complex<Real>, Series::kTerms> terms_;
  size_t last_ = Series::kTerms - 1;
  Real perStep_, twos_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
