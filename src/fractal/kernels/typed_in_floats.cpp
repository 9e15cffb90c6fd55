// The lit parameter plane of a typed formula in floats.

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/typed_in_floats.cpp"
#include <hwy/foreach_target.h>

#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"
#include "fractal/typed/typed_map-inl.h"
#include "numeric/simd.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runTypedInFloats(const Launch& launch, const Points& points, Samples& samples) {
  const WithoutSubnormals flushed;
  schedule<Orbit<TypedMap<true>, Dust, Petal, Dome, Halo, Trace>>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runTypedInFloats)
#endif
