// A picture that a user brings, such as a logo: PNG or SVG.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/memo.h"
#include "support/quantities.h"

namespace tetrazoom {

class Artwork {
 public:
  /// Premultiplied sRGB, 0xAARRGGBB.
  using Pixels = std::vector<uint32_t>;
  /// Of a PNG, and of what is drawn.
  static constexpr int kLongestSide = 8192;

  /// Throws std::runtime_error, whose message continues "the file".
  Artwork(std::string name, std::string bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Its width over its height.
  [[nodiscard]] double aspect() const { return aspect_; }
  [[nodiscard]] std::shared_ptr<const Pixels> pixels(Size size) const;

 private:
  std::string name_, bytes_;
  double aspect_ = 1;
  mutable Memo<std::pair<int, int>, std::shared_ptr<const Pixels>> drawn_;
};

}  // namespace tetrazoom
