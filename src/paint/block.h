#pragma once

#include <cstddef>

namespace tetrazoom {

/// A frame is painted in blocks that fit the cache.
struct Block {
  static constexpr int kWidth = 64, kHeight = 32;
  static constexpr size_t kPixels = size_t{kWidth} * kHeight;
  int x = 0, y = 0, width = kWidth, height = kHeight;
};

}  // namespace tetrazoom
