#include "paint/lighter.h"

#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/lighter.cpp"
#include <hwy/foreach_target.h>

#include "paint/layer_stack-inl.h"
#include "paint/packed_light.h"
#include "support/dither.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// A strip is read, later its entries in the tables are looked up, and later still it is lit. One loop does
/// all three for different strips, so that waiting for memory overlaps with arithmetic.
struct alignas(64) Stage {
  /// In strips, between two of those.
  static constexpr size_t kLag = 3;
  static constexpr size_t kRing = 8;
  Lighting::Tone tones[kStripWidth];
  uint32_t texels[kStripWidth], facets[kStripWidth], toneIndices[kStripWidth], places[kStripWidth],
      reflections[kStripWidth];
};

/// Returns whether any of its texels has begun to fade.
HWY_INLINE bool read(const Constants& k, const Strip& strip, Stage& stage) {
  static_assert(texel::kBasinBank << 4 == Material::kSide * Material::kSide);
  bool fades = false;
  for (size_t i = 0; i < kStripWidth; i += kLanes) {
    const Word texels = hn::LoadU(Words(), strip.texels + i);
    const Word facets = hn::LoadU(Words(), strip.facets + i);
    hn::Store(texels, Words(), stage.texels + i);
    hn::Store(facets, Words(), stage.facets + i);
    hn::Store(texels & k.tone.mask, Words(), stage.toneIndices + i);
    hn::Store(placeOnMatcap(k, k.x(facets), k.y(facets)) | hn::ShiftLeft<4>(texels & k.bank.mask), Words(),
              stage.places + i);
    // The sign is set by dust beyond the last that is clear, or by the background's bit.
    const Word signs = (k.lastClear - hn::ShiftRight<texel::kDustShift>(texels)) |
                       hn::ShiftLeft<std::countl_zero(Texel{texel::kBackground})>(texels);
    const hn::RebindToSigned<Words> integers;
    fades |= !hn::AllFalse(integers, hn::BitCast(integers, signs) < hn::Zero(integers));
  }
  return fades;
}

HWY_INLINE void lookUp(const Material::Packed* reflections, const Lighting::Tone* tones, Stage& stage) {
#pragma GCC unroll 16
  for (size_t i = 0; i < kStripWidth; ++i) {
    std::memcpy(&stage.reflections[i], reflections + stage.places[i], sizeof(uint32_t));
    stage.tones[i] = tones[stage.toneIndices[i]];
  }
}

/// One vector of texels, from `at` in the strip.
template <bool kFades>
HWY_INLINE std::array<Float, 3> lightOf(const Constants& k, const Stage& stage, size_t at) {
  Word own;
  Word glow;
  hn::LoadInterleaved2(Words(), &stage.tones[at].surface, own, glow);
  const Shine shine(k, hn::Load(Words(), stage.texels + at), hn::Load(Words(), stage.facets + at),
                    hn::Load(Words(), stage.reflections + at));
  const auto channelOf = [&](const Constants::Channel& channel) HWY_ATTR {
    const Float clear = shine.surface(channel, channel.tone(own));
    const Float ownGlow = shine.ownGlow(channel, glow);
    const Float excess = hn::MulAdd(channel.meanGlow - ownGlow, shine.lost, ownGlow - clear);
    return kFades ? hn::MulAdd(excess, shine.faded, clear) : clear;
  };
  return {channelOf(k.channels[0]), channelOf(k.channels[1]), channelOf(k.channels[2])};
}

HWY_INLINE Float opacityOf(const Constants& k, const Stage& stage, size_t at) {
  const Word texels = hn::Load(Words(), stage.texels + at);
  const Shine shine(k, texels, hn::Load(Words(), stage.facets + at), hn::Zero(Words()));
  return shine.opacity(shine.coverOfGlow(texels));
}

template <bool kIsTransparent, class StripAt, class Put>
HWY_INLINE void lightEachLayered(const Constants& k, const Lighter& lighter, size_t count, StripAt stripAt,
                                 Put put) {
  constexpr size_t kStrips = LayerStack::kStrips;
  LayerStack stack(k, lighter);
  for (size_t first = 0; first < count; first += kStrips) {
    const size_t samples = std::min(kStrips, count - first) * kStripWidth;
    for (size_t at = 0; at < samples; at += kLanes) {
      const size_t index = first + at / kStripWidth;
      if (index + 2 * kStrips < count) stack.prefetch(stripAt(index + 2 * kStrips));
      stack.read(stripAt(index).texels + at % kStripWidth, stripAt(index).facets + at % kStripWidth, at);
    }
    for (size_t at = 0; at < samples; at += kLanes) stack.lookUp(at);
    for (size_t at = 0; at < samples; at += kLanes)
      put(stack.lightOf(at), kIsTransparent ? stack.opacityOf(at) : all(0), first + at / kStripWidth,
          at % kStripWidth);
  }
}

/// Gives `put` each vector's light and opacity, with the index of its strip and its place in that.
template <bool kIsTransparent, class StripAt, class Put>
HWY_INLINE void lightEach(const Constants& k, const Lighter& lighter, size_t count, StripAt stripAt,
                          Put put) {
  constexpr size_t kLag = Stage::kLag, kAhead = 40;
  const Lighting& tables = lighter.tables;
  if (!tables.coats.empty()) return lightEachLayered<kIsTransparent>(k, lighter, count, stripAt, put);
  const Material::Packed* const reflections = tables.reflections.data();
  const Lighting::Tone* const tones = tables.tones.data();
  Stage ring[Stage::kRing];
  // Fading is worked out for some strips before each that needs it, so that the branch is seldom a surprise.
  size_t fadesUntil = 0;
  for (size_t s = 0; s < count + 2 * kLag; ++s) {
    if (s + kAhead < count) stripAt(s + kAhead).prefetch();
    if (s < count) fadesUntil = read(k, stripAt(s), ring[s % Stage::kRing]) ? s + 1 : fadesUntil;
    if (s - kLag < count) lookUp(reflections, tones, ring[(s - kLag) % Stage::kRing]);
    if (s < 2 * kLag) continue;
    const size_t lit = s - 2 * kLag;
    const Stage& stage = ring[lit % Stage::kRing];
    for (size_t i = 0; i < kStripWidth; i += kLanes)
      put(lit < fadesUntil ? lightOf<true>(k, stage, i) : lightOf<false>(k, stage, i),
          kIsTransparent ? opacityOf(k, stage, i) : all(0), lit, i);
  }
}

template <bool kIsTransparent>
void lightStripsAs(const Lighter& lighter, Strips strips) {
  const Constants k(lighter);
  const auto put = [&](const Color& light, Float opacity, size_t strip, size_t at) HWY_ATTR {
    hn::StoreInterleaved4(light[0] - k.channels[0].background, light[1] - k.channels[1].background,
                          light[2] - k.channels[2].background, opacity, Floats(), &strips[strip].out[at].r);
  };
  lightEach<kIsTransparent>(
      k, lighter, strips.size(), [&](size_t strip) { return strips[strip]; }, put);
}

void lightStrips(const Lighter& lighter, Strips strips) {
  (lighter.tables.background.extra < 1 ? lightStripsAs<true> : lightStripsAs<false>)(lighter, strips);
}

void lightAndPack(const Lighter& lighter, const Texel* texels, const Facet* facets, size_t first,
                  size_t count, uint32_t* words) {
  const Constants k(lighter);
  const PackedScale scale(lighter.tables.background);
  const float* const dither = ditherRow(0);
  const auto put = [&](const Color& light, Float /*opacity*/, size_t strip, size_t at) HWY_ATTR {
    const size_t sample = first + strip * kStripWidth + at;
    const Float noise = hn::LoadU(Floats(), dither + sample % (kDitherWidth * kDitherRows));
    const auto byte = [&](int c) HWY_ATTR {
      const Float level =
          hn::MulAdd(hn::Sqrt(unit(light[c])), all(PackedScale::kFull), noise + all(scale.shifts[c]));
      return hn::BitCast(Words(), level + k.rounder);
    };
    // The rounder's own bits end in the spare byte, or beyond the word.
    const Word word =
        (byte(0) & k.channels[0].reflection.mask) | hn::ShiftLeft<8>(byte(1) | hn::ShiftLeft<8>(byte(2)));
    hn::StoreU(word, Words(), &words[sample]);
  };
  const auto stripAt = [&](size_t strip) {
    return Strip{texels + first + strip * kStripWidth, facets + first + strip * kStripWidth};
  };
  lightEach<false>(k, lighter, count / kStripWidth, stripAt, put);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(lightStrips);
HWY_EXPORT(lightAndPack);

Lighter::Lighter(const Lighting& lighting, const Sight& seen)
    : tables(lighting),
      sight(seen),
      fade(std::abs(seen.step) * lighting.dustiness),
      turn(lighting.turn * seen.step / std::abs(seen.step)) {}

void Lighter::apply(Strips strips) const { HWY_DYNAMIC_DISPATCH(lightStrips)(*this, strips); }

RawVector<uint32_t> Lighter::packed(std::span<const Texel> texels, std::span<const Facet> facets,
                                    size_t first, size_t count) const {
  RawVector<uint32_t> words(texels.size());
  HWY_DYNAMIC_DISPATCH(lightAndPack)(*this, texels.data(), facets.data(), first, count, words.data());
  return words;
}

}  // namespace tetrazoom
#endif
