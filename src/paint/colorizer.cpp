#include "paint/colorizer.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/colorizer.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void colorizeStrips(Strips strips, const Light* table, DustFade fade) {
  constexpr size_t kAhead = 48;
  const hn::CappedTag<float, 4> channels;
  for (size_t s = 0; s < strips.size(); ++s) {
    __builtin_prefetch(strips[std::min(s + kAhead, strips.size() - 1)].texels);
    const Strip strip = strips[s];
    HWY_ALIGN float weights[kStripWidth];
    HWY_ALIGN uint32_t offsets[kStripWidth];
    for (size_t i = 0; i < kStripWidth; i += hn::Lanes(Floats())) {
      const Word packed = hn::LoadU(Words(), strip.texels + i);
      const Float shade =
          floatOf(hn::ShiftRight<texel::kShadeShift>(packed) & hn::Set(Words(), texel::kFullShade));
      const Float clear = unit(
          hn::MulAdd(floatOf(hn::ShiftRight<texel::kDustShift>(packed)), all(fade.scale), all(fade.offset)));
      const Float amount = shade * all(1.F / texel::kFullShade);
      hn::Store(amount * amount * clear * clear * hn::NegMulAdd(all(2), clear, all(3)), Floats(),
                weights + i);
      hn::Store(hn::ShiftLeft<2>(packed & hn::Set(Words(), texel::kToneMask)), Words(), offsets + i);
    }
    keepInMemory(weights);
    keepInMemory(offsets);
#pragma GCC unroll 16
    for (size_t i = 0; i < kStripWidth; ++i) {
      for (size_t c = 0; c < 4; c += hn::Lanes(channels)) {
        hn::Store(hn::Load(channels, &table->r + offsets[i] + c) * hn::Set(channels, weights[i]), channels,
                  &strip.out[i].r + c);
      }
    }
  }
}

int stripWidth() { return kStripWidth; }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(colorizeStrips);
HWY_EXPORT(stripWidth);

int Strip::width() { return HWY_DYNAMIC_DISPATCH(stripWidth)(); }

void Colorizer::apply(Strips strips) const {
  HWY_DYNAMIC_DISPATCH(colorizeStrips)(strips, contrasts_, fade_);
}

}  // namespace tetrazoom
#endif
