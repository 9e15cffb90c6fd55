// The one anti-aliasing filter: a bell of fixed width in pixels, applied in
// linear light to a square lattice of samples at any scale and angle.
#pragma once

#include <vector>

#include "numeric/wide.h"
#include "paint/block.h"
#include "support/light.h"

namespace tetrazoom {

class Filter {
 public:
  static constexpr int kPhaseBits = 6;

  /// `density` is samples a pixel along one axis. At 1 or less, a pixel is its nearest sample.
  Filter(double density, double weight);

  struct Job {
    const Light* samples;  ///< Sample (i, j) is at samples[j·stride + i]. Rows need 8 finite spare entries.
    size_t stride;
    std::complex<double> origin;  ///< Where the first pixel's centre is, in samples.
    std::complex<double> step;    ///< From a pixel to the next on its right.
    int width, height;
    /// The result is added to these. Their rows come in fours, of which the spare get anything.
    Light* pixels;
    size_t pixelStride;
    /// If it is there, it places the pixels: `origin` is then where its `corner` is.
    const FannedBlock* fan = nullptr;
    std::complex<double> corner;
    /// As in a LatticeView.
    std::complex<double> shear;
  };
  void apply(const Job& job) const;

  /// A pixel at u reads the samples from floor(u − lead()), taps() of them, along each axis.
  [[nodiscard]] int taps() const { return taps_; }
  [[nodiscard]] double lead() const { return taps_ / 2.0 - 1; }
  [[nodiscard]] int paddedTaps() const { return (taps_ + 3) / 4 * 4; }
  [[nodiscard]] const Light* across() const { return across_.data(); }
  [[nodiscard]] const float* down() const { return down_.data(); }

 private:
  int taps_;
  std::vector<Light> across_;  // For each phase, a weight for each tap, in all four channels.
  std::vector<float> down_;
};

}  // namespace tetrazoom
