// Binary decomposition: whole steps, darker where the last iterate is below the real axis.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/binary.cpp"
#include <hwy/foreach_target.h>

#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct BinaryMode : PlainMode {
  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    constexpr float kLowerShade = 0.45F;
    const Float shade = hn::IfThenElse(sample[Channel::Angle] < all(0), all(kLowerShade), all(1));
    return {escapeTone(sample, turnsOf(sample, shading), shading), shade};
  }
};

ShadingKernel binaryKernel() { return kernelOf<BinaryMode>(); }
ShadingKernel binaryFacetKernel() { return kernelOf<WithFlatFacets<BinaryMode>>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(binaryKernel);
HWY_EXPORT(binaryFacetKernel);

ColorMode binaryMode() {
  return {.name = "binary",
          .shows = "Whole steps, with the half-plane of the last iterate.",
          .suits = escapesGradually,
          .channels = [](const OrbitRule& /*rule*/, bool /*hasFacets*/) { return Channels{Channel::Angle}; },
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(binaryKernel)(); },
          .facetKernel = [] { return HWY_DYNAMIC_DISPATCH(binaryFacetKernel)(); },
          .keys = {"span", "basins", "inside", "curves"}};
}

}  // namespace tetrazoom
#endif
