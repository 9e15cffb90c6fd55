// Relief. An orbit that passes the bailout lies on a petal: its step gives the colour, and
// (Re w − ln B)/|w| the height of a dome that falls to shadow at the rim. An orbit that nearly passed
// one step earlier lies in that petal's contact shadow. An orbit that settles lies in a basin, coloured
// from the second palette by how long it lingered and how steeply it fell.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/relief.cpp"
#include <hwy/foreach_target.h>

#include "fractal/orbit/trail.h"
#include "shading/mode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct ReliefMode : PlainMode {
  static constexpr bool kKnowsDust = true;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    if (shading.terrain == Terrain::Fingers) return finger(sample, shading);
    const Tint settled = basin(sample, shading);
    const Float petalTone =
        toneAt(withAttractor(sample, turnsOf(sample, shading), shading), texel::kPaletteBank);
    const Float otherTone = sample.where(Outcome::Settled, settled.tone, all(texel::kBackground));
    return {sample.where(Outcome::Escaped, petalTone, otherTone),
            sample.where(Outcome::Escaped, all(1), settled.shade)};
  }

  static HWY_INLINE TexelWords finish(const TexelWords& words, const OrbitEnd& end, float logBailout,
                                      const Shading& shading) {
    if (shading.terrain == Terrain::Slopes)
      return {smoothed(words.texel, end.height, logBailout, all(shading.turnsPerStep), shading), words.facet};
    const Word packed = words.texel;
    const Word field = hn::Set(Words(), texel::kFullShade << texel::kShadeShift);
    const Float before = floatOf(hn::ShiftRight<texel::kShadeShift>(packed & field));
    const Float after = before * petalLight(end, all(logBailout)) * contactShadow(end, all(logBailout));
    const Word shade = wordOf(hn::Min(after, all(texel::kFullShade)));
    return {hn::AndNot(field, packed) | hn::ShiftLeft<texel::kShadeShift>(shade), words.facet};
  }

 private:
  /// The light at a petal's rim.
  static constexpr float kRim = 0.2F;

  /// A quarter circle from 0 to 1. Its foot is rounded off, since a vertical edge would alias.
  static HWY_INLINE Float dome(Float height) {
    constexpr float kFoot = 0.15F, kSquaredFoot = 0.0225F, kTop = 0.8612F;
    const Float h = unit(height);
    const Float rise = hn::Sqrt(hn::MulAdd(h, all(2) - h, all(kSquaredFoot))) - all(kFoot);
    return rise * all(1 / kTop);
  }

  static HWY_INLINE Float petalLight(const OrbitEnd& end, Float logBailout) {
    const Float height = (end.height - logBailout) * end.inverseSize;
    return hn::MulAdd(dome(height), all(1 - kRim), all(kRim));
  }

  static HWY_INLINE Float contactShadow(const OrbitEnd& end, Float logBailout) {
    const Float width = logBailout * all(static_cast<float>(kShadowWidth));
    const Float gap = unit((logBailout - end.previous) / width);
    return hn::MulAdd(gap * (all(2) - gap), all(1 - kRim), all(kRim));
  }

  static HWY_INLINE Tint basin(const Sample& sample, const Shading& shading) {
    constexpr float kHalfwayLinger = 18, kEvenSteepness = 0.4F, kDeepestShadow = 0.72F;
    const Float steepness =
        shading.terrain == Terrain::Slopes ? all(kEvenSteepness) : hn::Sqrt(sample[Channel::Steepness]);
    // It reaches 1 smoothly at the shore.
    const Float slowness = sample[Channel::Linger] / (sample[Channel::Linger] + all(kHalfwayLinger));
    const Float turns = hn::MulAdd(slowness, all(1.3F), hn::MulAdd(steepness, all(0.3F), all(-0.12F)));
    const Float quickness = all(1) - slowness;
    const Float shadow = (all(1) - dome(steepness)) * all(kDeepestShadow);
    return {toneAt(turns, texel::kBasinBank),
            hn::NegMulAdd(quickness * quickness * quickness, shadow, all(1))};
  }

  /// Behind a fall that the bailout does not count, all orbits end alike. The fall's depth gives them form.
  static HWY_INLINE Tint finger(const Sample& sample, const Shading& shading) {
    const Float drop = sample[Channel::EarlierDrop];
    const Float shallow = all(0.55F) * drop / (drop + all(5));
    const Float depth = shallow + all(0.45F) * drop / (drop + all(90));
    const Float turns = hn::MulAdd(depth, all(1.1F * shading.turnsPerStep), turnsOf(sample, shading));
    const Float fallen =
        sample.where(Outcome::Fell, toneAt(turns, texel::kBasinBank), all(texel::kBackground));
    return {sample.where(Outcome::Escaped, toneAt(turns, texel::kPaletteBank), fallen),
            hn::NegMulAdd(depth, all(0.5F), all(1))};
  }
};

ShadingKernel reliefKernel() { return kernelOf<ReliefMode>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(reliefKernel);

/// In lit_relief.cpp.
ShadingKernel litReliefKernel();

static Channels reliefChannels(const OrbitRule& rule, bool hasFacets) {
  const Terrain terrain = rule.formula->terrain;
  Channels channels;
  if (terrain != Terrain::Slopes) channels += {Channel::ExponentSize};
  if (hasFacets) {
    channels += {Channel::SlopeX, Channel::Halo};
    if (terrain != Terrain::Fingers)
      channels += {rule.plane == Plane::Parameter ? Channel::Dome : Channel::Linger};
    return channels;
  }
  channels += {terrain == Terrain::Fingers ? Channel::EarlierDrop : Channel::Linger};
  if (terrain == Terrain::Petals) channels += {Channel::Steepness};
  return channels;
}

ColorMode reliefMode() {
  return {.name = "relief",
          .shows =
              "Escaping orbits as shaded petals, settling ones in a second palette. Detail finer than a "
              "pixel fades, which keeps video calm.",
          .suits = isEscapeTest,
          .channels = reliefChannels,
          .kernel = [] { return HWY_DYNAMIC_DISPATCH(reliefKernel)(); },
          .facetKernel = litReliefKernel,
          .keys = {"span", "basins", "attractors", "settle", "dust", "material"},
          .detail = Detail::Relief,
          .background = "#0d0a1c",
          .blends = true,
          .showsSettled = true};
}

}  // namespace tetrazoom
#endif
