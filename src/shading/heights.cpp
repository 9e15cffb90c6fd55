#include "shading/heights.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/heights.cpp"
#include <hwy/foreach_target.h>

#include "fractal/orbit/trail.h"
#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// For each unit of distance from the set, or from the shore of a basin on a dynamic plane.
constexpr float kValleySlope = 0.45F, kHillSlope = 0.45F;

HWY_INLINE Float halfWidthOf(const Sample& sample) {
  return all(kPi / 2) / hn::Sqrt(sample[Channel::Dust] + all(1e-12F));
}

HWY_INLINE Float sizeBetweenPetals(const Sample& sample, const Shading& shading, Float inverseSize,
                                   Float level) {
  const Float width = halfWidthOf(sample);
  // On a dynamic plane the rate itself grows without bound towards the shore.
  const Float basin = shading.plane == Plane::Dynamic ? all(kHillSlope) : domeProfile(sample[Channel::Dome]);
  const Float fall = domeProfile((all(kFixedFallLevel) - sample[Channel::Level]) * inverseSize);
  const Float share = sample.where(Outcome::Settled, basin, sample.where(Outcome::Fell, fall, all(0)));
  Float size = hn::IfThenElse(level < hn::Inf(Floats()), width, width * share);
  if (shading.terrain == Terrain::Fingers) {
    // A petal that borders on a fall comes down to it. An orbit there has won back 1 of that fall, two steps
    // before its end.
    constexpr float kDropAtFall = -kFixedFallLevel - 1;
    size =
        sample.where(Outcome::Escaped,
                     size * domeProfile(all(1) - sample[Channel::EarlierDrop] * all(1 / kDropAtFall)), size);
  }
  // Round a critical point, a basin can be far smaller than a finger there.
  return shading.hasExactHeights
             ? sample.where(Outcome::Settled, hn::Min(sample[Channel::Height], size), size)
             : size;
}

void sizeSamples(const Samples& samples, const Shading& shading, ShadedSamples& shaded, uint32_t* sizes) {
  for (size_t i = 0; i < samples.size(); i += hn::Lanes(Floats())) {
    const Sample sample{samples, i};
    Float size;
    if (shading.takesRoots) {
      size = sample[Channel::Height];
    } else if (shading.terrain == Terrain::Slopes) {
      const Float height = sample[Channel::Height];
      size = height * hn::IfThenElse(height < all(0), all(kValleySlope),
                                     all(shading.plane == Plane::Dynamic ? kHillSlope : 1));
    } else {
      const Float inverseSize = all(1) / hn::Max(sample[Channel::ExponentSize], all(1e-6F));
      hn::StoreU(inverseSize, Floats(), &shaded.inverseSize[i]);
      hn::StoreU(sample.where(Outcome::Settled, all(0), sample[Channel::PreviousLevel]), Floats(),
                 &shaded.previous[i]);
      size = sizeBetweenPetals(sample, shading, inverseSize, hn::LoadU(Floats(), &shaded.height[i]));
    }
    hn::StoreU(hn::BitCast(Words(), size), Words(), sizes + i);
  }
}

void raiseSamples(const ShadedSamples& shaded, const uint32_t* sizes, const Shading& shading,
                  float logBailout, uint32_t* words) {
  for (size_t i = 0; i < shaded.count; i += hn::Lanes(Floats())) {
    const OrbitEnd end{hn::LoadU(Floats(), &shaded.height[i]), hn::LoadU(Floats(), &shaded.inverseSize[i]),
                       hn::LoadU(Floats(), &shaded.previous[i])};
    hn::StoreU(heightWordOf(hn::LoadU(Words(), sizes + i), end, logBailout, shading), Words(), words + i);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(sizeSamples);
HWY_EXPORT(raiseSamples);

Channels channelsOfHeights(const OrbitRule& rule) {
  if (rule.formula->takesRoots() || rule.formula->terrain == Terrain::Slopes) return {Channel::Distance};
  Channels channels{Channel::ExponentSize};
  if (rule.formula->terrain == Terrain::Fingers) channels += {Channel::EarlierDrop};
  if (rule.plane == Plane::Dynamic) return channels;
  channels += {Channel::SlopeX, Channel::Dome};
  if (rule.formula->typed) channels += {Channel::Distance};
  return channels;
}

void findSizes(const Samples& samples, const Shading& shading, ShadedSamples& shaded, uint32_t* sizes) {
  HWY_DYNAMIC_DISPATCH(sizeSamples)(samples, shading, shaded, sizes);
}

void findHeights(const ShadedSamples& shaded, const uint32_t* sizes, const Shading& shading, float logBailout,
                 uint32_t* words) {
  HWY_DYNAMIC_DISPATCH(raiseSamples)(shaded, sizes, shading, logBailout, words);
}

}  // namespace tetrazoom
#endif
