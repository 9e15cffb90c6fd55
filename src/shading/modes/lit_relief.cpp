// Relief with facets. Every normal comes from an orbit's own derivative, and none depends on the scale.
//
// A petal has the height h = (Re w − ln B)/|w|, where w is its last value, and h rises along
// conj(dw)·(1 − h·w/|w|). A fall on fingers is the same with −w. A basin's dome comes from the kernel. Slopes
// are terraces that rise towards the set.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/modes/lit_relief.cpp"
#include <hwy/foreach_target.h>

#include "shading/facet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct LitRelief : PlainMode {
  static constexpr bool kKnowsDust = true, kHasFacets = true, kSweepsFalls = false;

  static HWY_INLINE Tint tint(const Sample& sample, const Shading& shading) {
    const bool hasSlopes = shading.terrain == Terrain::Slopes;
    const Float unneeded = unneededSteps(sample, shading);
    PalettePlace place = placeOf(sample, shading, unneeded);
    place.turns = withAttractor(sample, place.turns, shading);
    Tint escaped = hasSlopes ? terrace(sample, place, unneeded) : petal(sample, place);
    if (shading.hasAttractors && hasSlopes) escaped = withBowls(sample, escaped, shading);
    const Outcome staying = shading.terrain == Terrain::Fingers ? Outcome::Fell : Outcome::Settled;
    Tint stayed = escaped;
    if (sample.hasAny(staying))
      stayed = shading.terrain == Terrain::Fingers ? fall(sample, place) : basin(sample, shading);

    const auto pick = [&](Float ofEscaped, Float ofStayed, Float ofOthers) HWY_ATTR {
      return sample.where(Outcome::Escaped, ofEscaped, sample.where(staying, ofStayed, ofOthers));
    };
    const auto bits = [](Word word) HWY_ATTR { return hn::BitCast(Floats(), word); };
    const Float lean = pick(bits(escaped.facet), bits(stayed.facet), bits(hn::Set(Words(), facet::kFlat)));
    // A basin that is too small to see is all halo.
    const Word brightest = hn::Set(Words(), facet::kFullHalo / 2 << facet::kHaloShift);
    const Float halo = sample.where(Outcome::Settled, bits(brightest), bits(haloOf(sample)));
    // On slopes an orbit is given up as dust only now and then, and that must not show.
    const Float dustTone =
        sample.where(Outcome::Dust, toneAt(place.turns, hasSlopes ? texel::kPaletteBank : texel::kGlowBank),
                     all(texel::kBackground));
    return {pick(escaped.tone, stayed.tone, dustTone), pick(escaped.shade, stayed.shade, all(1)),
            hn::BitCast(Words(), lean) | hn::BitCast(Words(), halo)};
  }

  static HWY_INLINE TexelWords finish(const TexelWords& words, const OrbitEnd& end, float logBailout,
                                      const Shading& shading) {
    if (shading.terrain == Terrain::Slopes) return words;
    const auto isPetal = end.height < hn::Inf(Floats());
    const Float cosine = unit(end.height * end.inverseSize);
    const Float height = unit((end.height - all(logBailout)) * end.inverseSize);
    const Word side = words.facet & hn::Set(Words(), facet::kLowerSide);
    const Float sine = hn::Or(hn::Sqrt(hn::NegMulAdd(cosine, cosine, all(1))), hn::BitCast(Floats(), side));
    const Slope lean = leanIn(words.facet);
    const Word domed = domeLean({hn::Neg(lean.x), hn::Neg(lean.y)}, height, cosine, sine);
    const Word halo = words.facet & hn::Set(Words(), facet::kFullHalo << facet::kHaloShift);

    const Word field = hn::Set(Words(), texel::kFullShade << texel::kShadeShift);
    const Float before = floatOf(hn::ShiftRight<texel::kShadeShift>(words.texel & field));
    const Float after =
        before * hn::IfThenElse(isPetal, openness(height), all(1)) * contactShadow(end, logBailout);
    return {hn::AndNot(field, words.texel) | hn::ShiftLeft<texel::kShadeShift>(wordOf(after)),
            hn::IfThenElse(hn::RebindMask(Words(), isPetal), domed | halo, words.facet)};
  }

  /// Counted from one fixed bailout, so that the terraces stay put whatever the scene's is.
  static HWY_INLINE Float unneededSteps(const Sample& sample, const Shading& shading) {
    if (shading.terrain != Terrain::Slopes) return all(0);
    constexpr float kUsualLogBailout = 23.02585F;
    const Float ratio = hn::Max(sample[Channel::Level], all(1e-3F)) * all(1 / kUsualLogBailout);
    return sample.where(Outcome::Escaped,
                        roughLog2(ratio) * all(static_cast<float>(kLn2) / shading.logDegree), all(0));
  }

 private:
  /// The square root of the light that reaches a dome at a height. Its foot lies in a crevice.
  static HWY_INLINE Float openness(Float height) {
    constexpr float kCrevice = 0.3F, kHalfway = 0.12F;
    return hn::MulAdd(height * all((1 - kCrevice) * (1 + kHalfway)), all(1) / (height + all(kHalfway)),
                      all(kCrevice));
  }

  static HWY_INLINE Float contactShadow(const OrbitEnd& end, float logBailout) {
    constexpr float kDarkest = 0.3F;
    const Float gap =
        unit((all(logBailout) - end.previous) * all(1 / (logBailout * static_cast<float>(kShadowWidth))));
    return hn::MulAdd(gap * (all(2) - gap), all(1 - kDarkest), all(kDarkest));
  }

  /// It rises along the unit `ascent` times g = 1 − height·(cosine + i·sine). Its tilt follows |g|, which is
  /// 1 at the rim and small along the ridge, so the ridge has no crease.
  static HWY_INLINE Word domeLean(Slope ascent, Float height, Float cosine, Float sine) {
    const Float along = hn::NegMulAdd(height, cosine, all(1));
    const Float across = height * sine;
    const Float squared = hn::MulAdd(height, hn::NegMulAdd(all(2), cosine, height), all(1));
    const Float tiltOverSize = hn::NegMulAdd(hn::Sqrt(unit(squared)), all(0.4F), all(1.4F));
    const Slope slope{hn::MulAdd(ascent.x, along, ascent.y * across),
                      hn::NegMulAdd(ascent.x, across, ascent.y * along)};
    return scaledLean(slope, tiltOverSize);
  }

  /// finish() makes its dome, once the bailout is known.
  static HWY_INLINE Tint petal(const Sample& sample, const PalettePlace& place) {
    const Word side =
        hn::BitCast(Words(), sample[Channel::ExponentSine]) & hn::Set(Words(), facet::kLowerSide);
    return {toneAt(place.turns, texel::kPaletteBank), all(1), leanOf(slopeOf(sample), all(1)) | side};
  }

  static HWY_INLINE Tint fall(const Sample& sample, const PalettePlace& place) {
    const Float inverseSize = all(1) / hn::Max(sample[Channel::ExponentSize], all(1e-6F));
    const Float cosine = unit(hn::Neg(sample[Channel::Level]) * inverseSize);
    const Float height = unit(hn::MulAdd(all(kFixedFallLevel), inverseSize, cosine));
    const Slope ascent = slopeOf(sample);
    const Float toDescent = all(-1) / lengthOf(ascent);
    const Word lean = domeLean({ascent.x * toDescent, ascent.y * toDescent}, height, cosine,
                               hn::Neg(sample[Channel::ExponentSine]));
    return {toneAt(place.turns, texel::kBasinBank), openness(height), lean};
  }

  /// On a dynamic plane, by the time that an orbit takes to settle.
  static HWY_INLINE Tint hill(const Sample& sample) {
    const Float time = hn::Log(Floats(), sample[Channel::Linger] + all(1));
    const Float tilt = hn::MulAdd(ripple(time * all(2)), all(0.1F), all(0.76F));
    return {toneAt(hn::NegMulAdd(time, all(0.3F), all(0.95F)), texel::kBasinBank), all(1),
            leanOf(slopeOf(sample), tilt)};
  }

  static HWY_INLINE Tint basin(const Sample& sample, const Shading& shading) {
    if (shading.plane == Plane::Dynamic) return hill(sample);
    const Float height = unit(sample[Channel::Dome]);
    const Float turns = hn::MulAdd(height, all(kTurnsUpDome), all(kTurnsAtDomeFoot));
    // Round a superattracting centre, 1 − height gives a sphere. Between petals most basins are narrow lobes.
    const Float depth = all(1) - height;
    const Float roundness = shading.terrain == Terrain::Slopes ? depth : hn::Sqrt(depth * hn::Sqrt(depth));
    // Shallow grooves along its contours give a wide basin form.
    const Float groove = ripple(hn::Sqrt(height) * all(7)) * depth * all(0.09F);
    const Float tilt = roundness * (all(0.9F) + groove);
    return {toneAt(turns, texel::kBasinBank), hn::MulAdd(openness(height), all(0.35F), all(0.65F)),
            leanOf(slopeOf(sample), tilt)};
  }

  /// The basin of an attractor is a bowl, with a terrace for each step.
  static HWY_INLINE Tint withBowls(const Sample& sample, const Tint& others, const Shading& shading) {
    const auto arrives = all(0) <= sample[Channel::Attractor];
    const Float time = arrivalTimeOf(sample);
    const Word bowl = leanOf(slopeOf(sample), hn::Neg(tiltAfter(time)));
    // With one colour for each attractor, only the shade tells how far a point is from the set.
    const Float openness = all(1) / hn::MulAdd(hn::Sqrt(hn::Sqrt(sample[Channel::Dust])), all(2), all(1));
    return {others.tone,
            shading.timesAttractors ? others.shade : hn::IfThenElse(arrives, openness, others.shade),
            hn::IfThenElse(hn::RebindMask(Words(), arrives), bowl, others.facet)};
  }

  static HWY_INLINE Tint terrace(const Sample& sample, const PalettePlace& place, Float unneeded) {
    // One for every two steps; finer ones flatten out before they alias.
    const Float steps = sample[Channel::Steps];
    const Float phase =
        (hn::NegMulAdd(hn::Floor(steps * all(0.5F)), all(2), steps) + sample[Channel::StepsRest] - unneeded) *
        all(0.5F);
    const Float tilt = hn::MulAdd(ripple(phase), all(0.17F), all(0.6F));
    return {toneAt(place.turns, texel::kPaletteBank), all(1), leanOf(slopeOf(sample), hn::Neg(tilt))};
  }
};

ShadingKernel litRelief() { return kernelOf<LitRelief>(); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(litRelief);

ShadingKernel litReliefKernel() { return HWY_DYNAMIC_DISPATCH(litRelief)(); }

}  // namespace tetrazoom
#endif
