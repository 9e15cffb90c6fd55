// What a Neighborhood does for a typed formula.
#pragma once

#include "analysis/traced_orbit.h"
#include "fractal/typed/references.h"

namespace tetrazoom {

class TypedNeighborhood {
 public:
  /// With 0 bits, doubles serve.
  TypedNeighborhood(const OrbitRule& rule, const BigComplex& center, int bits, int longest,
                    const Cancel& cancel);

  [[nodiscard]] TracedOrbit orbitOf(const Wide& offset, int steps, double logRate) const;

 private:
  /// The first values of an orbit, for as long as it is too near to the centre's for doubles.
  [[nodiscard]] std::vector<Wide> valuesBeside(const Wide& offset, int steps) const;

  const OrbitRule& rule_;
  Wide center_;
  Programs programs_;
  std::optional<TypedReferences> all_;
};

}  // namespace tetrazoom
