#include "field/refine.h"

namespace tetrazoom {
namespace {

/// The lowest bit of each field of a texel.
constexpr Texel kLowestBits = texel::make(1, 1, 1);

/// The mean of each field.
Texel between(Texel a, Texel b) { return (a & b) + (((a ^ b) & ~kLowestBits) >> 1); }

template <int (*kField)(Texel)>
std::pair<int, int> rangeOf(Texel a, Texel b, Texel c, Texel d) {
  return {std::min(std::min(kField(a), kField(b)), std::min(kField(c), kField(d))), std::max(std::max(kField(a), kField(b)), std::max(kField(c), kField(d)))};
}

/// Whether a cell `stride` samples wide holds nothing that its corners do not show.
bool isSmooth(Texel a, Texel b, Texel c, Texel d, int stride, bool blends) {
  if (!blends) return a == b && a == c && a == d;
  const auto [lowTone, highTone] = rangeOf<texel::tone>(a, b, c, d);
  // Dust that is far too fine to show hides nothing that would.
  if (lowTone == texel::kBackground) return stride == 2;
  const auto [lowShade, highShade] = rangeOf<texel::shade>(a, b, c, d);
  const auto [lowDust, highDust] = rangeOf<texel::dust>(a, b, c, d);
  // Dust bounds how fast the picture can change, and so what can hide between the corners.
  const int mostDust = static_cast<int>(((stride == 2 ? -1.5F : -3.5F) - texel::kLeastDustOctave) * texel::kDustPerOctave);
  return highTone - lowTone <= 48 && highShade - lowShade <= 80 && highDust <= mostDust && lowTone / texel::kTurn == highTone / texel::kTurn;
}

}  // namespace

void refine(Texel* grid, const Shader::Settings& look, const std::function<void(std::span<const uint16_t>)>& compute) {
  const bool blends = look.mode == ColorMode::Relief || look.mode == ColorMode::Smooth;
  // Only relief knows what may hide in a wider cell.
  const int coarsest = look.mode == ColorMode::Relief ? 4 : 2;
  uint16_t places[kRefinedPlaces + 1];
  size_t count = 0;
  for (int b = 0; b < kRefinedSide; b += coarsest) {
    for (int a = 0; a < kRefinedSide; a += coarsest) places[count++] = static_cast<uint16_t>(b * kRefinedSide + a);
  }
  compute({places, count});

  for (int stride = coarsest; stride > 1; stride /= 2) {
    const int half = stride / 2, down = half * kRefinedSide;
    count = 0;
    // Every new place is interpolated, and also listed if a cell beside it is rough. No branches: they would mispredict.
    const auto add = [&](int place, Texel guess, bool needed) {
      grid[place] = guess;
      places[count] = static_cast<uint16_t>(place);
      count += needed ? 1 : 0;
    };
    bool roughAbove[Tile::kSide] = {};
    for (int b = 0; b < Tile::kSide; b += stride) {
      bool roughLeft = false;
      int at = b * kRefinedSide;
      for (int a = 0; a < Tile::kSide; a += stride, at += stride) {
        const Texel p = grid[at], q = grid[at + stride], r = grid[at + 2 * down], s = grid[at + 2 * down + stride];
        const bool rough = !isSmooth(p, q, r, s, stride, blends);
        add(at + half, between(p, q), rough || roughAbove[a]);
        add(at + down, between(p, r), rough || roughLeft);
        add(at + down + half, between(between(p, q), between(r, s)), rough);
        roughAbove[a] = roughLeft = rough;
      }
      // The far edges belong to other tiles, and are needed only as corners of finer cells.
      add(at + down, between(grid[at], grid[at + 2 * down]), roughLeft && half > 1);
    }
    for (int a = 0, at = Tile::kSide * kRefinedSide; a < Tile::kSide; a += stride, at += stride) {
      add(at + half, between(grid[at], grid[at + stride]), roughAbove[a] && half > 1);
    }
    compute({places, count});
  }
}

}  // namespace tetrazoom
