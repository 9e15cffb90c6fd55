// The table of formulas. Each lives in one file under formulas/ and has one row in formulas/table.inc.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fractal/rule.h"

namespace tetrazoom {

class Dynamics;
struct Launch;

struct Overview {
  const char* center;
  const char* radius;
};

struct Formula {
  std::string_view name;
  /// Absent (null) for a formula that has only a dynamic plane.
  Overview parameterView;
  Overview dynamicView;
  /// For a formula without a `c` of the user's: the map's own parameter.
  double fixedParameter = 0;
  bool takesRoots = false;
  bool hasCycleTest = false;
  /// Relief gives the second colour to the first fall below 1 / bailout: there are no basins.
  bool marksFalls = false;
  /// `run` takes launches in floats for relief.
  bool hasFloatRelief = false;
  /// Null for a formula that is iterated only in doubles, which limits its depth.
  const Dynamics* dynamics = nullptr;
  /// Iterates `points` on the best SIMD target and appends to `samples`.
  void (*run)(const Launch& launch, const Points& points, Samples& samples) = nullptr;

  [[nodiscard]] bool takesC() const { return parameterView.center != nullptr; }
  /// The parameter of its Dynamics for the user's `c`: as a double, or with a margin beyond `bits`.
  [[nodiscard]] Complex parameter(const Wide& c) const;
  [[nodiscard]] BigComplex parameter(const BigComplex& c, int bits) const;
};

const Formula* findFormula(std::string_view name);
std::vector<std::string> formulaNames();

/// The least that `iterations: auto` takes, where neighbouring points are e^logSpacing apart.
int leastIterations(const OrbitRule& rule, double logSpacing);

}  // namespace tetrazoom
