// Where the orbits of a patch stand when the vector loop takes over.
//
// Neighbouring orbits stay close for most of their length. The patch's centre is iterated alone,
// with a power series for the rest, until the series would err by a small fraction of a point's
// spacing. That is why a deep frame costs about what a shallow one does.
#pragma once

#include "fractal/formula.h"
#include "fractal/reference.h"

namespace tetrazoom {

/// One orbit beside the reference, in numbers that cannot underflow.
struct Walker {
  Wide value, offset;
  Wide nudge;
  Wide derivative;  ///< Of the value, per step of the patch.
  int place = 0;    ///< Its entry in the reference.
  int steps = 0;
  Trail trail{};
  double previous = -kInfinity;
  double dust = 0;
  double threshold = 0;  ///< The level that its next sample must exceed.
};

struct Launch {
  const OrbitRule* rule = nullptr;
  Limits limits;
  const Cancel* cancel = nullptr;
  Patch patch;
  /// The patch's centre on the plane.
  Wide point;
  /// The parameter at the centre.
  Complex parameter;
  /// Null where doubles can carry the rest of each orbit.
  const Reference* reference = nullptr;
  /// The centre's orbit. Its trail does not yet include its value.
  Walker center;
  /// The value over the patch, less the centre's.
  Series spread{};
  /// Change of the nudge per step of the patch.
  Wide nudgeRate;

  [[nodiscard]] const Dynamics& dynamics() const { return *rule->formula->dynamics; }
  /// The parameter plane's v₀ = 0 is no part of the trail.
  [[nodiscard]] bool observes(int steps) const { return steps > 0 || rule->plane == Plane::Dynamic; }
  /// Whether neighbours are far enough apart for floats to give the same relief picture.
  [[nodiscard]] bool fitsFloats() const;
  /// Whether offsets are too small for the vector loop, so that each point starts as a Walker.
  [[nodiscard]] bool startsWide() const {
    return reference != nullptr && observes(center.steps) &&
           center.derivative.exponent() < kSmallestVectorExponent;
  }
};

/// Takes `launch`, set up at the orbit's start, as far as all its points can go together.
void advanceTogether(Launch& launch);

/// The point at `position` steps from the centre, for a launch that startsWide().
Walker walkerAt(const Launch& launch, Complex position);

/// Iterates one point whose offset is too small for the vector loop, by at least one step.
/// Returns true once the loop can take it back, or false if it ended and its sample was added.
bool catchUp(const Launch& launch, Walker& walker, size_t point, Samples& samples);

}  // namespace tetrazoom
