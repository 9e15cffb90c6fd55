// The lit parameter plane of tetration in floats, with the sums and periods that layers show.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/layered_tetration_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/exponential_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

template <bool kRebases>
using LayeredOrbit =
    Orbit<ExponentialMap<true, kRebases, true>, Dust, Petal, Dome, Halo, CycleChannels, Trace>;

void runLayeredTetrationInFloats(const Launch& launch, const Points& points, Samples& samples) {
  (launch.rebases ? schedule<LayeredOrbit<true>> : schedule<LayeredOrbit<false>>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runLayeredTetrationInFloats)
#endif
