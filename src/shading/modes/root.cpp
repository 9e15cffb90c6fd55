// The root that Newton's method ends nearest to, or the fixed point that a typed formula's orbit arrives at.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/root.cpp"
#include <hwy/foreach_target.h>

#include "shading/facet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct RootMode : PlainMode {
  static constexpr bool kHasBailout = false;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    constexpr float kDarkest = 0.15F, kSquaredHalfwayTime = 70;
    const Float time = arrivalTimeOf(sample);
    const Float quickness = all(kSquaredHalfwayTime) / hn::MulAdd(time, time, all(kSquaredHalfwayTime));
    const Float shade =
        shading.darkensSlowStarts ? hn::MulAdd(all(1 - kDarkest), quickness, all(kDarkest)) : all(1);
    if (shading.hasAttractors) {
      const Float turns = sample[Channel::Attractor];
      return {hn::IfThenElse(turns < all(0), all(texel::kBackground), toneAt(turns, texel::kPaletteBank)),
              shade};
    }
    const auto cycles = sample[Channel::Period] > all(1);
    return {hn::IfThenElse(cycles, all(texel::kBackground), sample[Channel::Root]), shade};
  }
};

/// Each basin is a hill with a terrace for each step.
struct RootWithFacets : RootMode {
  static constexpr bool kHasFacets = true;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    const Tint plain = RootMode::tint(sample, shading);
    const Float tilt = tiltAfter(arrivalTimeOf(sample));
    // The ground rises towards the root, which is against the slope of the distance from it.
    return {plain.tone, hn::Sqrt(plain.shade), leanOf(slopeOf(sample), hn::Neg(tilt))};
  }
};

ShadingKernel rootKernel() { return kernelOf<RootMode>(); }
ShadingKernel rootFacetKernel() { return kernelOf<RootWithFacets>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(rootKernel);
HWY_EXPORT(rootFacetKernel);

ColorMode rootMode() {
  return {.name = "root",
          .shows =
              "The root, or a typed formula's attracting fixed point, darker where it is reached slowly. "
              "Starts that fall into a cycle are the background.",
          .suits = [](const OrbitRule& rule) { return rule.formula->takesRoots() || rule.formula->typed; },
          .channels =
              [](const OrbitRule& rule, bool hasFacets) {
                const Channel root = rule.formula->typed ? Channel::Attractor : Channel::Root;
                return hasFacets ? Channels{root, Channel::SlopeX} : Channels{root};
              },
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(rootKernel)(); },
          .facetKernel = [] { return HWY_DYNAMIC_DISPATCH(rootFacetKernel)(); },
          .keys = {"material", "shading"},
          .scale = Scale::Roots,
          .palette = "aurora",
          .showsSettled = true};
}

}  // namespace tetrazoom
#endif
