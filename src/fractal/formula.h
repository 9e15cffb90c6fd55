// The table of formulas. Each lives in one file under formulas/ and has one row in formulas/table.inc.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "fractal/rule.h"

namespace tetrazoom {

class Dynamics;
class PlainMap;
class Rays;
struct TypedFormula;

inline constexpr const char* kTypedName = "a typed formula";

struct Overview {
  const char* center;
  const char* radius;
};

/// What an orbit's end says about the shape of the picture there.
enum class Terrain : uint8_t {
  Slopes,   ///< Escape is gradual: the level grows by a factor in each step.
  Petals,   ///< Escape is sudden, and each step's escapes form domes.
  Fingers,  ///< As Petals, but without basins: the second colour marks the first fall below 1 / bailout.
  Roots,    ///< Orbits do not escape; they arrive at roots.
};

/// Each field after `plainMap` is something that a formula may lack.
struct Formula {
  std::string_view name;
  /// For the reference, as "z ← z² + c".
  std::string_view step;
  /// In the formula language, if that can say it; and for one that has no c, with the c that it may be given.
  std::string_view spelling, spellingWithC;
  /// z₀ of the parameter plane, unless it is typed.
  double start = 0;
  /// Absent (null) for a formula that has only a dynamic plane.
  Overview parameterView;
  Overview dynamicView;
  Terrain terrain = Terrain::Slopes;
  /// On slopes, the factor by which a step multiplies a large level.
  double degree = 1;
  /// The steps in one turn of a palette that suit it.
  double usualSpan = 28;
  /// Its map on plain numbers, for the rule's roots and the given c.
  std::unique_ptr<PlainMap> (*plainMap)(const OrbitRule& rule, const BigComplex& c) = nullptr;

  /// A typed formula has this in place of `dynamics`.
  std::shared_ptr<const TypedFormula> typed;
  /// For a typed formula that is kept to the depth of doubles, the cause, as the start of a sentence.
  std::string whyShallow;
  const char* usualBailout = "1e10";
  /// Its patches may have a stretch.
  bool takesStretch = false;
  /// On the parameter plane, the steps from `start` to where its kernel begins to count.
  int leadSteps = 0;
  const Dynamics* dynamics = nullptr;
  /// For a formula without a `c` of the user's: the map's own parameter.
  double fixedParameter = 0;
  bool hasCycleTest = false;
  /// InverseIteration draws its Julia sets.
  bool hasInverseIteration = false;
  /// PlainMap::backward has a second branch.
  bool hasAdjustedBranch = false;
  const Rays* rays = nullptr;
  /// The c at which the cycle of period `bulb` has the given multiplier.
  Complex (*pointInBulb)(int bulb, Complex multiplier) = nullptr;
  /// The greatest `bulb` that it knows.
  int bulbs = 1;

  [[nodiscard]] bool takesC() const { return parameterView.center != nullptr; }
  /// Otherwise it is iterated only in doubles, which limits its depth.
  [[nodiscard]] bool goesDeep() const { return dynamics != nullptr || (typed && whyShallow.empty()); }
  [[nodiscard]] bool takesRoots() const { return terrain == Terrain::Roots; }
  [[nodiscard]] const Overview& overview(Plane plane) const {
    return plane == Plane::Parameter ? parameterView : dynamicView;
  }
  /// The parameter of its Dynamics for the user's `c`: as a double, or with a margin beyond `bits`.
  [[nodiscard]] Complex parameter(const Wide& c) const;
  [[nodiscard]] BigComplex parameter(const BigComplex& c, int bits) const;
};

/// Null if there is none.
std::shared_ptr<const Formula> findFormula(std::string_view name);
/// Of all formulas, or of those that `accepts`.
std::vector<std::string> formulaNames(const std::function<bool(const Formula&)>& accepts = {});

/// The least that `iterations: auto` takes, where neighbouring points are e^logSpacing apart.
int leastIterations(const OrbitRule& rule, double logSpacing);

}  // namespace tetrazoom
