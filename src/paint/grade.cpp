#include "paint/grade.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/grade.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// Light above the knee follows Reinhard's curve with a white point, which is straight where `white` is 1.
void gradeRow(Light* pixels, const Light* haze, float gain, float hazeGain, float white) {
  constexpr float kKnee = 0.5F;
  const float room = (white - kKnee) / (1 - kKnee);
  for (size_t i = 0; i < size_t{4} * Block::kWidth; i += hn::Lanes(Floats())) {
    const Float light = hn::MulAdd(hn::LoadU(Floats(), &pixels->r + i), all(gain),
                                   hn::LoadU(Floats(), &haze->r + i) * all(hazeGain));
    const Float excess = hn::Max(light - all(kKnee), all(0)) * all(1 / (1 - kKnee));
    const Float bent = excess * hn::MulAdd(excess, all(1 / (room * room)), all(1)) / (excess + all(1));
    hn::StoreU(hn::MulAdd(bent - excess, all(1 - kKnee), light), Floats(), &pixels->r + i);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(gradeRow);

void Grade::apply(const Block& block, const Bloom* haze, bool keepsHeadroom, Light* pixels) const {
  constexpr float kFullBloom = 1.5F;
  if (gain == 1 && haze == nullptr) return;
  const float white = keepsHeadroom ? 1 : std::max(gain * (1 + kFullBloom * bloom / 2), 1.0F);
  Light row[Block::kWidth];
  std::array<float, Block::kWidth> opacities{};
  for (int y = 0; y < block.height; ++y) {
    if (haze != nullptr) haze->hazeOf(block, y, row);
    const std::span line(pixels + static_cast<ptrdiff_t>(y) * Block::kWidth, Block::kWidth);
    if (keepsOpacity) std::ranges::transform(line, opacities.begin(), &Light::extra);
    HWY_DYNAMIC_DISPATCH(gradeRow)(line.data(), row, gain, gain * kFullBloom * bloom, white);
    for (size_t x = 0; keepsOpacity && x < line.size(); ++x) line[x].extra = opacities[x];
  }
}

void addLight(std::span<const Light> pixels, float most, float gain, Light* sums) {
  const float* const from = &pixels.data()->r;
  float* const to = &sums->r;
#pragma omp simd
  for (size_t i = 0; i < 4 * pixels.size(); ++i) to[i] += gain * (from[i] < most ? from[i] : most);
}

}  // namespace tetrazoom
#endif
