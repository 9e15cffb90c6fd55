// Lit pictures of z² + c and z³ + c in floats, for the orbits that simply escape.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/power_escapes_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

template <int kDegree>
using EscapingOrbit = Orbit<PowerMap<kDegree, true, false>, Dust, Ascent, Halo, Trace>;

void runPowerEscapesInFloats(const Launch& launch, const Points& points, Samples& samples) {
  (launch.dynamics().traits.order == 2 ? schedule<EscapingOrbit<2>>
                                       : schedule<EscapingOrbit<3>>)(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runPowerEscapesInFloats)
#endif
