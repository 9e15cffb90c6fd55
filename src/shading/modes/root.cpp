// The root that Newton's method ends nearest to.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/root.cpp"
#include <hwy/foreach_target.h>

#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct RootMode : PlainMode {
  static constexpr bool kHasBailout = false;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    constexpr float kDarkest = 0.15F, kSquaredHalfwayTime = 70;
    const Float time = hn::Max(sample[Samples::kSteps] + sample[Samples::kLevel] - all(1), all(0));
    const Float quickness = all(kSquaredHalfwayTime) / hn::MulAdd(time, time, all(kSquaredHalfwayTime));
    const Float shade =
        shading.darkensSlowStarts ? hn::MulAdd(all(1 - kDarkest), quickness, all(kDarkest)) : all(1);
    const auto cycles = sample[Samples::kPeriod] > all(1);
    return {hn::IfThenElse(cycles, all(texel::kBackground), sample[Samples::kPhase]), shade};
  }
};

ShadingKernel rootKernel() { return kernelOf<RootMode>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(rootKernel);

ColorMode rootMode() {
  return {
      .name = "root",
      .shows =
          "The root, darker where it is reached slowly. Starts that fall into a cycle are the background.",
      .suits = [](const OrbitRule& rule) { return rule.formula->takesRoots(); },
      .kernel = [] { return HWY_DYNAMIC_DISPATCH(rootKernel)(); },
      .keys = {"shading"},
      .scale = Scale::Roots,
      .palette = "aurora",
      .showsSettled = true};
}

}  // namespace tetrazoom
#endif
