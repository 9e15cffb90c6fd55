// The lanes of every typed formula.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/formulas/typed.cpp"
#include <hwy/foreach_target.h>

#include "fractal/typed/orbit-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void runTypedLanes(const TypedLaunch& launch, const Points& points, Samples& samples) {
  TypedOrbit::Workspace workspace(launch);
  const TypedOrbit orbit(launch, workspace);
  LaneLoop<TypedOrbit>(orbit, *launch.cancel, samples).run(points);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(runTypedLanes);

void runTyped(const TypedLaunch& launch, const Points& points, Samples& samples) {
  HWY_DYNAMIC_DISPATCH(runTypedLanes)(launch, points, samples);
}

}  // namespace tetrazoom
#endif
