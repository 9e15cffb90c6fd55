#include "paint/lighting.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/lighting.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"
#include "paint/filter.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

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

HWY_INLINE Word lookUp(const void* table, Word index) {
  return hn::GatherIndex(Words(), static_cast<const uint32_t*>(table),
                         hn::BitCast(hn::RebindToSigned<Floats>(), index));
}

/// A channel's field where it stands: times 2^(channel·bits), which a constant later takes out.
HWY_INLINE Float fieldOf(Word word, int channel, int bits) {
  return floatOf(word & hn::Set(Words(), ((1U << bits) - 1) << (channel * bits)));
}

constexpr int kRootBits = Lighting::kRootBits;
/// Takes a channel of a tone from the square of its fieldOf() to light.
constexpr float toneUnit(int channel) {
  const auto full = static_cast<float>(((1U << kRootBits) - 1) << (channel * kRootBits));
  return 1 / (full * full);
}

/// What every texel of a row shares. A copy on the stack cannot alias the output.
struct Setting {
  const void *surfaces, *glows;
  DustFade fade;
  std::array<float, 2> shadows;
  std::array<float, 3> background, halo;
};

/// One vector of texels. Most have no dust, and many have nothing else.
HWY_INLINE void lightVector(const Setting& setting, const Texel* row, const Facet* facetRow,
                            const uint32_t* reflections, Light* out) {
  constexpr float kReflectionUnit = Material::kBrightest / (255 * 255);
  const Word texels = hn::LoadU(Words(), row);
  const Word facets = hn::LoadU(Words(), facetRow);
  const Word tone = texels & hn::Set(Words(), texel::kToneMask);
  const auto lacks = [&](Texel bit) HWY_ATTR {
    return hn::RebindMask(Floats(), (texels & hn::Set(Words(), bit)) == hn::Zero(Words()));
  };
  const Float calm = hn::MulAdd(floatOf(hn::ShiftRight<texel::kDustShift>(texels)), all(setting.fade.scale),
                                all(setting.fade.offset));
  // Squared, since the eye sees much of a little light, and that little is mostly noise.
  const Float seen = hn::IfThenElseZero(lacks(texel::kBackground), smoothed(unit(calm)));
  const Float clear = seen * seen;
  Float light[] = {all(-setting.background[0]), all(-setting.background[1]), all(-setting.background[2])};

  if (!hn::AllTrue(Floats(), clear == all(0))) {
    const Float shadow =
        hn::IfThenElse(lacks(texel::kBasinBank), all(setting.shadows[0]), all(setting.shadows[1]));
    const Float darkness = all(1) - squaredField<texel::kShadeShift, 10>(texels);
    const Float reached = hn::NegMulAdd(darkness, shadow, all(1)) * all(kReflectionUnit);
    const Word reflection = hn::LoadU(Words(), reflections);
    const Word own = lookUp(setting.surfaces, tone);
    const Float gleamRoot = floatOf(hn::ShiftRight<24>(reflection));
#pragma GCC unroll 3
    for (int c = 0; c < 3; ++c) {
      const Float root = fieldOf(own, c, kRootBits) * fieldOf(reflection, c, 8);
      const Float reflected = hn::MulAdd(root * root, all(toneUnit(c) / static_cast<float>(1ULL << (16 * c))),
                                         gleamRoot * gleamRoot);
      // Beyond white, a highlight would spread through the filter and sparkle.
      light[c] = hn::MulAdd(hn::Min(reflected * reached, all(1)), clear, light[c]);
    }
  }
  if (!hn::AllTrue(Floats(), clear == all(1))) {
    const Word glow = lookUp(setting.glows, tone);
    const Float halo = squaredField<facet::kHaloShift, 9>(facets);
#pragma GCC unroll 3
    for (int c = 0; c < 3; ++c) {
      const Float root = fieldOf(glow, c, kRootBits);
      light[c] = hn::MulAdd(hn::MulAdd(root * root, all(toneUnit(c)), halo * all(setting.halo[c])),
                            all(1) - clear, light[c]);
    }
  }
  hn::StoreInterleaved4(light[0], light[1], light[2], light[2], Floats(), &out->r);
}

/// A matcap is too large for the nearest caches. Its look-ups overlap only in a loop of their own.
HWY_INLINE void lookUpReflections(const Lighter& lighter, const Texel* row, const Facet* facetRow,
                                  size_t first, size_t end, uint32_t* reflections) {
  constexpr size_t kLanes = hn::MaxLanes(Floats());
  static_assert(texel::kBasinBank << 4 == Material::kSide * Material::kSide);
  const Word bankBit = hn::Set(
      Words(), lighter.tables.reflections.size() > size_t{texel::kBasinBank} << 4 ? texel::kBasinBank : 0);
  const std::complex<float> turn = lighter.turn;
  HWY_ALIGN uint32_t places[Colorizer::kRow];
  first = first / kLanes * kLanes;
  for (size_t i = first; i < end; i += kLanes) {
    const Word bank = hn::ShiftLeft<4>(hn::LoadU(Words(), row + i) & bankBit);
    hn::Store(placeOnMatcap(hn::LoadU(Words(), facetRow + i), turn) | bank, Words(), places + i);
  }
  const Material::Packed* const table = lighter.tables.reflections.data();
  for (size_t i = first; i < end; i += kLanes) {
#pragma GCC unroll 16
    for (size_t k = 0; k < kLanes; ++k)
      std::memcpy(reflections + i + k, table + places[i + k], sizeof(uint32_t));
  }
}

void lightTexels(const Lighter& lighter, const Texel* row, const Facet* facetRow, size_t first, size_t end,
                 Light* out) {
  constexpr size_t kLanes = hn::MaxLanes(Floats());
  const Lighting& tables = lighter.tables;
  const Setting setting{tables.surfaces.data(),
                        tables.glows.data(),
                        lighter.fade,
                        tables.shadows,
                        {tables.background.r, tables.background.g, tables.background.b},
                        {tables.halo.r, tables.halo.g, tables.halo.b}};
  // No vector may reach beyond the row, nor write beyond `end`. So the last steps back, or goes through a
  // buffer.
  const bool isShort = end - first < kLanes;
  const size_t start = isShort ? std::min(first, Colorizer::kRow - kLanes) : first;
  const size_t last = isShort ? start : end - kLanes;
  HWY_ALIGN uint32_t reflections[Colorizer::kRow];
  lookUpReflections(lighter, row, facetRow, start, last + kLanes, reflections);
  alignas(64) float spare[4 * kLanes];
  Light* const target = isShort ? reinterpret_cast<Light*>(spare) : out;
  for (size_t i = start;; i = std::min(i + kLanes, last)) {
    lightVector(setting, row + i, facetRow + i, reflections + i, target + (i - start));
    if (i == last) break;
  }
  if (isShort)
    std::memcpy(static_cast<void*>(out), spare + 4 * (first - start), (end - first) * sizeof(Light));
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

uint32_t rootsOf(Light light) {
  constexpr int kBits = Lighting::kRootBits;
  const auto root = [](float part) {
    return static_cast<uint32_t>(std::lrintf(std::sqrt(std::clamp(part, 0.0F, 1.0F)) * ((1 << kBits) - 1)));
  };
  return root(light.r) | root(light.g) << kBits | root(light.b) << 2 * kBits;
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
      surfaces[bank + tone] = rootsOf(plus(background, colors.contrasts()[bank + tone], 1));
      // The same for a petal that is too small to see and for dust, or the two would mix as noise.
      glows[bank + tone] = rootsOf(glowOf(means[tone], background, brightness));
    }
  }
  std::copy_n(glows.begin() + texel::kPaletteBank, texel::kTurn, glows.begin() + texel::kGlowBank);
  std::fill(glows.begin() + texel::kBackground, glows.begin() + texel::kGlowBank, rootsOf(background));
  constexpr float kHaloOverGlow = 2.8F;
  const Light shore = blurred(colors.contrasts() + texel::kBasinBank, texel::kTurn / 10)[0];
  halo = plus({}, shore, std::min(kHaloOverGlow * glow, (1 - glow) / 2));

  const auto& material = values.get<MaterialMix>("material");
  const std::array mixes{material, values.getOr("basin_material", material)};
  for (size_t k = 0; k < mixes.size(); ++k)
    shadows[k] =
        std::lerp(mixes[k].from->shadows, mixes[k].to->shadows, static_cast<float>(mixes[k].fraction));
  // One table for every frame stays in the cache.
  if (mixes[0] == mixes[1] && material.fraction == 0) {
    material_ = material.from;
    reflections = material_->reflections;
    return;
  }
  for (const MaterialMix& mix : mixes) appendReflections(mix, mixed_);
  reflections = mixed_;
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
