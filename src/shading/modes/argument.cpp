// The argument of the last iterate.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/argument.cpp"
#include <hwy/foreach_target.h>

#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct ArgumentMode : PlainMode {
  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    return {escapeTone(sample, sample[Channel::Angle], shading), all(1)};
  }
};

ShadingKernel argumentKernel() { return kernelOf<ArgumentMode>(); }
ShadingKernel argumentFacetKernel() { return kernelOf<WithFlatFacets<ArgumentMode>>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(argumentKernel);
HWY_EXPORT(argumentFacetKernel);

ColorMode argumentMode() {
  return {.name = "argument",
          .shows = "The argument of the last iterate, in turns.",
          .suits = escapesGradually,
          .channels = [](const OrbitRule& /*rule*/, bool /*hasFacets*/) { return Channels{Channel::Angle}; },
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(argumentKernel)(); },
          .facetKernel = [] { return HWY_DYNAMIC_DISPATCH(argumentFacetKernel)(); },
          .keys = {"span", "basins", "inside"},
          .scale = Scale::Turns};
}

}  // namespace tetrazoom
#endif
