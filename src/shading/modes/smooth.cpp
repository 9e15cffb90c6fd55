// The escape time, less the part of the last step that the orbit did not need.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/smooth.cpp"
#include <hwy/foreach_target.h>

#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct SmoothMode : PlainMode {
  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    return {escapeTone(sample, turnsOf(sample, shading), shading), all(1)};
  }
  static HWY_INLINE Word finish(Word packed, const OrbitEnd& end, float logBailout, const Shading& shading) {
    return smoothed(packed, end.height, logBailout, shading);
  }
};

ShadingKernel smoothKernel() { return kernelOf<SmoothMode>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(smoothKernel);

ColorMode smoothMode() {
  return {.name = "smooth",
          .shows = "The escape time, without bands.",
          .suits = isEscapeTest,
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(smoothKernel)(); },
          .keys = {"span", "basins", "inside"},
          .scale = Scale::SmoothSteps,
          .blends = true};
}

}  // namespace tetrazoom
#endif
