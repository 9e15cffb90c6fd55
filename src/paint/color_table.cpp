#include "paint/color_table.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace tetrazoom {

Rgb quickLinear(Rgb color) {
  constexpr int kSteps = 1020;  // Every 8-bit value is an entry.
  static const auto table = [] {
    std::array<float, kSteps + 2> values{};
    for (int i = 0; i <= kSteps + 1; ++i) values[i] = toLinear({static_cast<float>(i) / kSteps, 0, 0}).r;
    return values;
  }();
  const auto channel = [](float encoded) {
    const float place = std::clamp(encoded, 0.F, 1.F) * kSteps;
    const auto below = static_cast<int>(place);
    return table[below] + (table[below + 1] - table[below]) * (place - static_cast<float>(below));
  };
  return {channel(color.r), channel(color.g), channel(color.b)};
}

namespace {

/// Where each tone lies on the palette, in turns.
double turnOfTone(int tone, const FrameState& state, const Palette& palette) {
  if (state.style.mode->scale == Scale::Periods) {
    const size_t count =
        palette.colors.size() <= 64 ? std::max<size_t>(palette.colors.size(), palette.stepped ? 1 : 16) : 16;
    const auto entry = static_cast<double>((static_cast<size_t>(tone) + count - 1) % count);
    return palette.cyclic ? entry / static_cast<double>(count)
                          : entry / std::max(static_cast<double>(count) - 1, 1.0) / 2;
  }
  if (state.style.mode->scale == Scale::Roots && !state.rule.arrives()) {
    const auto count = static_cast<double>(state.rule.roots.size());
    return palette.cyclic ? tone / count : tone / std::max(count - 1, 1.0) / 2;
  }
  return static_cast<double>(tone) / texel::kTurn;
}

}  // namespace

DustFade::DustFade(double density) {
  const double octaves = std::log2(kDustFadeEnd / kDustFadeStart);
  scale = static_cast<float>(-1 / (octaves * texel::kDustPerOctave));
  offset = static_cast<float>((std::log2(kDustFadeEnd / density) - texel::kLeastDustOctave) / octaves);
}

ColorTable::ColorTable(const FrameState& state) : contrasts_(texel::kTones) {
  const Rgb background = toLinear(state.values.get(keys::kBackground));
  const double turns = state.values.get(keys::kPaletteOffset);
  const float transparency = state.values.get(keys::kBackground).transparency;
  background_ = {background.r, background.g, background.b, 1 - transparency};
  const auto add = [&](int bank, const Palette& whole, double weight) {
    if (weight == 0) return;
    const Palette palette = state.style.mode->detail == Detail::Relief ? whole.withoutDarkEnds() : whole;
    const double offset = turns - std::floor(turns);
    const auto share = static_cast<float>(weight);
    for (int tone = 0; tone < texel::kTurn; ++tone) {
      const Rgb color = quickLinear(palette.atTurn(turnOfTone(tone, state, palette) + offset));
      Light& contrast = contrasts_[bank + tone];
      contrast.r += share * (color.r - background.r);
      contrast.g += share * (color.g - background.g);
      contrast.b += share * (color.b - background.b);
      contrast.extra += share * transparency;
    }
  };
  for (const auto& [bank, key] :
       {std::pair{texel::kPaletteBank, keys::kPalette}, {texel::kBasinBank, keys::kBasins}}) {
    const auto& palettes = state.values.get(key);
    add(bank, *palettes.from, 1 - palettes.fraction);
    add(bank, *palettes.to, palettes.fraction);
  }
}

Rgb ColorTable::color(int tone) const {
  const Light& contrast = contrasts_[tone];
  return {toEncoded(contrast.r + background_.r), toEncoded(contrast.g + background_.g),
          toEncoded(contrast.b + background_.b)};
}

}  // namespace tetrazoom
