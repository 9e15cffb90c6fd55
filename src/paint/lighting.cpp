#include "paint/lighting.h"

namespace tetrazoom {
namespace {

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

std::vector<uint32_t> colorsOf(const PaletteMix& palettes) {
  std::vector<uint32_t> colors(texel::kTurn);
  for (int tone = 0; tone < texel::kTurn; ++tone) {
    const double turn = static_cast<double>(tone) / texel::kTurn;
    Rgb color = quickLinear(palettes.from->atTurn(turn));
    if (palettes.fraction > 0) color = mix(color, quickLinear(palettes.to->atTurn(turn)), palettes.fraction);
    colors[tone] = rootsOf({color.r, color.g, color.b});
  }
  return colors;
}

std::vector<Lighting::Coat> coatsOf(const FrameState& state) {
  const Values& values = state.values;
  std::vector<Lighting::Coat> coats;
  size_t plane = 1;
  for (const size_t index : state.style.shownLayers) {
    const Layer& layer = state.style.layer(index);
    const auto number = [&](ValueKey<double> key) {
      return std::get<double>(values.at(trackOfLayer(layer.name, key)));
    };
    const std::string track = trackOfLayer(layer.name, keys::kPalette);
    const auto& palettes = values.has(track)
                               ? std::get<PaletteMix>(values.at(track))
                               : values.get(paletteInPlaceOf(track, *values.layers, *values.formula));
    Layer::Where where = layer.where;
    // The basins of roots have the tones that petals have elsewhere.
    if (state.rule.formula->takesRoots()) where.petals = where.basins;
    if (const double opacity = number(keys::kOpacity) * shareOfLook(values, layer.look); opacity > 0) {
      coats.push_back({&layer, plane, colorsOf(palettes),
                       number(keys::kOffset) + (layer.cycles ? values.get(keys::kPaletteOffset) : 0),
                       static_cast<float>(opacity), static_cast<float>(number(keys::kEmboss)), where});
    }
    plane += layer.planes();
  }
  return coats;
}

}  // namespace

Lighting::Lighting(const FrameState& state, const ColorTable& colors)
    : tones(texel::kToneMask + 1),
      coats(coatsOf(state)),
      drift(state.values.get(keys::kDrift) / kLn10),
      background(colors.background()),
      isFlat(!state.values.hasMaterial),
      turn(std::polar(1.0, (Material::kLightAngle - state.values.get(keys::kLight)) * kPi / 180)),
      pitch(state.view.tilt * kPi / 360),
      layers_(state.style.layers) {
  const Values& values = state.values;
  const float glow = dustGlows(values) ? static_cast<float>(values.get(keys::kGlow)) : 0;
  // On slopes the dust is the finest filigree, whose neighbours end alike.
  const bool hasSlopes = state.rule.formula->terrain == Terrain::Slopes;
  const float brightness = hasSlopes ? std::min(2.6F * glow, (1 + glow) / 2) : 0.75F * glow;
  givesUpBasins = !hasSlopes && values.is(keys::kDust, "calm");
  Light mean;
  for (int tone = 0; tone < texel::kTurn; ++tone)
    mean = plus(mean, colors.contrasts()[tone], 1.0F / texel::kTurn);
  meanGlow = glowOf(mean, background, brightness);
  for (const int bank : {texel::kPaletteBank, texel::kBasinBank}) {
    // Neighbours in dust end some steps apart, so a glow is the mean of that part of the palette.
    const std::vector<Light> means = blurred(colors.contrasts() + bank, texel::kTurn / 8);
    for (int tone = 0; tone < texel::kTurn; ++tone) {
      tones[bank + tone].surface = rootsOf(plus(background, colors.contrasts()[bank + tone], 1));
      // The same for a petal that is too small to see and for dust, or the two would mix as noise.
      tones[bank + tone].glow = rootsOf(glowOf(means[tone], background, brightness));
    }
  }
  std::copy_n(tones.begin() + texel::kPaletteBank, texel::kTurn, tones.begin() + texel::kGlowBank);
  std::fill(tones.begin() + texel::kBackground, tones.begin() + texel::kGlowBank,
            Tone{0, rootsOf(background)});
  constexpr float kHaloOverGlow = 2.8F;
  const Light shore = blurred(colors.contrasts() + texel::kBasinBank, texel::kTurn / 10)[0];
  glowCover = brightness;
  haloCover = std::min(kHaloOverGlow * glow, (1 - glow) / 2);
  halo = plus({}, shore, haloCover);

  const auto& material = values.get(keys::kMaterial);
  const std::array mixes{material, values.getOr(keys::kBasinMaterial, material)};
  for (size_t k = 0; k < mixes.size(); ++k)
    shadows[k] =
        std::lerp(mixes[k].from->shadows, mixes[k].to->shadows, static_cast<float>(mixes[k].fraction));
  if (hasSlopes) dustiness = 0.55;
  if (givesUpBasins)
    dustiness = std::max(std::lerp(material.from->dustiness, material.to->dustiness, material.fraction),
                         state.style.leastDustiness);
  // One table for every frame stays in the cache.
  if (mixes[0] == mixes[1] && material.fraction == 0) {
    material_ = material.from;
    reflections = material_->reflections;
    return;
  }
  for (const MaterialMix& mix : mixes) appendReflections(mix, mixed_);
  reflections = mixed_;
}

}  // namespace tetrazoom
