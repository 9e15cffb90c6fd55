#include "paint/packed_light.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/packed_light.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void blendStrips(Strips strips, float fraction, Light background) {
  constexpr size_t kAhead = 48;
  const PackedScale scale(background);
  const std::array<float, 4> ground = {background.r, background.g, background.b, 0};
  HWY_ALIGN float offsets[4 * kLanes];
  HWY_ALIGN float grounds[4 * kLanes];
  for (size_t k = 0; k < 4 * kLanes; ++k) {
    offsets[k] = -scale.shifts[k % 4] / PackedScale::kFull;
    grounds[k] = ground[k % 4];
  }
  const Float first = all((1 - fraction) / PackedScale::kFull);
  const Float second = all(fraction / PackedScale::kFull);
  const hn::Rebind<uint8_t, Floats> bytes;
  for (size_t s = 0; s < strips.size(); ++s) {
    if (s + kAhead < strips.size()) strips[s + kAhead].prefetch();
    const auto* const before = reinterpret_cast<const uint8_t*>(strips[s].texels);
    const auto* const after = reinterpret_cast<const uint8_t*>(strips[s].facets);
    float* const out = &strips[s].out->r;
#pragma GCC unroll 8
    for (size_t i = 0; i < 4 * kStripWidth; i += kLanes) {
      const auto at = [&](const uint8_t* end)
                          HWY_ATTR { return floatOf(hn::PromoteTo(Words(), hn::LoadU(bytes, end + i))); };
      const Float root =
          hn::MulAdd(at(before), first, hn::MulAdd(at(after), second, hn::Load(Floats(), offsets + i % 4)));
      hn::StoreU(hn::MulSub(root, root, hn::Load(Floats(), grounds + i % 4)), Floats(), out + i);
    }
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(blendStrips);

PackedScale::PackedScale(Light background) {
  const auto shift = [](float channel) {
    const float level = std::sqrt(channel) * kFull;
    return std::ceil(level) - level;
  };
  shifts = {shift(background.r), shift(background.g), shift(background.b), 0};
}

void blendPacked(Strips strips, double fraction, Light background) {
  HWY_DYNAMIC_DISPATCH(blendStrips)(strips, static_cast<float>(fraction), background);
}

}  // namespace tetrazoom
#endif
