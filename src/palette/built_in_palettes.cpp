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
