// The samples that the pixels of a block read, and room for their light.
#pragma once

#include "field/lattice_view.h"
#include "paint/block.h"
#include "paint/filter.h"
#include "paint/strip.h"

namespace tetrazoom {

/// Of samples, with both ends.
struct SampleSpan {
  [[nodiscard]] bool isEmpty() const { return first > last; }
  int64_t first, last;
};

/// A turned rectangle of a lattice's samples. A thread has one at a time.
class Footprint {
 public:
  /// For the pixels from `corner` to `corner` + `extent`.
  Footprint(const LatticeView& lattice, const Filter& filter, Complex corner, Complex extent);

  /// The tiles that it touches.
  [[nodiscard]] std::vector<TileIndex> tiles() const;
  /// Those of a tile that it covers.
  [[nodiscard]] SampleSpan rowsOf(TileIndex index) const;
  /// Adds the strips that cover its part of a tile. For a style without facets, those are the texels again.
  void addStrips(TileIndex index, const Texel* texels, const Facet* facets);
  [[nodiscard]] Strips strips() const { return {strips_, stripCount_}; }
  /// Once the strips have their light.
  [[nodiscard]] Filter::Job job(Light* pixels, int width, int height) const;

 private:
  /// The columns that are needed of a row, within the tile that starts at `left` and counted from there.
  [[nodiscard]] SampleSpan partOf(int64_t row, int64_t left) const;
  void findSpans(const Filter& filter, SampleSpan exactColumns);

  Complex extent_, origin_, step_, shear_;
  /// Of the room, whose columns are whole strips.
  SampleSpan columns_{}, rows_{};
  size_t stride_;
  Light* lights_;
  /// For each row.
  SampleSpan* spans_;
  Strip* strips_;
  size_t stripCount_ = 0;
  int stripWidth_ = Strip::width();
};

}  // namespace tetrazoom
