// One run of the lanes on a typed formula.
#pragma once

#include "fractal/trail.h"
#include "fractal/typed/guide.h"

namespace tetrazoom {

struct TypedLaunch {
  /// The part of the points' spacing by which one rounding or leap may move an orbit.
  [[nodiscard]] double tolerance() const { return rule.detail == Detail::Relief ? 4e-3 : 4e-6; }
  /// An orbit is *lost* among its neighbours once all of them have moved it by this part.
  [[nodiscard]] double lostTolerance() const { return 8 * tolerance(); }
  /// It is blurred once its error has then grown to this part of its value.
  [[nodiscard]] double harmlessError() const { return rule.detail == Detail::Relief ? 1e-4 : 1e-7; }
  /// From here on, steps are careful ones.
  [[nodiscard]] double highestPlainLevel() const { return std::min(rule.logBailout - 0.01, 138.0); }

  const OrbitRule& rule;
  const Programs& programs;
  const Limits& limits;
  const Cancel* cancel;
  /// Its centre is counted from the guide's anchor.
  Patch patch;
  /// The patch's centre on the plane.
  Wide point;
  /// Null where plain numbers are to carry each orbit to its end.
  const Guide* guide = nullptr;
  /// Orbits start beside the anchor's. Otherwise the guide serves only for its sources.
  bool startsBeside = false;
};

/// On the best SIMD target. Appends to `samples`, with Outcome::Blurred where these numbers do not do.
void runTyped(const TypedLaunch& launch, const Points& points, Samples& samples);

}  // namespace tetrazoom
