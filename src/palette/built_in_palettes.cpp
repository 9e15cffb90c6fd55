#include <algorithm>
#include <span>

#include "palette/palette.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

#include "palette/published_maps.inc"

Palette unpacked(std::span<const unsigned> packed, bool cyclic = false) {
  Palette palette{.cyclic = cyclic};
  for (const unsigned color : packed) palette.colors.push_back(fromPacked(color));
  return palette;
}

/// A closed B-spline around the stops: corners in a gradient show as bright lines.
Palette loopAround(std::initializer_list<unsigned> packed) {
  const std::vector<Rgb> stops = unpacked(packed).colors;
  constexpr size_t kBetween = 24;
  Palette palette{.cyclic = true};
  for (size_t i = 0; i < stops.size() * kBetween; ++i) {
    const auto stop = [&](size_t k) { return stops[(i / kBetween + stops.size() + k - 1) % stops.size()]; };
    const double t = static_cast<double>(i % kBetween) / kBetween;
    const Rgb a = mix(stop(0), stop(1), (t + 2) / 3), b = mix(stop(1), stop(2), (t + 1) / 3),
              c = mix(stop(2), stop(3), t / 3);
    palette.colors.push_back(mix(mix(a, b, (t + 1) / 2), mix(b, c, t / 2), t));
  }
  return palette.rounded();
}

/// Sixteen unblended entries, numbered from 1 as in MATLAB, that repeat.
Palette sixteen(Rgb (*entry)(float)) {
  Palette palette{.cyclic = true, .stepped = true};
  for (int i = 1; i <= 16; ++i) palette.colors.push_back(entry(static_cast<float>(i)));
  return palette.rounded();
}

Rgb jet(float i) {
  return {1.5F - std::abs(i - 12) / 4, 1.5F - std::abs(i - 8) / 4, 1.5F - std::abs(i - 4) / 4};
}
Rgb hot(float i) { return {i / 6, (i - 6) / 6, (i - 12) / 4}; }

Palette plain(std::initializer_list<unsigned> packed, bool cyclic, bool stepped) {
  Palette palette = unpacked(packed, cyclic);
  palette.stepped = stepped;
  return palette;
}

struct BuiltIn {
  std::string_view name;
  Palette (*make)();
};

const BuiltIn kBuiltIns[] = {
    {"ember",
     [] {
       return loopAround(
           {0xfff3b0, 0xffd21f, 0xff9a00, 0xff5a14, 0xec1848, 0xc4148c, 0x8f35e0, 0xe860c0, 0xffa890});
     }},
    {"lagoon",
     [] {
       return loopAround({0x1440b0, 0x0a78d8, 0x08b4d0, 0x6ff0d8, 0x10a8b0, 0x0c62b0, 0x182c88, 0x3428a8});
     }},
    {"aurora",
     [] {
       return loopAround({0xe8ffb0, 0x70f560, 0x00d8a0, 0x10a8f0, 0x7060ff, 0xe050e8, 0xff98b0, 0xffe0a0});
     }},
    {"orchid",
     [] {
       return loopAround({0xfff0f4, 0xffa0c8, 0xf03c98, 0xa820c0, 0x6038e0, 0x9890ff, 0xd8d8ff});
     }},
    {"gilt",
     [] {
       return loopAround({0xfffbe0, 0xffdc70, 0xe8a020, 0xb05818, 0xd88040, 0xf8c898});
     }},
    {"glacier",
     [] {
       return loopAround({0xffffff, 0xb0f0ff, 0x48b8f0, 0x2860d0, 0x7080e8, 0xc8c8ff});
     }},
    {"dusk",
     [] {
       return loopAround({0x281868, 0x582090, 0x983888, 0xd06878, 0x783078, 0x302060, 0x183878});
     }},
    // The looks' own.
    {"jewel",
     [] {
       return loopAround({0xffb020, 0xff6414, 0xf01848, 0xc8128c, 0x7a28e0, 0xe040c0, 0xff5a50, 0xffcc58});
     }},
    {"sapphire",
     [] {
       return loopAround({0x0a2cb0, 0x0870e0, 0x10c0d8, 0x70f0e0, 0x08a0d0, 0x1848d8});
     }},
    {"gold",
     [] {
       return loopAround({0xffd870, 0xf0a030, 0xc86820, 0xf0b040, 0xfff0b8, 0xffc850});
     }},
    {"lapis",
     [] {
       return loopAround({0x081660, 0x1030b0, 0x1858d0, 0x0c2890});
     }},
    {"neon",
     [] {
       return loopAround({0xff20a0, 0xff6030, 0xffe020, 0x40ff70, 0xb030ff});
     }},
    {"electric",
     [] {
       return loopAround({0x1040ff, 0x00c8ff, 0x00ffd0, 0x0090ff});
     }},
    {"poster",
     [] {
       return loopAround({0xf03828, 0xff8c1a, 0xffc820, 0xe83c78, 0xa02c90});
     }},
    {"mist",
     [] {
       return loopAround({0x3890c0, 0x78c8e0, 0xc0ecf0, 0x58b0d0});
     }},
    {"amber",
     [] {
       return loopAround({0xffe9a0, 0xf0c030, 0xe69f00, 0xd55e00, 0xe69f00});
     }},
    {"cobalt",
     [] {
       return loopAround({0x0050a0, 0x0072b2, 0x56b4e9, 0x0072b2});
     }},
    {"delft",
     [] {
       return loopAround({0x0c2070, 0x1c48b0, 0x5088d8, 0xa8c8f0, 0x2858c0});
     }},
    {"ivory",
     [] {
       return loopAround({0xe0e4f0, 0xffffff, 0xfff8ec, 0xf0f0f8});
     }},
    {"nacre",
     [] {
       return loopAround({0xfff4f0, 0xffd0e0, 0xe0d0ff, 0xd0f0ff, 0xfff8d8});
     }},
    {"jade",
     [] {
       return loopAround({0x046058, 0x10a088, 0x70e0c0, 0x088878});
     }},
    {"basalt",
     [] {
       return loopAround({0x181418, 0x302028, 0x100c10});
     }},
    {"lava",
     [] {
       return loopAround({0xff3000, 0xff8000, 0xffe060, 0xff6000});
     }},
    {"steel",
     [] {
       return loopAround({0xffffff, 0xc0d0e8, 0x8090a8, 0xe0e8f0});
     }},
    {"copper",
     [] {
       return loopAround({0xa04020, 0xe08050, 0xffc0a0, 0xc86038});
     }},
    {"agate",
     [] {
       return loopAround(
           {0xffdc90, 0xf8a428, 0xe85018, 0xc01850, 0x7820a0, 0x2848c0, 0x0880c0, 0x20c0b8, 0xa0e8c0});
     }},
    {"meadow",
     [] {
       return loopAround({0xff3c78, 0xff9020, 0xffe040, 0xff5030, 0xc040f0, 0x5070ff, 0x30c8f0, 0xf070e0});
     }},
    {"leaf",
     [] {
       return loopAround({0x0c4030, 0x146840, 0x3c8038, 0x146858, 0x0c4c58, 0x1c4470, 0x104444});
     }},
    {"night",
     [] {
       return loopAround({0x101048, 0x301460, 0x4c1458, 0x1c1858, 0x0a3060, 0x0a4458});
     }},
    {"veins",
     [] {
       return loopAround({0xfff0a0, 0xffa030, 0xff3868, 0xd030f0, 0x5060ff, 0x20d0ff, 0x60ffc0});
     }},
    {"panes",
     [] {
       return loopAround({0xf01830, 0xff8010, 0xffe030, 0x30c050, 0x08b0e8, 0x1840e8, 0xa020d0});
     }},
    {"flame",
     [] {
       return loopAround(
           {0x480408, 0x900c00, 0xe03800, 0xff9010, 0xffe070, 0xfffbe0, 0xffb020, 0xd02800, 0x700820});
     }},
    {"pastel",
     [] {
       return loopAround(
           {0xffffff, 0xfffcf0, 0xffe090, 0xf8a888, 0xfff4f0, 0xffffff, 0xd0b8f0, 0x78c4e8, 0xb0e8d0});
     }},
    {"silk",
     [] {
       return loopAround({0xfff8e8, 0xf0c070, 0xc06030, 0x702050, 0x284888, 0x40a0c0, 0xc0e8e8});
     }},
    {"cream",
     [] {
       return loopAround({0xfff6e0, 0xffe0a0, 0xf8c070, 0xffe8c8, 0xffd0b0});
     }},
    {"ripple",
     [] {
       return loopAround({0x808080, 0xffffff, 0x808080, 0x000000});
     }},
    {"inferno", [] { return unpacked(kInferno); }},
    {"magma", [] { return unpacked(kMagma); }},
    {"viridis", [] { return unpacked(kViridis); }},
    {"twilight", [] { return unpacked(kTwilight, true); }},
    {"turbo", [] { return unpacked(kTurbo); }},
    {"jets", [] { return sixteen(jet); }},
    {"hots", [] { return sixteen(hot); }},
    {"cmyk",
     [] {
       return plain({0x00ffff, 0xff00ff, 0xffff00, 0x000000}, true, true);
     }},
    {"brg",
     [] {
       return plain({0x0000ff, 0xff0000, 0x00ff00}, false, false);
     }},
    {"hue",
     [] {
       return plain({0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff}, true, false);
     }},
    {"gray",
     [] {
       return plain({0x000000, 0xffffff}, false, false);
     }},
};

}  // namespace

std::optional<Palette> builtInPalette(std::string_view name) {
  std::string plainName = replaced(lowercase(name), "grey", "gray");
  const bool reversed = plainName.ends_with("_r");
  if (reversed) plainName.resize(plainName.size() - 2);
  for (const BuiltIn& builtIn : kBuiltIns) {
    if (builtIn.name != plainName) continue;
    Palette palette = builtIn.make();
    if (reversed) std::reverse(palette.colors.begin(), palette.colors.end());
    return palette;
  }
  return std::nullopt;
}

std::vector<std::string> builtInPaletteNames() {
  std::vector<std::string> names;
  for (const BuiltIn& builtIn : kBuiltIns) names.emplace_back(builtIn.name);
  return names;
}

}  // namespace tetrazoom
