// Draws columns of ground onto the screen, from the nearest row to the furthest. Each column remembers how
// high it has drawn, and a row shows only above that. A pixel is the mean of what covers it, so silhouettes
// are smooth and far ground is filtered.
#pragma once

#include <array>

#include "paint/block.h"
#include "support/light.h"

namespace tetrazoom {

class Skyline {
 public:
  struct Row {
    std::array<Light, Block::kWidth> lights;
    /// In pixels above the bottom of the screen.
    std::array<float, Block::kWidth> elevations;
  };

  /// A thread has one at a time.
  Skyline(int width, int height);

  /// Room for the next row, which add() takes.
  Row& next() { return rows_[count_ % rows_.size()]; }
  void add();
  /// The rows that follow do not adjoin those before.
  void skip();
  /// Fills what is left, and writes the columns to a picture whose rows are `stride` apart.
  void finish(Light sky, Light* top, size_t stride);
  /// The elevation below which nothing more can show.
  [[nodiscard]] float lowest() const;

 private:
  /// Draws a row, whose light blends into that of its neighbours where it is stretched.
  void draw(const Row& before, const Row& row, const Row& after);
  /// Covers a column up to `top`, with the light that `lightAt` gives for each elevation.
  template <class LightAt>
  void cover(int column, float top, LightAt lightAt);

  /// Block::kWidth to a row, from the bottom. Drawing straight into a wide picture would miss the cache.
  Light* pixels_;
  int width_, height_;
  std::array<Row, 3> rows_{};
  /// Of the rows since the last gap.
  size_t count_ = 0;
  std::array<float, Block::kWidth> drawn_{};
  /// What the pixel that is partly covered has so far.
  std::array<Light, Block::kWidth> parts_{};
};

}  // namespace tetrazoom
