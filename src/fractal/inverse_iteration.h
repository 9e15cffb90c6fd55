// The Julia set of z² + c as the preimages ±√(z − c) of −β, where β is the more repelling fixed point.
#pragma once

#include <functional>

#include "numeric/wide.h"
#include "support/cancel.h"

namespace tetrazoom {

struct InverseIteration {
  enum class Method : uint8_t {
    None,
    Random,      ///< One seeded walk of `limit` points.
    Tree,        ///< Every preimage down to depth `limit`.
    Hits,        ///< The tree, cut where a cell has been hit `limit` times.
    Derivative,  ///< The tree, cut where the derivative passes `limit`.
  };

  [[nodiscard]] double defaultLimit() const;
  [[nodiscard]] double greatestLimit() const;

  /// Calls `plot` with each point. `cellSize` gives the hit table's grid around a point.
  void trace(Complex c, const std::function<double(Complex)>& cellSize,
             const std::function<void(Complex)>& plot, const Cancel& cancel) const;

  Method method = Method::None;
  double limit = 0;
  uint64_t seed = 1;
};

}  // namespace tetrazoom
