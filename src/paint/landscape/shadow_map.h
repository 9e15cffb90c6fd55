// A coarse map of the ground in and around the view, with what shadows and hollows need.
#pragma once

#include "paint/landscape/raster.h"
#include "support/cancel.h"

namespace tetrazoom {

class ShadowMap {
 public:
  /// What a place has, with heights in flat pixels.
  struct Cell {
    /// Anything lower lies in a shadow.
    float shadowTop;
    /// The mean height close by. Anything lower lies in a crevice.
    float nearby;
    /// From 0 to 1: how much of the sky larger shapes hide.
    float enclosed;
    float height;
  };

  /// Around the Perspective's rows from `nearest` to `furthest`. It adds its lattices to `lattices`.
  ShadowMap(const Ground& ground, double nearest, double furthest, std::vector<LatticeView>& lattices);

  /// Reads the heights, and works out the rest.
  void survey(Exposure& exposure, const Cancel& cancel);

  [[nodiscard]] const Raster& raster() const { return raster_; }
  /// Between the cells of its raster. Beyond its edge, that of the edge.
  [[nodiscard]] Cell at(double column, int row) const;
  /// The greatest height in some cells, with both ends.
  [[nodiscard]] float highestIn(int left, int right, int top, int bottom) const;
  /// Of the ground at a flat position.
  [[nodiscard]] double heightAt(Complex flat) const;

  /// The memory of a frame's map.
  static size_t bytesFor(Size size, int groundRows);

 private:
  /// How far it reaches beyond the view: to the left, right, near and far side.
  using Margins = std::array<double, 4>;
  static Margins marginsOf(const FrameState& state);

  [[nodiscard]] size_t indexOf(int column, int row) const {
    return static_cast<size_t>(std::clamp(row - top_, 0, rows_ - 1)) * columns_ +
           std::clamp(column - left_, 0, columns_ - 1);
  }
  void castShadows();
  void findHollows();

  std::shared_ptr<const FrameState> state_;
  Margins margins_;
  double nearest_, furthest_;
  Raster raster_;
  int left_, columns_, top_, rows_;
  std::vector<Cell> cells_;
};

}  // namespace tetrazoom
