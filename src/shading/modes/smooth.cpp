// The escape time, less the part of the last step that the orbit did not need.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/smooth.cpp"
#include <hwy/foreach_target.h>

#include "shading/facet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct SmoothMode : PlainMode {
  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    return {escapeTone(sample, turnsOf(sample, shading), shading), all(1)};
  }
  static HWY_INLINE TexelWords finish(const TexelWords& words, const OrbitEnd& end, float logBailout,
                                      const Shading& shading) {
    return {smoothed(words.texel, end.height, logBailout, all(shading.turnsPerStep), shading), words.facet};
  }
};

/// A sample's facet holds the palette's pace at its step, which finish() needs, and the texel gets a flat
/// one.
struct SmoothWithFacets : PlainMode {
  static constexpr bool kKnowsDust = true, kHasFacets = true;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    const auto [turns, turnsPerStep] = placeOf(sample, shading);
    return {orGlow(sample, turns, escapeTone(sample, turns, shading)), all(1),
            hn::BitCast(Words(), turnsPerStep)};
  }
  static HWY_INLINE TexelWords finish(const TexelWords& words, const OrbitEnd& end, float logBailout,
                                      const Shading& shading) {
    return {smoothed(words.texel, end.height, logBailout, hn::BitCast(Floats(), words.facet), shading),
            hn::Set(Words(), facet::kFlat)};
  }
};

ShadingKernel smoothKernel() { return kernelOf<SmoothMode>(); }
ShadingKernel smoothFacetKernel() { return kernelOf<SmoothWithFacets>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(smoothKernel);
HWY_EXPORT(smoothFacetKernel);

ColorMode smoothMode() {
  return {.name = "smooth",
          .shows = "The escape time, without bands.",
          .suits = isEscapeTest,
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(smoothKernel)(); },
          .facetKernel = [] { return HWY_DYNAMIC_DISPATCH(smoothFacetKernel)(); },
          .keys = {"dust", "span", "basins", "inside"},
          .scale = Scale::SmoothSteps,
          .blends = true};
}

}  // namespace tetrazoom
#endif
