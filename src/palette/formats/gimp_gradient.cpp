// GIMP's .ggr: "GIMP Gradient", an optional name, a count, and a line for each segment with its left,
// middle and right positions, two RGBA colours, a blend curve and a colour path. Opacity is not used.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "palette/hsv.h"
#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

enum class Blend { Linear, Curved, Sine, SphereRising, SphereFalling, Step };
enum class Path { Rgb, HueUp, HueDown };

struct Segment {
  double left, middle, right;
  Rgb from, to;
  Blend blend;
  Path path;
};

Segment readSegment(const PaletteText& text) {
  const std::vector<std::string> parts = words(text.line());
  if (parts.size() < 11) text.fail(formatted("a segment has 13 or 15 numbers, not %zu", parts.size()));
  const auto position = [&](size_t k) { return text.number(parts[k], -1e-3, 1 + 1e-3, "a position"); };
  const auto channel = [&](size_t k) {
    return static_cast<float>(std::clamp(text.number(parts[k], -8, 8, "a channel"), 0.0, 1.0));
  };
  const auto kind = [&](size_t k, int most, const char* what) {
    return k < parts.size() ? static_cast<int>(text.number(parts[k], 0, most, what)) : 0;
  };
  const Segment segment{position(0),
                        position(1),
                        position(2),
                        {channel(3), channel(4), channel(5)},
                        {channel(7), channel(8), channel(9)},
                        static_cast<Blend>(kind(11, 5, "the blend type")),
                        static_cast<Path>(kind(12, 2, "the colouring type"))};
  if (segment.left > segment.right) text.fail("a segment ends before it starts");
  return segment;
}

/// How far the colour has moved at `t`, both from 0 to 1 along the segment.
double progress(Blend blend, double t, double middle) {
  const double even = t <= middle ? t / middle / 2 : 1 - (1 - t) / (1 - middle) / 2;
  switch (blend) {
    case Blend::Curved:
      return std::pow(t, -1 / std::log2(middle));
    case Blend::Sine:
      return (1 - std::cos(std::numbers::pi * even)) / 2;
    case Blend::SphereRising:
      return std::sqrt(even * (2 - even));
    case Blend::SphereFalling:
      return 1 - std::sqrt(1 - even * even);
    case Blend::Step:
      return t >= middle ? 1 : 0;
    default:
      return even;
  }
}

Rgb colorAt(const Segment& segment, double position) {
  const double length = std::max(segment.right - segment.left, 1e-9);
  const double t = progress(segment.blend, std::clamp((position - segment.left) / length, 0.0, 1.0),
                            std::clamp((segment.middle - segment.left) / length, 1e-9, 1 - 1e-9));
  if (segment.path == Path::Rgb) return mix(segment.from, segment.to, t);
  const Hsv from = toHsv(segment.from);
  Hsv to = toHsv(segment.to);
  if (segment.path == Path::HueUp && to.hue <= from.hue) to.hue += 1;
  if (segment.path == Path::HueDown && to.hue >= from.hue) to.hue -= 1;
  return mix(from, to, t);
}

}  // namespace

Palette readGimpGradient(PaletteText& text, const std::string& /*gradient*/) {
  if (!text.next() || lowercase(text.line()) != "gimp gradient")
    text.fail("a .ggr file starts with the line 'GIMP Gradient'");
  if (text.next() && lowercase(text.line()).starts_with("name:")) text.next();
  const auto count =
      static_cast<size_t>(text.number(text.line(), 1, Palette::kMostColors, "the count of segments"));
  std::vector<Segment> segments;
  while (segments.size() < count) {
    if (!text.next()) text.fail(formatted("the file ends after %zu of %zu segments", segments.size(), count));
    segments.push_back(readSegment(text));
  }
  Palette palette;
  for (size_t i = 0, k = 0; i < kGradientSamples; ++i) {
    const double position = static_cast<double>(i) / (kGradientSamples - 1);
    while (k + 1 < count && position > segments[k].right) ++k;
    palette.colors.push_back(colorAt(segments[k], position));
  }
  return palette;
}

}  // namespace tetrazoom
