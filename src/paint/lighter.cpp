#include "paint/lighter.h"

#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/lighter.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"
#include "paint/packed_light.h"
#include "support/dither.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

constexpr size_t kLanes = hn::MaxLanes(Floats());

/// Bits of a word. They are read where they stand, and a constant later takes out their place.
struct Bits {
  HWY_INLINE Float operator()(Word word) const { return floatOf(word & mask); }
  [[nodiscard]] HWY_INLINE auto areClear(Word word) const {
    return hn::RebindMask(Floats(), (word & mask) == hn::Zero(Words()));
  }
  Word mask;
};

HWY_INLINE Bits bitsOf(uint32_t mask) { return {hn::Set(Words(), mask)}; }
constexpr float overSquare(uint32_t full) {
  return 1 / (static_cast<float>(full) * static_cast<float>(full));
}

/// Every constant as a whole vector: there are far more than registers, and from memory they cost nothing.
struct Constants {
  struct Channel {
    Bits tone, reflection;
    Float toneUnit, productUnit, halo, background, meanGlow;
  };

  HWY_INLINE explicit Constants(const Lighter& lighter) {
    constexpr float kMiddle = (Material::kSide - 1) / 2.F,
                    kReflectionUnit = Material::kBrightest / (255 * 255);
    constexpr uint32_t kFullRoot = (1U << Lighting::kRootBits) - 1;
    const Lighting& tables = lighter.tables;
    const std::complex<float> factor = lighter.turn * (kMiddle / facet::kUpright);
    const std::complex<float> origin =
        std::complex(kMiddle, kMiddle) - factor * std::complex<float>(facet::kUpright, facet::kUpright);
    constexpr float kPerY = 1.F / (1 << facet::kLeanBits);
    toColumn = {all(factor.real()), all(-factor.imag() * kPerY), all(origin.real())};
    toRow = {all(factor.imag()), all(factor.real() * kPerY), all(origin.imag())};
    bank =
        bitsOf(tables.reflections.size() > size_t{Material::kSide} * Material::kSide ? texel::kBasinBank : 0);
    fadeScale = all(lighter.fade.scale);
    fadeOffset = all(lighter.fade.offset);
    const float mostClear =
        std::clamp(std::floor((1 - lighter.fade.offset) / lighter.fade.scale), -1.F, 255.F);
    lastClear = hn::Set(Words(), static_cast<uint32_t>(static_cast<int>(mostClear)));
    // By the dust at which an orbit is given up, a basin must look as that orbit would.
    const auto givenUp = static_cast<float>(std::log(kDustFadeEnd / (kLitDustEnd * tables.dustiness)) /
                                            std::log(kDustFadeEnd / kDustFadeStart));
    constexpr float kBasinFade = 0.3F;
    basinScale = all(1 / kBasinFade);
    basinOffset = all(tables.givesUpBasins ? -std::max(givenUp, 0.0F) / kBasinFade : 1);
    shadows = {all(tables.shadows[0] * kReflectionUnit), all(tables.shadows[1] * kReflectionUnit)};
    unshadowed = all(kReflectionUnit);
    const float halos[] = {tables.halo.r, tables.halo.g, tables.halo.b};
    const float meanGlows[] = {tables.meanGlow.r, tables.meanGlow.g, tables.meanGlow.b};
    const float grounds[] = {tables.background.r, tables.background.g, tables.background.b};
    for (int c = 0; c < 3; ++c) {
      const uint32_t root = kFullRoot << c * Lighting::kRootBits;
      channels[c] = {bitsOf(root),
                     bitsOf(255U << 8 * c),
                     all(overSquare(root)),
                     all(overSquare(root) * overSquare(1U << 8 * c)),
                     all(halos[c] * overSquare(kHalo)),
                     all(grounds[c]),
                     all(meanGlows[c])};
    }
    keepInMemory(this);
  }

  static constexpr Facet kHalo = facet::kFullHalo << facet::kHaloShift;
  static constexpr Texel kShade = texel::make(0, texel::kFullShade);
  Bits tone = bitsOf(texel::kToneMask), shade = bitsOf(kShade), halo = bitsOf(kHalo);
  Bits basin = bitsOf(texel::kBasinBank), background = bitsOf(texel::kBackground), bank;
  Bits x = bitsOf(facet::kLeanMask), y = bitsOf(facet::kLeanMask << facet::kLeanBits);
  Bits place = bitsOf(Material::kSide * Material::kSide - 1);
  Float rounder = all(0x1.8p23F), shadeUnit = all(overSquare(kShade)), one = all(1), two = all(2),
        three = all(3);
  /// On the matcap: by a facet's x and y, and where both are 0.
  std::array<Float, 3> toColumn, toRow;
  Float fadeScale, fadeOffset, basinScale, basinOffset, unshadowed;
  /// The most dust that does not fade, which may be −1.
  Word lastClear;
  std::array<Float, 2> shadows;
  std::array<Channel, 3> channels;
};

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

/// The index of a facet's normal in one material's reflections.
HWY_INLINE Word placeOnMatcap(const Constants& k, Word facets) {
  static_assert(Material::kSide == 1 << 8);
  const Float x = k.x(facets);
  const Float y = k.y(facets);
  const auto rounded = [&](const std::array<Float, 3>& to) HWY_ATTR {
    return hn::BitCast(Words(), hn::MulAdd(x, to[0], hn::MulAdd(y, to[1], to[2])) + k.rounder);
  };
  return (hn::ShiftLeft<8>(rounded(k.toRow)) + rounded(k.toColumn)) & k.place.mask;
}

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
    hn::Store(placeOnMatcap(k, facets) | hn::ShiftLeft<4>(texels & k.bank.mask), Words(), stage.places + i);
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
  const Word texels = hn::Load(Words(), stage.texels + at);
  Word own;
  Word glow;
  hn::LoadInterleaved2(Words(), &stage.tones[at].surface, own, glow);

  const Float shadow = hn::IfThenElse(k.basin.areClear(texels), k.shadows[0], k.shadows[1]);
  const Float shade = k.shade(texels);
  const Float reached = hn::MulAdd(hn::MulSub(shade * shade, k.shadeUnit, k.one), shadow, k.unshadowed);
  const Word reflection = hn::Load(Words(), stage.reflections + at);
  const Float gleamRoot = floatOf(hn::ShiftRight<24>(reflection));
  const Float gleam = gleamRoot * gleamRoot;

  const Float calm =
      unit(hn::MulAdd(floatOf(hn::ShiftRight<texel::kDustShift>(texels)), k.fadeScale, k.fadeOffset));
  const Float seen =
      hn::IfThenElseZero(k.background.areClear(texels), calm * calm * hn::NegMulAdd(k.two, calm, k.three));
  // Squared, since the eye sees much of a little light, and that little is mostly noise.
  const Float faded = hn::NegMulAdd(seen, seen, k.one);
  const Float haloRoot = k.halo(hn::Load(Words(), stage.facets + at));
  const Float halo = haloRoot * haloRoot;
  const Float lost =
      hn::IfThenZeroElse(k.basin.areClear(texels),
                         hn::IfThenElseZero(k.background.areClear(texels),
                                            k.one - unit(hn::MulAdd(calm, k.basinScale, k.basinOffset))));

  const auto channelOf = [&](const Constants::Channel& channel) HWY_ATTR {
    const Float root = channel.tone(own) * channel.reflection(reflection);
    // Beyond white, a highlight would spread through the filter and sparkle.
    const Float clear = hn::Min(hn::MulAdd(root * root, channel.productUnit, gleam) * reached, k.one);
    const Float glowRoot = channel.tone(glow);
    const Float ownGlow = hn::MulAdd(glowRoot * glowRoot, channel.toneUnit, halo * channel.halo);
    const Float excess = hn::MulAdd(channel.meanGlow - ownGlow, lost, ownGlow - clear);
    return kFades ? hn::MulAdd(excess, faded, clear) : clear;
  };
  return {channelOf(k.channels[0]), channelOf(k.channels[1]), channelOf(k.channels[2])};
}

/// Gives `put` each vector's light, with the index of its strip and its place in that.
template <class StripAt, class Put>
HWY_INLINE void lightEach(const Constants& k, const Lighting& tables, size_t count, StripAt stripAt,
                          Put put) {
  constexpr size_t kLag = Stage::kLag, kAhead = 40;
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
      put(lit < fadesUntil ? lightOf<true>(k, stage, i) : lightOf<false>(k, stage, i), lit, i);
  }
}

void lightStrips(const Lighter& lighter, Strips strips) {
  const Constants k(lighter);
  const auto put = [&](const std::array<Float, 3>& light, size_t strip, size_t at) HWY_ATTR {
    const Float blue = light[2] - k.channels[2].background;
    hn::StoreInterleaved4(light[0] - k.channels[0].background, light[1] - k.channels[1].background, blue,
                          blue, Floats(), &strips[strip].out[at].r);
  };
  lightEach(
      k, lighter.tables, strips.size(), [&](size_t strip) { return strips[strip]; }, put);
}

void lightAndPack(const Lighter& lighter, const Texel* texels, const Facet* facets, size_t first,
                  size_t count, uint32_t* words) {
  const Constants k(lighter);
  const PackedScale scale(lighter.tables.background);
  const float* const dither = ditherRow(0);
  const auto put = [&](const std::array<Float, 3>& light, size_t strip, size_t at) HWY_ATTR {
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
  lightEach(k, lighter.tables, count / kStripWidth, stripAt, put);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(lightStrips);
HWY_EXPORT(lightAndPack);

Lighter::Lighter(const Lighting& lighting, Complex step)
    : tables(lighting),
      fade(std::abs(step) * lighting.dustiness),
      turn(lighting.turn * step / std::abs(step)) {}

void Lighter::apply(Strips strips) const { HWY_DYNAMIC_DISPATCH(lightStrips)(*this, strips); }

RawVector<uint32_t> Lighter::packed(std::span<const Texel> texels, std::span<const Facet> facets,
                                    size_t first, size_t count) const {
  RawVector<uint32_t> words(texels.size());
  HWY_DYNAMIC_DISPATCH(lightAndPack)(*this, texels.data(), facets.data(), first, count, words.data());
  return words;
}

}  // namespace tetrazoom
#endif
