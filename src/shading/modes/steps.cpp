// The escape time, in whole steps.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/steps.cpp"
#include <hwy/foreach_target.h>

#include "shading/facet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct StepsMode : PlainMode {
  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    return {escapeTone(sample, turnsOf(sample, shading), shading), all(1)};
  }
};

struct StepsWithFacets : PlainMode {
  static constexpr bool kKnowsDust = true, kHasFacets = true;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    const Float turns = turnsOf(sample, shading);
    return {orGlow(sample, turns, escapeTone(sample, turns, shading)), all(1)};
  }
};

ShadingKernel stepsKernel() { return kernelOf<StepsMode>(); }
ShadingKernel stepsFacetKernel() { return kernelOf<StepsWithFacets>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(stepsKernel);
HWY_EXPORT(stepsFacetKernel);

ColorMode stepsMode() {
  return {.name = "steps",
          .shows = "The escape time, in whole steps.",
          .suits = isEscapeTest,
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(stepsKernel)(); },
          .facetKernel = [] { return HWY_DYNAMIC_DISPATCH(stepsFacetKernel)(); },
          .keys = {"dust", "span", "basins", "inside", "curves"}};
}

}  // namespace tetrazoom
#endif
