// What the escape tests of all maps share: the start from a launch, and the outcomes within the lanes.
#if defined(TETRAZOOM_ESCAPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ESCAPE_INL_H
#undef TETRAZOOM_ESCAPE_INL_H
#else
#define TETRAZOOM_ESCAPE_INL_H
#endif

#include "fractal/basins-inl.h"
#include "fractal/lanes-inl.h"
#include "fractal/returns-inl.h"
#include "fractal/surface-inl.h"
#include "fractal/trail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// The contraction of an orbit whose attracting cycle has been found.
inline constexpr double kEndless = 1e30;

/// The launch's value at `position` steps from its centre, over 2^twos.
HWY_INLINE ScaledValue valueAt(const Launch& launch, const ComplexPack& position, int64_t twos) {
  const Series::Terms terms = launch.spread.over(twos);
  const double perStep = 1 / launch.patch.reach;
  const ComplexPack t = scaled(position, perStep);
  // Horner's rule, for the series and its slope at once.
  ComplexPack sum = flushed(terms.back());
  ComplexPack slope = sum;
  for (size_t k = Series::kTerms - 2; k > 0; --k) {
    sum = mulAdd(sum, t, flushed(terms[k]));
    slope = mulAdd(slope, t, sum);
  }
  const Complex center = (launch.center.value * Wide(1, -twos)).narrow();
  return {mulAdd(sum, t, center), scaled(slope, perStep), static_cast<double>(twos)};
}

/// What the lanes work out beside an orbit's end. Each includes the one before.
enum class Extras : uint8_t { None, Relief, Light };

template <template <Extras, bool> class Orbit, Extras kExtras>
void runWith(const Launch& launch, const Points& points, Samples& samples) {
  (launch.returns ? runLanes<Orbit<kExtras, true>> : runLanes<Orbit<kExtras, false>>)(launch, points,
                                                                                      samples);
}

/// Runs `Orbit<extras, returns>` as the launch asks.
template <template <Extras, bool> class Orbit>
void runEscapeTest(const Launch& launch, const Points& points, Samples& samples) {
  if (launch.rule->detail != Detail::Relief) return runWith<Orbit, Extras::None>(launch, points, samples);
  if (launch.rule->isLit) return runWith<Orbit, Extras::Light>(launch, points, samples);
  runWith<Orbit, Extras::Relief>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
