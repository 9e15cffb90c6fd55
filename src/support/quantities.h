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
  friend bool operator==(const Fraction&, const Fraction&) = default;
};

/// In pixels.
struct Size {
  int width = 1920, height = 1080;
  friend bool operator==(const Size&, const Size&) = default;
};

/// A part of a frame, from its top left corner.
struct Rectangle {
  int left = 0, top = 0;
  Size size;
};

}  // namespace tetrazoom
