// Another program's built-in formulas, as typed ones.
#pragma once

#include "location/location.h"

namespace tetrazoom {

/// As the keys of a scene.
struct TypedStep {
  std::string formula, setup, escape;
};

/// Those that several programs have.
namespace steps {
inline const TypedStep kLambda{"c*z*(1 - z)"};
inline const TypedStep kMagnet{"((z^2 + c - 1)/(2z + c - 2))^2"};
inline const TypedStep kMagnet2{
    "k = (c - 1)*(c - 2); ((z^3 + 3(c - 1)*z + k)/(3z^2 + 3(c - 2)*z + k + 1))^2"};
inline const TypedStep kBarnsley1{"(re(z) < 0 ? z + 1 : z - 1)*c"};
inline const TypedStep kBarnsley3{"z^2 - 1 + (re(z) > 0 ? 0 : c*re(z))"};
inline const TypedStep kSpider{"z = z^2 + w; w = w/2 + z", "w = c"};
/// z^power + c
TypedStep ofPower(const std::string& power);
TypedStep ofNewton(int degree);
}  // namespace steps

/// Numbers are as the scene is to have them. In the texts, `pixel` is the point after `plane`.
struct Orbits {
  TypedStep step;
  /// What a pixel stands for, as "1/pixel".
  std::string plane = "pixel";
  /// Empty for 0.
  std::string start;
  /// Orbits start at the pixel, and this is their c; or else c is `parameter`.
  std::optional<BigComplex> c;
  std::string parameter = "pixel";
};

/// It has a `type` where that draws the same.
void setOrbits(const Orbits& orbits, Location& location);

/// For a program that never tests z₀, as a scene does. The location must have its view and its formula.
void setUntestedBailout(double bailout, Location& location);

/// With every digit, and in brackets unless it is a plain number.
std::string factorText(const BigComplex& number);
/// `text` + `number`, or `text` alone for 0.
std::string plusNumber(const std::string& text, const BigComplex& number);

}  // namespace tetrazoom
