// Making facets, and the shapes that several modes give their surfaces.
#if defined(TETRAZOOM_FACET_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_FACET_INL_H
#undef TETRAZOOM_FACET_INL_H
#else
#define TETRAZOOM_FACET_INL_H
#endif

#include "fractal/orbit/trail.h"
#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// A direction on the lattice, of any length.
struct Slope {
  Float x, y;
};

HWY_INLINE Slope slopeOf(const Sample& sample) { return {sample[Channel::SlopeX], sample[Channel::SlopeY]}; }

/// Never 0.
HWY_INLINE Float lengthOf(Slope slope) {
  return hn::Sqrt(hn::MulAdd(slope.x, slope.x, hn::MulAdd(slope.y, slope.y, all(1e-20F))));
}

/// The lean of a surface that rises along `slope`, where the sine of its angle is `factor` times that length.
HWY_INLINE Word scaledLean(Slope slope, Float factor) {
  const Float scale = factor * all(-facet::kUpright);
  const auto field = [&](Float part) HWY_ATTR {
    return wordOf(hn::Clamp(hn::MulAdd(part, scale, all(facet::kUpright)), all(0), all(2 * facet::kUpright)));
  };
  return field(slope.x) | hn::ShiftLeft<facet::kLeanBits>(field(slope.y));
}

/// The same, where `tilt` is that sine.
HWY_INLINE Word leanOf(Slope slope, Float tilt) { return scaledLean(slope, tilt / lengthOf(slope)); }

HWY_INLINE Slope leanIn(Word facets) {
  const Word mask = hn::Set(Words(), facet::kLeanMask);
  const auto part = [&](Word field) HWY_ATTR {
    return hn::MulAdd(floatOf(field & mask), all(1.F / facet::kUpright), all(-1));
  };
  return {part(facets), part(hn::ShiftRight<facet::kLeanBits>(facets))};
}

HWY_INLINE Word haloOf(const Sample& sample) {
  constexpr float kFaintest = 1.5F, kHalfway = 4;
  const Float nearness = hn::Clamp(sample[Channel::Halo] - all(kFaintest), all(0), all(1e3F));
  const Float halo = nearness * nearness / hn::MulAdd(nearness, nearness, all(kHalfway * kHalfway));
  return hn::ShiftLeft<facet::kHaloShift>(wordOf(halo * all(facet::kFullHalo)) &
                                          hn::Set(Words(), facet::kFullHalo));
}

/// From −1 to 1 and back in each whole number, nearly as a cosine does.
HWY_INLINE Float ripple(Float phase) {
  const Float x = hn::Abs(phase - hn::Floor(phase) - all(0.5F)) * all(2);
  return hn::MulAdd(x * x, hn::NegMulAdd(all(4), x, all(6)), all(-1));
}

/// The smooth count of steps to a root or an attractor.
HWY_INLINE Float arrivalTimeOf(const Sample& sample) {
  return hn::Max(sample[Channel::Steps] + sample[Channel::LastStepPart] - all(1), all(0));
}

/// Of the ground in its basin, which is level at the root itself.
HWY_INLINE Float tiltAfter(Float time) {
  return time * time / hn::MulAdd(time, time, all(9)) * hn::MulAdd(ripple(time), all(0.2F), all(0.72F));
}

/// `tone`, or for dust the glow at `turns`.
HWY_INLINE Float orGlow(const Sample& sample, Float turns, Float tone) {
  return sample.where(Outcome::Dust, toneAt(turns, texel::kGlowBank), tone);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
