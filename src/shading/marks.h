// Samples with all their shading that does not depend on the bailout.
#pragma once

#include <vector>

#include "fractal/rule.h"
#include "shading/texel.h"

namespace tetrazoom {

/// Where resolved points go. `facets` is null for a style without them.
struct Planes {
  Texel* texels;
  Facet* facets;
};

struct Marks {
  size_t count = 0;
  std::vector<uint16_t> point;
  std::vector<Texel> texel;
  /// Empty unless the style has facets.
  std::vector<Facet> facet;
  /// |ln|z|| where the orbit passed a bailout, and infinite where it ended otherwise.
  std::vector<float> height;
  /// 1/|Log z| there, and the height one step before.
  std::vector<float> inverseSize, previous;
};

/// The marks of a bailout sweep, arranged so that a frame reads little more than those that it shows.
struct Sweep {
  static constexpr size_t kRun = 16;

  /// One mark for each of a run of points: their first, or their second, and so on.
  struct alignas(64) Slab {
    float height[kRun];
    Texel texel[kRun];
    /// 16 bits each: height / |Log z|, and the square root of the previous height over `top`.
    uint32_t shape[kRun];
  };
  /// A slab shows only at bailouts between these levels.
  struct Label {
    float low, high;
    uint32_t firstPoint;
  };

  /// Of levels of the bailout.
  struct Range {
    float low = 0, high = HUGE_VALF;
    friend bool operator==(const Range&, const Range&) = default;
  };

  /// `points` is a multiple of kRun, and `logTop` the sweep's highest bailout. It keeps what shows in
  /// `range`.
  Sweep(const Marks& marks, size_t points, double logTop, Range range);
  Sweep() = default;
  [[nodiscard]] size_t bytes() const {
    return slabs.size() * (sizeof(Slab) + sizeof(Label)) + facets.size() * sizeof(Facet);
  }

  float top = 0;
  /// Later marks first, so that of those beyond a bailout the earliest is written last.
  std::vector<Slab> slabs;
  std::vector<Label> labels;
  /// kRun for each slab, if the marks have them.
  std::vector<Facet> facets;
};

}  // namespace tetrazoom
