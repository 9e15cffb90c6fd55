// Lit Julia sets in floats, for the orbits that simply escape.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/julia_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/formulas/power_map-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

template <int kDegree>
using JuliaOrbit = Orbit<PowerMap<kDegree, true, false>, Dust, Ascent, Halo>;

void runJuliaInFloats(const Launch& launch, const Points& points, Samples& samples) {
  (launch.dynamics().traits.order == 2 ? schedule<JuliaOrbit<2>> : schedule<JuliaOrbit<3>>)(launch, points,
                                                                                            samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runJuliaInFloats)
#endif
