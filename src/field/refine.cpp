#include "field/refine.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/refine.cpp"
#include <hwy/foreach_target.h>

#include "numeric/compress-inl.h"
#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

using WordMask = hn::Mask<Words>;

HWY_INLINE Word word(uint32_t x) { return hn::Set(Words(), x); }

/// The mean of each field. `lowest` has the lowest bit of each.
HWY_INLINE Word between(Word a, Word b, uint32_t lowest) {
  return (a & b) + hn::ShiftRight<1>(hn::AndNot(word(lowest), a ^ b));
}

struct Corners {
  [[nodiscard]] HWY_INLINE Word least(Texel field) const {
    return hn::Min(hn::Min(p & word(field), q & word(field)), hn::Min(r & word(field), s & word(field)));
  }
  [[nodiscard]] HWY_INLINE Word most(Texel field) const {
    return hn::Max(hn::Max(p & word(field), q & word(field)), hn::Max(r & word(field), s & word(field)));
  }
  /// Whether a field's values lie further apart than `gap`, which counts in its lowest bit.
  [[nodiscard]] HWY_INLINE WordMask differ(Texel field, uint32_t gap) const {
    return word(gap << std::countr_zero(field)) < most(field) - least(field);
  }
  Word p, q, r, s;
};

/// Whether a cell `stride` samples wide may hold something that its corners do not show.
HWY_INLINE WordMask isRough(const Corners& cell, int stride, bool blends) {
  if (!blends) return cell.least(~Texel{0}) < cell.most(~Texel{0});
  constexpr Texel kShade = texel::make(0, texel::kFullShade), kDust = texel::make(0, 0, 255);
  const Word lowTone = cell.least(texel::kToneMask), highTone = cell.most(texel::kToneMask);
  // Dust bounds how fast the picture can change, and so what can hide between the corners.
  const int mostDust =
      static_cast<int>(((stride == 2 ? -1.5F : -3.5F) - texel::kLeastDustOctave) * texel::kDustPerOctave);
  const WordMask tones = hn::Or(word(48) < highTone - lowTone, word(texel::kTurn - 1) < (lowTone ^ highTone));
  const WordMask light = hn::Or(word(texel::make(0, 80)) < cell.most(kShade) - cell.least(kShade),
                                word(texel::make(0, 0, mostDust)) < cell.most(kDust));
  // Between four samples of the finest dust there is nothing bright.
  const WordMask isDim = hn::And(word(stride == 2 ? texel::kBackground - 1 : texel::kToneMask) < lowTone,
                                 highTone - lowTone < word(texel::kTurn / 4));
  return hn::AndNot(isDim, hn::Or(tones, light));
}

/// Whether the normal turns too far within a cell to be interpolated.
HWY_INLINE WordMask isCurved(const Corners& cell) {
  constexpr Facet kX = facet::kLeanMask, kY = kX << facet::kLeanBits;
  constexpr uint32_t kMostTurn = facet::kUpright / 6;
  return word(kMostTurn) <
         cell.most(kX) - cell.least(kX) + hn::ShiftRight<facet::kLeanBits>(cell.most(kY) - cell.least(kY));
}

HWY_INLINE Corners cornersAt(const Texel* corner) {
  return {hn::LoadU(Words(), corner), hn::LoadU(Words(), corner + 1),
          hn::LoadU(Words(), corner + Grid::kPitch), hn::LoadU(Words(), corner + Grid::kPitch + 1)};
}

/// Writes each cell's first corner, the middles of its top and left edges, and its centre.
HWY_INLINE void interpolate(const Corners& cell, uint32_t lowest, uint32_t* fine) {
  const Word top = between(cell.p, cell.q, lowest);
  const Word center = between(top, between(cell.r, cell.s, lowest), lowest);
  hn::StoreInterleaved2(cell.p, top, Words(), fine);
  hn::StoreInterleaved2(between(cell.p, cell.r, lowest), center, Words(), fine + Grid::kPitch);
}

/// Interpolates the layers of the cells from `at` on, and says which are rough.
HWY_INLINE WordMask splitLayers(const Grid& coarse, int at, int stride, const Style& style, Grid& fine) {
  using namespace layer_word;
  const bool isWide = stride > 2;
  WordMask rough = hn::FirstN(Words(), 0);
  size_t plane = 0;
  const auto split = [&](uint32_t lowest) HWY_ATTR {
    const Corners cell = cornersAt(&coarse.facets[++plane * Grid::kPlane + at]);
    interpolate(cell, lowest, fine.plane(plane) + 2 * at);
    return cell;
  };
  for (const size_t index : style.shownLayers) {
    const Layer& layer = style.layer(index);
    if (layer.isMarks()) {
      // A line between the corners shows by its skirts.
      const Corners cell = split(1 | 1 << kCoverBits | 1 << kOctaveShift);
      rough = hn::Or(rough, cell.differ(kFullCover, kFullCover / (isWide ? 30 : 7)));
    } else {
      // A sum is smooth by its making, and a channel may jump.
      const Corners cell = split(1 | 1 << kDriftShift);
      if (isWide || !layer.sum || !style.hasSmoothSums())
        rough = hn::Or(rough,
                       cell.differ(kPlaceMask, layer.sum && !isWide ? texel::kTurn / 7 : texel::kTurn / 50));
    }
    if (!layer.hasSlope()) continue;
    const Corners cell = split(0x01010101);
    if (isWide)
      rough = hn::Or(rough, hn::Or(cell.differ(0xff, kPerSlope / 3), cell.differ(0xff00, kPerSlope / 3)));
  }
  // Where the ground bends, its facets already say so.
  if (style.hasHeights) split(1);
  if (style.countsSteps) split(1);
  return rough;
}

/// Interpolates the cells from `at` on, and says which are rough.
HWY_INLINE WordMask splitCells(const Grid& coarse, int at, int stride, const Style& style, Grid& fine) {
  const Corners cell = cornersAt(&coarse.texels[at]);
  interpolate(cell, texel::make(1, 1, 1), &fine.texels[2 * at]);
  const WordMask rough = isRough(cell, stride, style.mode->blends);
  if (!style.hasFacets) return rough;
  const Corners facets = cornersAt(&coarse.facets[at]);
  interpolate(facets, 1 | 1 << facet::kLeanBits | 1 << facet::kHaloShift, &fine.facets[2 * at]);
  return hn::Or(hn::Or(rough, isCurved(facets)), splitLayers(coarse, at, stride, style, fine));
}

struct PlaceList {
  HWY_INLINE void add(Word which, WordMask needed) {
    hn::StoreU(hn::TableLookupLanes(which, compressOrder(Words(), needed)), Words(), places + count);
    count += hn::CountTrue(Words(), needed);
  }
  uint32_t* places;
  size_t count = 0;
};

/// Interpolates `fine` from `coarse`, and lists each new place that lies beside a rough cell.
size_t subdivide(const Grid& coarse, int stride, const Style& style, Grid& fine, uint32_t* places) {
  const int cells = Tile::kSide / stride;
  // The far edges belong to other tiles, and are needed only as corners of finer cells.
  const int limit = stride > 2 ? cells + 1 : cells;
  const Word lane = hn::Iota(Words(), 0);
  // Which cells are rough, in this row and the one above, each after a column that is not.
  uint32_t roughRows[2][Tile::kSide] = {};
  PlaceList list{places};
  for (int b = 0; b < limit; ++b) {
    uint32_t* const rough = roughRows[b % 2] + 1;
    const uint32_t* const roughAbove = roughRows[1 - b % 2] + 1;
    for (int a = 0; a < limit; a += static_cast<int>(kLanes)) {
      const int at = b * Grid::kPitch + a;
      const Word column = lane + word(a);
      const WordMask isCell = column < word(b < cells ? cells : 0);
      const WordMask here = hn::And(splitCells(coarse, at, stride, style, fine), isCell);
      hn::StoreU(hn::VecFromMask(Words(), here), Words(), rough + a);
      const WordMask above = hn::MaskFromVec(hn::LoadU(Words(), roughAbove + a));
      const WordMask left = hn::And(hn::MaskFromVec(hn::LoadU(Words(), rough + a - 1)), column < word(limit));

      const Word corner = word(2 * at) + lane + lane;
      list.add(corner + word(1), hn::Or(here, above));
      list.add(corner + word(Grid::kPitch), hn::Or(here, left));
      list.add(corner + word(Grid::kPitch + 1), here);
    }
  }
  return list.count;
}

void placePoints(std::span<const uint32_t> places, int stride, float* x, float* y) {
  const Float scale = all(static_cast<float>(stride)), middle = all(Tile::kSide / 2.0F);
  for (size_t i = 0; i < places.size(); i += kLanes) {
    const Word place = hn::LoadU(Words(), places.data() + i);
    hn::StoreU(hn::MulSub(floatOf(place & word(Grid::kPitch - 1)), scale, middle), Floats(), x + i);
    hn::StoreU(hn::NegMulAdd(floatOf(hn::ShiftRight<Grid::kPitchShift>(place)), scale, middle), Floats(),
               y + i);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(subdivide);
HWY_EXPORT(placePoints);

void refine(Grid& grid, const Style& style, const ComputeTexels& compute) {
  thread_local Grid other{};
  thread_local uint32_t places[Tile::kTexels + kVectorPadding];
  other.makeRoom(style.facetPlanes());
  // Only the dust says what may hide in a wider cell.
  int stride = style.fadesDust && style.mode->blends ? 4 : 2;
  Grid *coarse = stride == 4 ? &grid : &other, *fine = stride == 4 ? &other : &grid;
  size_t count = 0;
  for (int b = 0; b <= Tile::kSide / stride; ++b) {
    for (int a = 0; a <= Tile::kSide / stride; ++a) places[count++] = b * Grid::kPitch + a;
  }
  compute({places, count}, stride, *coarse);
  for (; stride > 1; stride /= 2, std::swap(coarse, fine)) {
    count = HWY_DYNAMIC_DISPATCH(subdivide)(*coarse, stride, style, *fine, places);
    compute({places, count}, stride / 2, *fine);
  }
}

void positionsOf(std::span<const uint32_t> places, int stride, float* x, float* y) {
  HWY_DYNAMIC_DISPATCH(placePoints)(places, stride, x, y);
}

}  // namespace tetrazoom
#endif
