// One run of the lanes on a typed formula.
#pragma once

#include "fractal/orbit/trail.h"
#include "fractal/typed/references.h"

namespace tetrazoom {

struct TypedLaunch {
  /// The part of the points' spacing by which one rounding or BLA may move an orbit.
  [[nodiscard]] double tolerance() const { return lostTolerance() / (isRetry ? 1e4 : 16); }
  /// An orbit is *lost* among its neighbours once all of them have moved it by this part.
  /// With a memory none is, since there are no references to do better.
  [[nodiscard]] double lostTolerance() const {
    if (programs.hasMemory) return 1e30;
    return rule.detail == Detail::Relief ? 3e-2 : 3e-5;
  }
  /// It is glitched once its error has then grown to this part of its value.
  [[nodiscard]] double harmlessError() const { return rule.detail == Detail::Relief ? 1e-4 : 1e-7; }

  const OrbitRule& rule;
  const Programs& programs;
  const Limits& limits;
  const Cancel* cancel;
  /// Its centre is counted from the references' anchor.
  Patch patch;
  /// The patch's centre on the plane.
  Wide point;
  /// Null where plain numbers are to carry each orbit to its end.
  const TypedReferences* references = nullptr;
  /// Orbits start beside the anchor's. Otherwise the references serve only for their sources.
  bool startsBeside = false;
  /// These orbits were glitched before, perhaps by many roundings that each seemed small.
  bool isRetry = false;
  /// As in a TypedState, after the steps that the orbits have shared.
  double certainty = 0, mostCertainty = 0;
};

}  // namespace tetrazoom
