// The haze that bright parts of a frame spread around them.
#pragma once

#include <vector>

#include "paint/block.h"
#include "support/light.h"
#include "support/quantities.h"

namespace tetrazoom {

class Bloom {
 public:
  explicit Bloom(Size frame);

  /// Takes a block's light. Blocks may come in parallel, and all must have come before spread().
  void gather(const Block& block, const Light* pixels);
  void spread();
  /// Writes the haze over one row of a block.
  void hazeOf(const Block& block, int row, Light* haze) const;

 private:
  /// The light is kept in square cells, so many pixels wide.
  int cell_ = 1;
  Size frame_, cells_;
  std::vector<Light> light_;
};

}  // namespace tetrazoom
