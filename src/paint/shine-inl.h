// How a texel's dust and shade, and its facet, turn a colour into light.
#if defined(TETRAZOOM_SHINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SHINE_INL_H
#undef TETRAZOOM_SHINE_INL_H
#else
#define TETRAZOOM_SHINE_INL_H
#endif

#include "numeric/floats-inl.h"
#include "paint/lighter.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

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
    Float toneUnit, productUnit, halo, background, meanGlow, reflectionUnit;
  };

  HWY_INLINE explicit Constants(const Lighter& lighter) {
    constexpr float kMiddle = (Material::kSide - 1) / 2.F,
                    kReflectionUnit = Material::kBrightest / (255 * 255);
    constexpr uint32_t kFullRoot = (1U << Lighting::kRootBits) - 1;
    const Lighting& tables = lighter.tables;
    // Where a normal's x, y and z each lead on the matcap.
    const std::complex<float> up =
        std::complex<float>(tables.turn) * std::complex<float>(0, kMiddle / facet::kUpright);
    const auto pitched = [&](std::complex<float> lean) {
      const std::complex<float> onMatcap = lean * lighter.turn * (kMiddle / facet::kUpright);
      const float upwards = (lean * lighter.turn / std::complex<float>(tables.turn)).imag();
      return onMatcap - up * (upwards * static_cast<float>(1 - std::cos(tables.pitch)));
    };
    const std::complex<float> byX = pitched(1), byY = pitched({0, 1}),
                              byZ = up * static_cast<float>(std::sin(tables.pitch) / facet::kUpright);
    const std::complex<float> origin =
        std::complex(kMiddle, kMiddle) - (byX + byY) * static_cast<float>(facet::kUpright);
    toColumn = {all(byX.real()), all(byY.real() * kPerY), all(origin.real()), all(byZ.real())};
    toRow = {all(byX.imag()), all(byY.imag() * kPerY), all(origin.imag()), all(byZ.imag())};
    isPitched = tables.pitch != 0;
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
    glowCover = all(tables.glowCover);
    haloCover = all(tables.haloCover * overSquare(kHalo));
    transparency = all(1 - tables.background.extra);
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
                     all(meanGlows[c]),
                     all(overSquare(1U << 8 * c))};
    }
    keepInMemory(this);
  }

  static constexpr float kPerY = 1.F / (1 << facet::kLeanBits);
  static constexpr Facet kHalo = facet::kFullHalo << facet::kHaloShift;
  static constexpr Texel kShade = texel::make(0, texel::kFullShade);
  Bits tone = bitsOf(texel::kToneMask), shade = bitsOf(kShade), halo = bitsOf(kHalo);
  Bits basin = bitsOf(texel::kBasinBank), background = bitsOf(texel::kBackground),
       banks = bitsOf(texel::kGlowBank), bank;
  Bits x = bitsOf(facet::kLeanMask), y = bitsOf(facet::kLeanMask << facet::kLeanBits);
  Bits place = bitsOf(Material::kSide * Material::kSide - 1);
  Float rounder = all(0x1.8p23F), shadeUnit = all(overSquare(kShade)), one = all(1), two = all(2),
        three = all(3);
  /// On the matcap: by a facet's x and y, where both are 0, and by its z.
  std::array<Float, 4> toColumn, toRow;
  bool isPitched;
  Float fadeScale, fadeOffset, basinScale, basinOffset, unshadowed, glowCover, haloCover, transparency;
  /// The most dust that does not fade, which may be −1.
  Word lastClear;
  std::array<Float, 2> shadows;
  std::array<Channel, 3> channels;
};

/// The index of a normal in one material's reflections. Its parts are as a facet's bits stand.
HWY_INLINE Word placeOnMatcap(const Constants& k, Float x, Float y) {
  static_assert(Material::kSide == 1 << 8);
  std::array<Float, 2> origin = {k.toColumn[2], k.toRow[2]};
  if (k.isPitched) {
    const Float across = x - all(facet::kUpright),
                along = hn::MulSub(y, all(Constants::kPerY), all(facet::kUpright));
    // A true turn would take z, and not its square. But that leads the far side of a flattened shape to the
    // matcap's rim.
    const Float z = hn::Max(
        hn::NegMulAdd(across, across, hn::NegMulAdd(along, along, all(facet::kUpright * facet::kUpright))),
        all(0));
    origin = {hn::MulAdd(z, k.toColumn[3], origin[0]), hn::MulAdd(z, k.toRow[3], origin[1])};
  }
  const auto rounded = [&](const std::array<Float, 4>& to, Float start) HWY_ATTR {
    return hn::BitCast(Words(), hn::MulAdd(x, to[0], hn::MulAdd(y, to[1], start)) + k.rounder);
  };
  return (hn::ShiftLeft<8>(rounded(k.toRow, origin[1])) + rounded(k.toColumn, origin[0])) & k.place.mask;
}

/// All that lights a vector of texels, but for their colours.
class Shine {
 public:
  HWY_INLINE Shine(const Constants& k, Word texels, Word facets, Word reflection)
      : k_(k), reflection_(reflection) {
    const Float shadow = hn::IfThenElse(k.basin.areClear(texels), k.shadows[0], k.shadows[1]);
    const Float shade = k.shade(texels);
    reached_ = hn::MulAdd(hn::MulSub(shade * shade, k.shadeUnit, k.one), shadow, k.unshadowed);
    const Float gleamRoot = floatOf(hn::ShiftRight<24>(reflection));
    gleam_ = gleamRoot * gleamRoot;

    const Float calm =
        unit(hn::MulAdd(floatOf(hn::ShiftRight<texel::kDustShift>(texels)), k.fadeScale, k.fadeOffset));
    const Float seen =
        hn::IfThenElseZero(k.background.areClear(texels), calm * calm * hn::NegMulAdd(k.two, calm, k.three));
    // Squared, since the eye sees much of a little light, and that little is mostly noise.
    faded = hn::NegMulAdd(seen, seen, k.one);
    const Float haloRoot = k.halo(facets);
    halo_ = haloRoot * haloRoot;
    lost =
        hn::IfThenZeroElse(k.basin.areClear(texels),
                           hn::IfThenElseZero(k.background.areClear(texels),
                                              k.one - unit(hn::MulAdd(calm, k.basinScale, k.basinOffset))));
  }

  /// The light of a surface. `root` is the square root of its colour, as a tone's bits stand.
  [[nodiscard]] HWY_INLINE Float surface(const Constants::Channel& channel, Float root) const {
    const Float product = root * channel.reflection(reflection_);
    // Beyond white, a highlight would spread through the filter and sparkle.
    return hn::Min(hn::MulAdd(product * product, channel.productUnit, gleam_) * reached_, k_.one);
  }
  /// The same for a colour in linear light.
  [[nodiscard]] HWY_INLINE Float surfaceOf(const Constants::Channel& channel, Float color) const {
    const Float root = channel.reflection(reflection_);
    return hn::Min(hn::MulAdd(root * root * color, channel.reflectionUnit, gleam_) * reached_, k_.one);
  }
  /// The light of dust that has not been `lost`.
  [[nodiscard]] HWY_INLINE Float ownGlow(const Constants::Channel& channel, Word glow) const {
    const Float root = channel.tone(glow);
    return hn::MulAdd(root * root, channel.toneUnit, halo_ * channel.halo);
  }

  /// What the dust's own glow hides of the background.
  [[nodiscard]] HWY_INLINE Float coverOfGlow(Word texels) const {
    const auto isBackground = hn::RebindMask(Floats(), (texels & k_.banks.mask) == k_.background.mask);
    return hn::MulAdd(halo_, k_.haloCover, hn::IfThenZeroElse(isBackground, k_.glowCover));
  }
  /// What a sample adds to the background's opacity.
  [[nodiscard]] HWY_INLINE Float opacity(Float coverOfDust) const {
    return hn::MulAdd(unit(coverOfDust) - k_.one, faded, k_.one) * k_.transparency;
  }

  /// The dust's share of the light, and the mean glow's share of that.
  Float faded, lost;

 private:
  const Constants& k_;
  Word reflection_;
  Float reached_, gleam_, halo_;
};

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
