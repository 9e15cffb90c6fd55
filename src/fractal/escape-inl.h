// What the escape tests of all maps share: the choice of a lane loop for a launch.
#if defined(TETRAZOOM_ESCAPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ESCAPE_INL_H
#undef TETRAZOOM_ESCAPE_INL_H
#else
#define TETRAZOOM_ESCAPE_INL_H
#endif

#include "fractal/basins-inl.h"
#include "fractal/lanes-inl.h"
#include "fractal/returns-inl.h"
#include "fractal/spread-inl.h"
#include "fractal/surface-inl.h"
#include "fractal/trail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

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
