// A rule's typed formula, compiled for the lanes and for references.
#pragma once

#include "fractal/typed/expressions.h"

namespace tetrazoom {

/// A program for the lanes, and the slots of its results.
struct LaneProgram {
  struct Result {
    int value, rateX, rateY;
    /// Only beside a reference.
    int offset;
  };
  /// The argument of an exp, or of a sinh or cosh, which grow to both sides.
  struct Exponent {
    int slot;
    bool isTwoSided;
  };

  Program program;
  Result start, step;
  /// z before the step.
  int before;
  /// The slope; if the step is not holomorphic, what becomes of the probe.
  int spread;
  /// For light: the gradient of ln|slope| on the patch, conjugated.
  int bend;
  /// The argument of Programs::fall, or 0.
  int fall;
  std::vector<Exponent> exponents;
};

class Programs {
 public:
  explicit Programs(const OrbitRule& rule);

  Expressions expressions;
  const SingleSteps single;
  const bool isHolomorphic;
  LaneProgram plain, beside;
  /// Of `plain`.
  std::optional<Evaluator<Wide>> constants;

  // Terms of a reference, in the program `beside`:
  Term referenceStart, referenceStep;
  SingleSteps::Changes referenceSlope, referencePush;
  /// An exp that, once it has fallen to 0, leaves nothing of z in the step.
  std::optional<Term> fall;
  /// An inverse that does the same where that exp has risen instead, as in tan z.
  std::optional<Term> rise;
};

}  // namespace tetrazoom
