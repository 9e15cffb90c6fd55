#pragma once

#include "fractal/rule.h"

namespace tetrazoom {

/// Some of a list of points.
struct Selection {
  void add(size_t index, float x, float y) {
    points.add(x, y);
    indices.push_back(static_cast<float>(index));
  }
  /// Numbers the samples from `first` on by the whole list.
  void renumber(Samples& samples, size_t first) const {
    for (size_t i = first; i < samples.size(); ++i) samples[Channel::Point][i] = indices[samples.point(i)];
  }

  Points points;
  std::vector<float> indices;
};

/// The points whose orbits the lanes have glitched. Of the samples from `first` on, none of theirs is kept.
Selection takeGlitched(const Points& points, Samples& samples, size_t first);

}  // namespace tetrazoom
