// The samples of a bailout sweep, arranged so that a frame reads little more than those that it shows.
#pragma once

#include "shading/shaded_samples.h"

namespace tetrazoom {

class Sweep {
 public:
  /// Of levels of the bailout.
  struct Range {
    float low = 0, high = HUGE_VALF;
    friend bool operator==(const Range&, const Range&) = default;
  };

  static constexpr size_t kRun = 16;
  /// One sample for each of a run of points that has it: their first, or their second, and so on.
  struct Slab {
    /// It shows only at bailouts between these levels.
    float low, high;
    /// Where its words start: the finite heights, and then the texels, shapes, facets and layers.
    uint32_t start : 24;
    uint32_t run : 8;
    /// A bit for each point that has a sample, and for each whose sample has a finite height.
    uint16_t present, finite;
  };

  /// `points` is a multiple of kRun, up to 4096, and `logTop` the sweep's highest bailout. It keeps what
  /// shows in `range`.
  Sweep(const ShadedSamples& shaded, size_t points, double logTop, Range range);
  Sweep() = default;

  [[nodiscard]] size_t points() const { return points_; }
  [[nodiscard]] float top() const { return top_; }
  [[nodiscard]] size_t bytes() const {
    return slabs_.size() * sizeof(Slab) + words_.size() * sizeof(uint32_t);
  }

  /// Writes each point's sample at a bailout. A height is the bits of a float. A shape has 16 bits each of
  /// height / |Log z| and of the square root of the previous height over top().
  void select(float logBailout, Planes planes, uint32_t* heights, uint32_t* shapes) const;

 private:
  size_t points_ = 0;
  float top_ = 0;
  size_t facetPlanes_ = 0;
  /// By run. Later samples come first, so that of those beyond a bailout the earliest is written last.
  std::vector<Slab> slabs_;
  std::vector<uint32_t> words_;
};

}  // namespace tetrazoom
