// An orbit with every digit of its values, for any formula that goes deep.
#pragma once

#include <functional>

#include "analysis/traced_orbit.h"
#include "support/cancel.h"

namespace tetrazoom {

class PreciseOrbit {
 public:
  /// The rule must outlive it.
  PreciseOrbit(const OrbitRule& rule, const BigComplex& point, int bits);

  void advance() { advance_(*this); }
  /// Advances up to `index`. False if the orbit is too large before that.
  bool reach(int index, const Cancel& cancel);
  [[nodiscard]] BigComplex gap(int from, int period) const { return values[from + period] - values[from]; }

  std::vector<BigComplex> values;
  TracedOrbit rough{Wide(), LinearMap()};

 private:
  void startBuiltIn(const BigComplex& point, int bits);
  void startTyped(const BigComplex& point, int bits);

  const OrbitRule& rule_;
  std::function<void(PreciseOrbit&)> advance_;
};

}  // namespace tetrazoom
