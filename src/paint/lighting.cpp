#include "paint/lighting.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/lighting.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct Colors {
  Float r, g, b;
};

/// A field of a word, squared.
template <int kShift, int kBits>
HWY_INLINE Float squaredField(Word word) {
  const Float root = floatOf(hn::ShiftRight<kShift>(word) & hn::Set(Words(), (1U << kBits) - 1));
  return root * root;
}

HWY_INLINE Word lookUp(const std::vector<uint32_t>& table, Word index) {
  return hn::GatherIndex(Words(), table.data(), hn::BitCast(hn::RebindToSigned<Words>(), index));
}

/// In units of kColorUnit.
HWY_INLINE Colors colorsOf(Word packed) {
  return {squaredField<0, 10>(packed), squaredField<10, 10>(packed), squaredField<20, 10>(packed)};
}
constexpr float kColorUnit = 1.F / (1023 * 1023);
constexpr float kReflectionUnit = Material::kBrightest / (255 * 255);

/// The index of a facet's normal in one material's reflections.
HWY_INLINE Word placeOnMatcap(Word facets, std::complex<float> turn) {
  constexpr float kMiddle = (Material::kSide - 1) / 2.F;
  const std::complex<float> factor = turn * (kMiddle / facet::kUpright);
  const std::complex<float> origin =
      std::complex(kMiddle, kMiddle) - factor * std::complex<float>(facet::kUpright, facet::kUpright);
  const Word mask = hn::Set(Words(), facet::kLeanMask);
  const Float x = floatOf(facets & mask);
  const Float y = floatOf(hn::ShiftRight<facet::kLeanBits>(facets) & mask);
  const Float column =
      hn::MulAdd(x, all(factor.real()), hn::NegMulAdd(y, all(factor.imag()), all(origin.real())));
  const Float row = hn::MulAdd(x, all(factor.imag()), hn::MulAdd(y, all(factor.real()), all(origin.imag())));
  const auto index = [](Float place)
                         HWY_ATTR { return wordOf(hn::Clamp(place, all(0), all(Material::kSide - 1))); };
  static_assert(Material::kSide == 1 << 8);
  return hn::ShiftLeft<8>(index(row)) | index(column);
}

HWY_INLINE Colors surfaceLight(Word texels, Word facets, const Lighter& lighter) {
  const Lighting& tables = lighter.tables;
  static_assert(texel::kBasinBank << 4 == Material::kSide * Material::kSide);
  const Word basinBit = texels & hn::Set(Words(), texel::kBasinBank);
  const auto ofMaterial = [&](const std::array<float, 2>& values) HWY_ATTR {
    return hn::IfThenElse(hn::RebindMask(Floats(), basinBit == hn::Zero(Words())), all(values[0]),
                          all(values[1]));
  };
  const Word reflection =
      lookUp(tables.reflections, placeOnMatcap(facets, lighter.turn) | hn::ShiftLeft<4>(basinBit));
  const Colors own = colorsOf(lookUp(tables.surfaces, texels & hn::Set(Words(), texel::kToneMask)));

  const Float darkness = hn::NegMulAdd(squaredField<texel::kShadeShift, 10>(texels), all(kColorUnit), all(1));
  const Float reached = hn::NegMulAdd(darkness, ofMaterial(tables.shadows), all(1)) * all(kReflectionUnit);
  const Float gleam = squaredField<24, 8>(reflection);
  const Float coloredGleam = gleam * ofMaterial(tables.metal);
  const Float whiteGleam = (gleam - coloredGleam) * reached;
  const Float scale = reached * all(kColorUnit);
  // Beyond white, a highlight would spread through the filter and sparkle.
  const auto channel = [&](Float color, Float tint) HWY_ATTR {
    return hn::Min(hn::MulAdd(color * scale, tint + coloredGleam, whiteGleam), all(1));
  };
  return {channel(own.r, squaredField<0, 8>(reflection)), channel(own.g, squaredField<8, 8>(reflection)),
          channel(own.b, squaredField<16, 8>(reflection))};
}

HWY_INLINE Colors glowLight(Word texels, Word facets, const Lighting& tables) {
  const Colors own = colorsOf(lookUp(tables.glows, texels & hn::Set(Words(), texel::kToneMask)));
  const Float halo =
      squaredField<facet::kHaloShift, 9>(facets) * all(1.F / (facet::kFullHalo * facet::kFullHalo));
  const auto channel = [&](Float color, float haloColor)
                           HWY_ATTR { return hn::MulAdd(color, all(kColorUnit), halo * all(haloColor)); };
  return {channel(own.r, tables.halo.r), channel(own.g, tables.halo.g), channel(own.b, tables.halo.b)};
}

/// From 0 for dust, and for a tone that is no surface, to 1.
HWY_INLINE Float clearness(Word texels, const DustFade& fade) {
  const Float part =
      unit(hn::MulAdd(floatOf(hn::ShiftRight<texel::kDustShift>(texels)), all(fade.scale), all(fade.offset)));
  const auto isSurface = (texels & hn::Set(Words(), texel::kBackground)) == hn::Zero(Words());
  return hn::IfThenElseZero(hn::RebindMask(Floats(), isSurface),
                            part * part * hn::NegMulAdd(all(2), part, all(3)));
}

void lightTexels(const Lighter& lighter, const Texel* row, const Facet* facetRow, size_t first, size_t end,
                 Light* out) {
  constexpr size_t kLanes = hn::MaxLanes(Floats());
  const Light background = lighter.tables.background;
  const DustFade fade = lighter.fade;
  for (size_t i = first / kLanes * kLanes; i < end; i += kLanes) {
    const Word texels = hn::LoadU(Words(), row + i);
    const Word facets = hn::LoadU(Words(), facetRow + i);
    const Float clear = clearness(texels, fade);
    Colors light{all(0), all(0), all(0)};
    if (!hn::AllTrue(Floats(), clear == all(1))) light = glowLight(texels, facets, lighter.tables);
    if (!hn::AllTrue(Floats(), clear == all(0))) {
      const Colors surface = surfaceLight(texels, facets, lighter);
      light = {hn::MulAdd(surface.r - light.r, clear, light.r),
               hn::MulAdd(surface.g - light.g, clear, light.g),
               hn::MulAdd(surface.b - light.b, clear, light.b)};
    }
    Light spare[kLanes];
    const bool isWhole = i >= first && i + kLanes <= end;
    hn::StoreInterleaved4(light.r - all(background.r), light.g - all(background.g),
                          light.b - all(background.b), all(0), Floats(),
                          isWhole ? &out[i - first].r : &spare->r);
    for (size_t k = std::max(i, first); !isWhole && k < std::min(i + kLanes, end); ++k)
      out[k - first] = spare[k - i];
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(lightTexels);

Light plus(Light a, Light b, float weight) {
  return {a.r + b.r * weight, a.g + b.g * weight, a.b + b.b * weight};
}

uint32_t packed(Light light) {
  const auto field = [](float channel) {
    return static_cast<uint32_t>(std::lrintf(1023 * std::sqrt(std::clamp(channel, 0.0F, 1.0F))));
  };
  return field(light.r) | field(light.g) << 10 | field(light.b) << 20;
}

/// Each tone's mean with its neighbours on the ring, `reach` to either side.
std::vector<Light> blurred(const Light* ring, int reach) {
  const auto at = [&](int tone) { return ring[tone & (texel::kTurn - 1)]; };
  const float weight = 1 / static_cast<float>(2 * reach + 1);
  Light sum;
  for (int tone = -reach; tone <= reach; ++tone) sum = plus(sum, at(tone), weight);
  std::vector<Light> means(texel::kTurn);
  for (int tone = 0; tone < texel::kTurn; ++tone) {
    means[tone] = sum;
    sum = plus(plus(sum, at(tone + reach + 1), weight), at(tone - reach), -weight);
  }
  return means;
}

/// A dim yellow is brown, and a dim mixture grey. So a faint glow takes on some of the background's hue.
Light glowOf(Light contrast, Light background, float glow) {
  const float brightest = std::max({background.r, background.g, background.b});
  const auto channel = [&](float own, float ground) {
    const float hue =
        brightest > 0 ? std::lerp(ground / brightest, 1.0F, std::min(0.15F + 2 * glow, 1.0F)) : 1;
    return ground + own * glow * hue;
  };
  return {channel(contrast.r, background.r), channel(contrast.g, background.g),
          channel(contrast.b, background.b)};
}

void appendReflections(const MaterialMix& mix, std::vector<uint32_t>& reflections) {
  const size_t start = reflections.size();
  reflections.insert(reflections.end(), mix.from->reflections.begin(), mix.from->reflections.end());
  const auto share = static_cast<uint32_t>(std::lround(256 * mix.fraction));
  if (share == 0) return;
  // Every other byte at once.
  constexpr uint32_t kEven = 0x00ff00ff;
  for (size_t k = 0; k < mix.to->reflections.size(); ++k) {
    const auto faded = [&](int shift) {
      const uint32_t sum = (reflections[start + k] >> shift & kEven) * (256 - share) +
                           (mix.to->reflections[k] >> shift & kEven) * share;
      return (sum + 0x00800080) >> 8 & kEven;
    };
    reflections[start + k] = faded(0) | faded(8) << 8;
  }
}

}  // namespace

Lighting::Lighting(const FrameState& state, const ColorTable& colors)
    : surfaces(texel::kToneMask + 1),
      glows(texel::kToneMask + 1),
      background(colors.background()),
      turn(std::polar(1.0, (Material::kLightAngle - state.values.number("light")) * kPi / 180)) {
  const Values& values = state.values;
  const float glow = values.is("dust", "glow") ? static_cast<float>(values.number("glow")) : 0;
  for (const int bank : {texel::kPaletteBank, texel::kBasinBank}) {
    // Neighbours in dust end some steps apart, so a glow is the mean of that part of the palette.
    const std::vector<Light> means = blurred(colors.contrasts() + bank, texel::kTurn / 10);
    for (int tone = 0; tone < texel::kTurn; ++tone) {
      surfaces[bank + tone] = packed(plus(background, colors.contrasts()[bank + tone], 1));
      // A petal that is just too small to see is brighter than the dust around it.
      glows[bank + tone] = packed(glowOf(means[tone], background, std::min(2 * glow, (1 + glow) / 2)));
      if (bank == texel::kPaletteBank)
        glows[texel::kGlowBank + tone] = packed(glowOf(means[tone], background, glow / 2));
    }
  }

  std::fill(glows.begin() + texel::kBackground, glows.begin() + texel::kGlowBank, packed(background));
  constexpr float kHaloOverGlow = 3.5;
  const Light shore = blurred(colors.contrasts() + texel::kBasinBank, texel::kTurn / 10)[0];
  halo = plus({}, shore, std::min(kHaloOverGlow * glow, (1 - glow) / 2));

  const auto& material = values.get<MaterialMix>("material");
  const std::array mixes{material, values.getOr("basin_material", material)};
  for (size_t k = 0; k < mixes.size(); ++k) {
    const auto fraction = static_cast<float>(mixes[k].fraction);
    appendReflections(mixes[k], reflections);
    metal[k] = std::lerp(mixes[k].from->metal, mixes[k].to->metal, fraction);
    shadows[k] = std::lerp(mixes[k].from->shadows, mixes[k].to->shadows, fraction);
  }
}

Lighter::Lighter(const Lighting& lighting, Complex step)
    : tables(lighting), fade(std::abs(step)), turn(lighting.turn * step / std::abs(step)) {}

void Lighter::apply(const Texel* texels, const Facet* facets, size_t first, size_t end, Light* out) const {
  HWY_DYNAMIC_DISPATCH(lightTexels)(*this, texels, facets, first, end, out);
}

}  // namespace tetrazoom
#endif
