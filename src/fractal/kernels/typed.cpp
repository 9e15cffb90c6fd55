// Every typed formula.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/kernels/typed.cpp"
#include <hwy/foreach_target.h>

#include "fractal/channels/attractor-inl.h"
#include "fractal/kernels/kernel.h"
#include "fractal/kernels/orbits-inl.h"
#include "fractal/typed/typed_map-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runTyped(const Launch& launch, const Points& points, Samples& samples) {
  schedule<PlainOrbit<TypedMap<false>>>(launch, points, samples);
}

void runTypedRelief(const Launch& launch, const Points& points, Samples& samples) {
  schedule<ReliefOrbit<TypedMap<true>, Attractor>>(launch, points, samples);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
TETRAZOOM_EXPORT_KERNEL(runTyped)
TETRAZOOM_EXPORT_KERNEL(runTypedRelief)
#endif
