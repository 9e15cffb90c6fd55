// A grid on the ground that fans out from the camera: its columns are the screen's, and its cells are square.
#pragma once

#include "paint/exposure.h"
#include "timeline/perspective.h"

namespace tetrazoom {

/// Cells have the numbers of the pixels that they would be without a tilt, at a pitch of 1. So rows count
/// towards the camera, and both numbers may be negative.
class Raster {
 public:
  /// Rows that are near enough in scale to share their lattices.
  struct Band {
    int top, rows;
    /// Among the lattices of the Exposure.
    size_t firstLattice, endOfLattices;
  };

  /// It covers the Perspective's rows from `nearest` to `furthest`, and adds its lattices to `lattices`.
  Raster(const Ground& ground, double spacing, double nearest, double furthest,
         std::vector<LatticeView>& lattices);

  /// The Perspective's row, and the pixels right of the screen's middle.
  [[nodiscard]] double groundRowOf(double row) const { return camera.middle.imag() - (row + 0.5) * pitch; }
  [[nodiscard]] double acrossOf(double column) const { return (column + 0.5) * pitch - camera.middle.real(); }
  [[nodiscard]] double rowAt(double groundRow) const {
    return (camera.middle.imag() - groundRow) / pitch - 0.5;
  }
  [[nodiscard]] double columnAt(double across) const { return (across + camera.middle.real()) / pitch - 0.5; }
  [[nodiscard]] double depthOf(double row) const { return std::exp(camera.recession * groundRowOf(row)); }
  [[nodiscard]] int top() const { return bands.front().top; }
  [[nodiscard]] int rows() const { return bands.back().top + bands.back().rows - top(); }

  [[nodiscard]] FannedBlock blockOf(const Band& band, int left, int width) const;

  Perspective camera;
  double pitch;
  /// From the furthest.
  std::vector<Band> bands;
};

/// Heights as a frame shows them: scaled, and then flattened so that no shape reaches the camera.
struct Relief {
  explicit Relief(const FrameState& state)
      : scale(static_cast<float>(state.values.get(keys::kHeight))),
        ceiling(static_cast<float>(Perspective(state.view).ceiling(scale)) + 1e-6F) {}
  [[nodiscard]] float operator()(float height) const {
    const float scaled = scale * height;
    return scaled / std::sqrt(1 + scaled * scaled / (ceiling * ceiling));
  }
  float scale, ceiling;
};

}  // namespace tetrazoom
