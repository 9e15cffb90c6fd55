// A typed formula's terms, for one value of each parameter.
#pragma once

#include <utility>

#include "fractal/rule.h"
#include "language/evaluator.h"
#include "language/parser.h"
#include "numeric/linear_map.h"

namespace tetrazoom {

/// How a picture tells apart the fixed points that orbits arrive at.
struct Convergence {
  /// On the palette. It is continuous, so a point that moves keeps about its colour, in every tile and frame.
  [[nodiscard]] double turnsAt(Complex z) const {
    return gradient.real() * z.real() + gradient.imag() * z.imag() + offset;
  }

  /// With only one, the colour goes by the steps too.
  bool hasSeveral = false;
  bool hasMultipleRoot = false;
  /// The least distance between two of them, or 1 if that is less.
  double scale = 1;
  Complex gradient = {0.17, 0.11};
  double offset = 0;
};

/// docs/formulas.md has the meaning of each text.
struct TypedFormula {
  std::string step;
  /// z₀ on the parameter plane; empty for the critical point that binomialRoot() gives.
  std::string start;
  /// Either may be empty.
  std::string setup, escape;
  std::vector<std::string> parameters;
  /// Far out, a step adds about this power of z, and so an orbit would take for ever to reach its bailout.
  std::optional<double> drift;
  /// If it is there, pictures colour its attractors unless they are told not to.
  std::optional<Convergence> convergence;
  /// An orbit of its parameter plane that lingers beside an attracting cycle may be taken to end there.
  bool reachesAnyCycle = false;
};

/// A value that each step hands on to the next, beside z.
struct Memory {
  std::string name;
  Term start, next;
};

struct Expressions {
  /// Without `c`, it is the point. Throws FormulaError.
  Expressions(const TypedFormula& formula, const Parameters& parameters,
              const std::optional<BigComplex>& c = {}, Plane plane = Plane::Parameter);
  explicit Expressions(const OrbitRule& rule);

  /// Whether orbits that start close together move by turns and scales alone.
  [[nodiscard]] bool isHolomorphic() const {
    return step.node().isHolomorphic && start.node().isHolomorphic && !memory;
  }
  /// As in a Formula.
  [[nodiscard]] std::string whyShallow() const;

  Graph graph;
  Term step, start;
  std::optional<Memory> memory;
  /// Of the z before a step: a condition that holds if the orbit escapes with that step.
  std::optional<Term> escape;
  bool takesC = false;
  /// The setup has a part in z₀.
  bool setsStart = false;
  /// As in Statements.
  std::string approximate;
  bool hasAmbiguousAbs = false;

 private:
  Statements parse(const char* key, const std::string& text, const Names& names);
  Names runSetup(const TypedFormula& formula, Names names, Plane plane);
  /// Returns the names as the step leaves them.
  Names readStep(const std::string& text, Names names, bool hasOwnZprev);

  /// Those that still stand for c.
  std::set<std::string> namesOfC_ = {"c", "pixel"};
};

/// Whether its step and start are, without any jump, as those of every built-in formula are.
bool isHolomorphic(const OrbitRule& rule);

/// The critical point of a step whose slope is a sum of two powers of z, as that of z² + c/z² is.
std::optional<Term> binomialRoot(Term step);

/// A step and its derivatives on single numbers.
class SingleSteps {
 public:
  explicit SingleSteps(Expressions& expressions);
  SingleSteps(const SingleSteps&) = delete;
  SingleSteps& operator=(const SingleSteps&) = delete;

  /// A derivative, as the changes for a step right and a step up.
  struct Changes {
    /// Of `term`, as z or as the point moves.
    Changes(Term term, Input by);
    Term right, up;
    bool isHolomorphic;

    [[nodiscard]] LinearMap in(const Evaluator<Wide>& values) const {
      return isHolomorphic ? LinearMap{values[right]} : LinearMap::taking(values[right], values[up]);
    }
  };

  /// It has the start, also in slot kZ, and Stage::Step takes a step from what is there.
  [[nodiscard]] Evaluator<Wide> at(const Wide& point) const;
  [[nodiscard]] Evaluator<BigComplex> at(const BigComplex& point, int bits) const;

  /// Takes a step, and goes on from its result. The derivatives are then those of that step.
  template <class Number>
  void advance(Evaluator<Number>& values) const {
    values.run(Stage::Step);
    const Number next = std::as_const(values)[step];
    if (memory) values[kMemory] = std::as_const(values)[memory->next];
    values[kZ] = next;
  }

  const Term step, start;
  const std::optional<Memory> memory;
  const Changes slope, push, startRate;
  /// The slope's own slope.
  const Term curvature;

 private:
  template <class Number>
  [[nodiscard]] Evaluator<Number> started(Evaluator<Number> values, const Number& point) const;

  Program program_;
  Evaluator<Wide> constants_;
};

/// Enough for a constant that is used as a double.
inline constexpr int kConstantBits = 512;

}  // namespace tetrazoom
