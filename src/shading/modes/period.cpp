// The period of the attracting cycle: the true one, or under the cycle test Moler's.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/period.cpp"
#include <hwy/foreach_target.h>

#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct PeriodMode : PlainMode {
  static constexpr bool kHasBailout = false;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& /*shading*/) {
    // Longer periods start over, so that they fit a bank.
    constexpr float kRound = 4032;
    const Float period = sample[Channel::Period];
    const Float tone = hn::NegMulAdd(hn::Floor((period - all(1)) * all(1 / kRound)), all(kRound), period);
    return {hn::IfThenElse(all(0) < period, tone, all(texel::kBackground)), all(1)};
  }
};

ShadingKernel periodKernel() { return kernelOf<PeriodMode>(); }
ShadingKernel periodFacetKernel() { return kernelOf<WithFlatFacets<PeriodMode>>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(periodKernel);
HWY_EXPORT(periodFacetKernel);

ColorMode periodMode() {
  return {.name = "period",
          .shows = "The period; no cycle is the background.",
          .suits = [](const OrbitRule& rule) { return !rule.formula->takesRoots(); },
          .channels = [](const OrbitRule& /*rule*/, bool /*hasFacets*/) { return Channels{Channel::Period}; },
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(periodKernel)(); },
          .facetKernel = [] { return HWY_DYNAMIC_DISPATCH(periodFacetKernel)(); },
          .scale = Scale::Periods,
          .palette = "jets",
          .showsSettled = true};
}

}  // namespace tetrazoom
#endif
