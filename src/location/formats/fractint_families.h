// Fractint's own types, as pairs of a parameter plane and a dynamic one that share a step.
#pragma once

#include "location/formulas/orbits.h"

namespace tetrazoom {

struct FractintType {
  /// Empty where the family lacks this plane.
  std::string name;
  /// Those of an entry that gives none.
  std::string params = "0", corners = "-2/2/-1.5/1.5";
};

/// Orbits of the first type start at `start` plus p1. Those of the second start at the pixel, and their c is
/// p1. It has one of `power`, `step` and `spelling`.
struct FractintFamily {
  static constexpr const char* kGivenPower = "p2";

  FractintType mandelbrot, julia;
  /// Its step is z to this power, plus c.
  std::string power;
  TypedStep step;
  /// Statements in Fractint's formula language. N is the third of `params`, made whole, and M is one less.
  std::string spelling;
  std::string start = "pixel";
  double squaredBailout = 4;
  /// It tests a part of `last`, and which part depends on its function.
  bool testsBeforeStep = false;
  /// N picks among steps, of which `spelling` is that for −2 to 1.
  bool hasDegree = false;
};

/// Null for a type that is in none.
const FractintFamily* familyOf(const std::string& type);
/// With the program's usual values for a type that is in no family.
FractintType fractintTypeNamed(const std::string& type);

}  // namespace tetrazoom
