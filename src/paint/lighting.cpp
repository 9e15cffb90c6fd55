#include "paint/lighting.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/lighting.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"
#include "paint/filter.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// One texel's light, or a part of it where the target has no vectors.
using LitChannels = hn::CappedTag<float, 4>;

/// A field of a word, as the square of its part of its greatest value.
template <int kShift, int kBits>
HWY_INLINE Float squaredField(Word word) {
  constexpr uint32_t kFull = (1U << kBits) - 1;
  const Float root = floatOf(hn::ShiftRight<kShift>(word) & hn::Set(Words(), kFull)) * all(1.F / kFull);
  return root * root;
}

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

HWY_INLINE Float smoothed(Float part) { return part * part * hn::NegMulAdd(all(2), part, all(3)); }

constexpr auto kSquares = [] {
  std::array<float, 256> squares{};
  for (size_t k = 0; k < squares.size(); ++k) squares[k] = static_cast<float>(k * k);
  return squares;
}();

/// For a row of texels: where to look in the tables, and how much of each entry to take.
struct Recipes {
  HWY_ALIGN uint32_t tone[Colorizer::kRow], normal[Colorizer::kRow];
  HWY_ALIGN float reached[Colorizer::kRow], clear[Colorizer::kRow], dusty[Colorizer::kRow],
      halo[Colorizer::kRow];
};

HWY_INLINE void prepare(const Lighter& lighter, const Texel* row, const Facet* facetRow, size_t first,
                        size_t end, Recipes& recipes) {
  constexpr size_t kLanes = hn::MaxLanes(Floats());
  constexpr float kReflectionUnit = Material::kBrightest / (255 * 255);
  const DustFade fade = lighter.fade;
  const std::complex<float> turn = lighter.turn;
  const std::array<float, 2> shadows = lighter.tables.shadows;
  for (size_t i = first / kLanes * kLanes; i < end; i += kLanes) {
    const Word texels = hn::LoadU(Words(), row + i);
    const Word facets = hn::LoadU(Words(), facetRow + i);
    const auto lacks = [&](Texel bit) HWY_ATTR {
      return hn::RebindMask(Floats(), (texels & hn::Set(Words(), bit)) == hn::Zero(Words()));
    };
    const Float calm =
        hn::MulAdd(floatOf(hn::ShiftRight<texel::kDustShift>(texels)), all(fade.scale), all(fade.offset));
    // Squared, since the eye sees much of a little light, and that little is mostly noise.
    const Float seen = hn::IfThenElseZero(lacks(texel::kBackground), smoothed(unit(calm)));
    const Float clear = seen * seen;
    const Float shadow = hn::IfThenElse(lacks(texel::kBasinBank), all(shadows[0]), all(shadows[1]));
    const Float darkness = all(1) - squaredField<texel::kShadeShift, 10>(texels);
    const Float reached = hn::NegMulAdd(darkness, shadow, all(1)) * clear * all(kReflectionUnit);

    static_assert(texel::kBasinBank << 4 == Material::kSide * Material::kSide);
    const Word normal =
        placeOnMatcap(facets, turn) | hn::ShiftLeft<4>(texels & hn::Set(Words(), texel::kBasinBank));
    hn::Store(hn::ShiftLeft<2>(texels & hn::Set(Words(), texel::kToneMask)), Words(), recipes.tone + i);
    hn::Store(normal, Words(), recipes.normal + i);
    hn::Store(reached, Floats(), recipes.reached + i);
    hn::Store(clear, Floats(), recipes.clear + i);
    hn::Store(all(1) - clear, Floats(), recipes.dusty + i);
    hn::Store(squaredField<facet::kHaloShift, 9>(facets), Floats(), recipes.halo + i);
  }
}

/// Loads from the tables one texel at a time, which on many processors is quicker than a gather.
void lightTexels(const Lighter& lighter, const Texel* row, const Facet* facetRow, size_t first, size_t end,
                 Light* out) {
  Recipes recipes;
  prepare(lighter, row, facetRow, first, end, recipes);
  const LitChannels d;
  const float* const surfaces = &lighter.tables.surfaces.front().r;
  const float* const glows = &lighter.tables.glows.front().r;
  const Material::Packed* const reflections = lighter.tables.reflections.data();
  for (size_t c = 0; c < 4; c += hn::Lanes(d)) {
    const auto halo = hn::Load(d, &lighter.tables.halo.r + c);
    const auto background = hn::Load(d, &lighter.tables.background.r + c);
#pragma GCC unroll 4
    for (size_t i = first; i < end; ++i) {
      const Material::Packed& reflection = reflections[recipes.normal[i]];
      const auto bytes = hn::LoadU(hn::Rebind<uint8_t, LitChannels>(), reflection.data() + c);
      const auto root = hn::ConvertTo(d, hn::PromoteTo(hn::RebindToSigned<LitChannels>(), bytes));
      const auto own = hn::Load(d, surfaces + recipes.tone[i] + c);
      const auto reflected = hn::MulAdd(own, root * root, hn::Set(d, kSquares[reflection[3]]));
      // Beyond white, a highlight would spread through the filter and sparkle.
      const auto surface = hn::Min(reflected * hn::Set(d, recipes.reached[i]), hn::Set(d, recipes.clear[i]));
      const auto glow =
          hn::MulAdd(halo, hn::Set(d, recipes.halo[i]), hn::Load(d, glows + recipes.tone[i] + c));
      hn::Store(hn::MulAdd(glow, hn::Set(d, recipes.dusty[i]), surface - background), d,
                &out[i - first].r + c);
    }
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

void appendReflections(const MaterialMix& mix, std::vector<Material::Packed>& reflections) {
  const size_t start = reflections.size();
  reflections.insert(reflections.end(), mix.from->reflections.begin(), mix.from->reflections.end());
  const auto share = static_cast<int>(std::lround(256 * mix.fraction));
  if (share == 0) return;
  for (size_t k = 0; k < mix.to->reflections.size(); ++k) {
    for (size_t c = 0; c < 4; ++c) {
      uint8_t& byte = reflections[start + k][c];
      byte = static_cast<uint8_t>((byte * (256 - share) + mix.to->reflections[k][c] * share + 128) >> 8);
    }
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
  // On slopes the dust is the finest filigree, whose neighbours end alike.
  const bool hasSlopes = state.rule.formula->terrain == Terrain::Slopes;
  const float brightness = hasSlopes ? std::min(2.6F * glow, (1 + glow) / 2) : 0.75F * glow;
  dustiness = hasSlopes ? 0.55 : 1;
  for (const int bank : {texel::kPaletteBank, texel::kBasinBank}) {
    // Neighbours in dust end some steps apart, so a glow is the mean of that part of the palette.
    const std::vector<Light> means = blurred(colors.contrasts() + bank, texel::kTurn / 8);
    for (int tone = 0; tone < texel::kTurn; ++tone) {
      surfaces[bank + tone] = plus(background, colors.contrasts()[bank + tone], 1);
      // The same for a petal that is too small to see and for dust, or the two would mix as noise.
      glows[bank + tone] = glowOf(means[tone], background, brightness);
    }
  }
  std::copy_n(glows.begin() + texel::kPaletteBank, texel::kTurn, glows.begin() + texel::kGlowBank);
  std::fill(glows.begin() + texel::kBackground, glows.begin() + texel::kGlowBank, background);
  constexpr float kHaloOverGlow = 2.8F;
  const Light shore = blurred(colors.contrasts() + texel::kBasinBank, texel::kTurn / 10)[0];
  halo = plus({}, shore, std::min(kHaloOverGlow * glow, (1 - glow) / 2));

  const auto& material = values.get<MaterialMix>("material");
  const std::array mixes{material, values.getOr("basin_material", material)};
  reflections.reserve(mixes.size() * material.from->reflections.size());
  for (size_t k = 0; k < mixes.size(); ++k) {
    const auto fraction = static_cast<float>(mixes[k].fraction);
    appendReflections(mixes[k], reflections);

    shadows[k] = std::lerp(mixes[k].from->shadows, mixes[k].to->shadows, fraction);
  }
}

Lighter::Lighter(const Lighting& lighting, Complex step)
    : tables(lighting),
      fade(std::abs(step) * lighting.dustiness),
      turn(lighting.turn * step / std::abs(step)) {}

void Lighter::apply(const Texel* texels, const Facet* facets, size_t first, size_t end, Light* out) const {
  HWY_DYNAMIC_DISPATCH(lightTexels)(*this, texels, facets, first, end, out);
}

}  // namespace tetrazoom
#endif
