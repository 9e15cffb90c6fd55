#pragma once

#include <array>
#include <complex>
#include <cstddef>

namespace tetrazoom {

/// A frame is painted in blocks that fit the cache.
struct Block {
  static constexpr int kWidth = 64, kHeight = 32;
  static constexpr size_t kPixels = size_t{kWidth} * kHeight;
  int x = 0, y = 0, width = kWidth, height = kHeight;
};

/// A block of a landscape's ground, whose rows fan out. Its positions are those of the flat picture, from the
/// centre of its first pixel.
struct FannedBlock {
  int width = Block::kWidth, height = Block::kHeight;
  /// For each row: where its first pixel is, and the way to the next on its right.
  std::array<std::complex<double>, Block::kHeight> starts;
  std::array<double, Block::kHeight> spacings{};
};

}  // namespace tetrazoom
