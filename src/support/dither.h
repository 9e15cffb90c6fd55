// A fixed dither, from Roberts's R2 sequence. It stays below half a level, so a whole level is kept exactly.
#pragma once

#include <array>
#include <cstddef>

namespace tetrazoom {

inline constexpr size_t kDitherWidth = 64, kDitherRows = 32;

/// The rows follow one another.
inline const float* ditherRow(size_t y) {
  static constexpr auto kTable = [] {
    std::array<float, kDitherWidth * kDitherRows> values{};
    for (size_t row = 0; row < kDitherRows; ++row) {
      for (size_t x = 0; x < kDitherWidth; ++x) {
        const double turns = 0.7548776662 * static_cast<double>(x) + 0.5698402910 * static_cast<double>(row);
        values[row * kDitherWidth + x] = static_cast<float>(0.96 * (turns - static_cast<int>(turns) - 0.5));
      }
    }
    return values;
  }();
  return &kTable[y % kDitherRows * kDitherWidth];
}

}  // namespace tetrazoom
