// The parameter plane of tetration in floats, for a scene without a look.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/unlit_tetration_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

template <bool kRebases>
using UnlitOrbit = Orbit<ExponentialMap<true, kRebases, true>, Dust, Petal, Linger>;

void runUnlitTetrationInFloats(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<UnlitOrbit<true>> : schedule<UnlitOrbit<false>>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runUnlitTetrationInFloats)
#endif
