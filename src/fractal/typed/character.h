// What a typed formula is like, from trying it at a few points.
#pragma once

#include "fractal/typed/expressions.h"

namespace tetrazoom {

/// Values of c at which nothing holds by chance.
inline constexpr Complex kPlainPlaces[] = {{0.7312, 0.4177}, {1.2893, -0.6541}};

/// As TypedFormula::start has it: 0; where that is a pole or fixed, a critical point if one is known, or 1,
/// or c.
std::string usualStartOf(TypedFormula formula, const Parameters& parameters);

bool dividesByZ(Term term);

/// Whether orbits start at a singular value or just before one, and the step has no cut or jump for them to
/// cross.
bool startsAtSingularity(Expressions& expressions);

/// What a step does far from 0.
struct FarField {
  /// The power of z that it grows as, or 2 if that is less; nothing if escapes are sudden, as after an exp.
  std::optional<double> degree;
  /// As in a TypedFormula.
  std::optional<double> drift;
  /// It takes no large z further out.
  bool leadsBack;
  /// It is bounded, so that orbits go far only from beside an essential singularity, as 0 is for cos(1/z).
  bool escapesAtSingularity;
};
FarField farFieldOf(Expressions& expressions);

}  // namespace tetrazoom
