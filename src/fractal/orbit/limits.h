// What a rule asks of an orbit before it counts as settled.
#pragma once

#include "fractal/depth/big_orbit.h"
#include "fractal/orbit/trail.h"

namespace tetrazoom {

inline constexpr int kLongestSingularOrbit = 100000;

/// The orbit of the singular value on a dynamic plane. If there is an attracting cycle, it finds it.
struct SingularOrbit {
  /// `bits` resolves the points in view.
  SingularOrbit(const OrbitRule& rule, int bits, const Cancel& cancel);
  SingularOrbit() = default;

  /// It was followed for long, and neither escaped nor settled: as beside a Siegel disc.
  [[nodiscard]] bool wanders() const;

  /// From v₀ = 0.
  BudgetedVector<Wide> values;
  /// The last value is on an attracting cycle.
  bool settles = false;
  /// ln of the most that any stretch of it spreads orbits.
  double rise = 0;
};

/// `singular` counts only on a dynamic plane.
Limits limitsFor(const OrbitRule& rule, const SingularOrbit& singular);

}  // namespace tetrazoom
