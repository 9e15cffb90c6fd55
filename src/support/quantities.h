// Small values that every room shares.
#pragma once

#include <cstdint>

namespace tetrazoom {

struct Fraction {
  int64_t numerator = 0;
  int64_t denominator = 1;
  [[nodiscard]] double value() const {
    return static_cast<double>(numerator) / static_cast<double>(denominator);
  }
};

/// In pixels.
struct Size {
  int width = 1920, height = 1080;
};

}  // namespace tetrazoom
