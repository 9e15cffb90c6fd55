// The period that the cycle test found.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/period.cpp"
#include <hwy/foreach_target.h>

#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct PeriodMode : PlainMode {
  static constexpr bool kHasBailout = false;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& /*shading*/) {
    return {sample.where(Outcome::Settled, sample[Samples::kPeriod], all(texel::kBackground)), all(1)};
  }
};

ShadingKernel periodKernel() { return kernelOf<PeriodMode>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(periodKernel);

ColorMode periodMode() {
  return {.name = "period",
          .shows = "The period; no cycle is the background.",
          .suits = [](const OrbitRule& rule) { return rule.test == OrbitTest::Cycle; },
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(periodKernel)(); },
          .scale = Scale::Periods,
          .palette = "jets",
          .showsSettled = true};
}

}  // namespace tetrazoom
#endif
