// A typed formula's terms, for one value of each parameter.
#pragma once

#include "fractal/rule.h"
#include "language/evaluator.h"
#include "numeric/linear_map.h"

namespace tetrazoom {

/// The texts have been checked.
struct TypedFormula {
  std::string step;
  /// z₀ on the parameter plane; empty for the critical point that binomialRoot() gives.
  std::string start;
  std::vector<std::string> parameters;
};

struct Expressions {
  /// Without `c`, it is the point.
  Expressions(const TypedFormula& formula, const Parameters& parameters,
              const std::optional<BigComplex>& c = {});
  /// On a dynamic plane, the start is the point.
  explicit Expressions(const OrbitRule& rule);

  Graph graph;
  Term step, start;
};

/// Whether its step is, as that of every built-in formula is.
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

  /// It has the start, and Stage::Step takes a step from what is put in slot kZ.
  [[nodiscard]] Evaluator<Wide> at(const Wide& point) const;
  [[nodiscard]] Evaluator<BigComplex> at(const BigComplex& point, int bits) const;

  const Term step, start;
  const Changes slope, push, startRate;
  /// The slope's own slope.
  const Term curvature;

 private:
  Program program_;
  Evaluator<Wide> constants_;
};

/// Enough for a constant that is used as a double.
inline constexpr int kConstantBits = 512;

}  // namespace tetrazoom
