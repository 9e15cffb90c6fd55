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
    /// Which of Programs::falls is tiny where its real part is far below 0, and far above; or −1.
    int low = -1, high = -1;
  };

  Program program;
  Result start, step;
  /// z before the step.
  int before;
  /// The slope; if the step is not holomorphic, what becomes of the probe.
  int spread;
  /// For light: the gradient of ln|slope| on the patch, conjugated.
  int bend;
  /// The argument of the first of Programs::falls, or 0.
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
  /// Each term that, once it has fallen to 0, leaves nothing of z in the step: an exp, or as in tan z the
  /// inverse of one that has risen.
  std::vector<Term> falls;
};

}  // namespace tetrazoom
