#include "shading/retone.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/retone.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void retoneTexels(std::span<Texel> texels, const uint32_t* steps, double span, bool fallsHaveSteps) {
  // A turn is 2³², so that whole ones overflow and go. A long span needs the fraction of this rate too.
  constexpr int kRateBits = 12;
  const auto rate =
      static_cast<uint64_t>(std::llround(std::ldexp(1 / span, 32 - kStepFractionBits + kRateBits)));
  constexpr int kPlaceBits = std::countr_zero(unsigned{texel::kTurn});
  const auto word = [](uint32_t x) HWY_ATTR { return hn::Set(Words(), x); };
  const Word placeMask = word(texel::kTurn - 1),
             fixedBank = word(fallsHaveSteps ? texel::kBackground : texel::kBasinBank);
  for (size_t i = 0; i < texels.size(); i += kLanes) {
    const Word old = hn::LoadU(Words(), &texels[i]);
    const Word bank = hn::AndNot(placeMask, old & word(texel::kToneMask));
    const Word count = hn::LoadU(Words(), steps + i);
    const Word turns =
        count * word(rate >> kRateBits) + hn::ShiftRight<kRateBits>(count) * word(rate % (1 << kRateBits));
    const Word place = hn::ShiftRight<32 - kPlaceBits>(turns);
    const auto stays = hn::Or(bank == fixedBank, bank == word(texel::kBackground));
    hn::StoreU(hn::IfThenElse(stays, old, hn::AndNot(placeMask, old) | place), Words(), &texels[i]);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(retoneTexels);

void retone(std::span<Texel> texels, const uint32_t* steps, double span, Terrain terrain) {
  HWY_DYNAMIC_DISPATCH(retoneTexels)(texels, steps, span, terrain == Terrain::Fingers);
}

}  // namespace tetrazoom
#endif
