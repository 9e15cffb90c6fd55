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
    /// The memory's value and rates.
    std::array<int, 3> memory;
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
  int slope;
  int memoryProbe;
  /// Expressions::escape, its margin, and the gradient of that on the patch.
  int passes, margin, marginRate;
  /// Terms that only shade. Each is 0 unless the rule needs it.
  enum Shape : uint8_t {
    kBend,          ///< The gradient of ln|slope| on the patch, conjugated.
    kExponent,      ///< The argument w of the step's leading exp.
    kExponentRate,  ///< Its derivative by the step of the patch.
    kFallFactor,    ///< Where the slope has terms without that exp: the factor of e^w in it.
    kFallBend,      ///< kBend for that term of the slope alone.
    kTraced,        ///< The w of sums, its derivative by the step of the patch, and z.
    kTracedRate,
    kTracedZ,
    kShapes
  };
  std::array<int, kShapes> shape;
  /// What the orbit's derivative is divided by to give its halo; it depends on the point alone.
  int haloUnit;
  /// The slope's own slope, only in Programs::search.
  int curvature;
  std::vector<Exponent> exponents;
};

class Programs {
 public:
  explicit Programs(const OrbitRule& rule);

  Expressions expressions;
  const SingleSteps single;
  /// Otherwise the lanes follow a rate in each direction of the patch.
  const bool isHolomorphic;
  const bool hasMemory, hasTest;
  /// The step has an exp of z; and it has other terms of z beside that.
  bool hasExponent = false, hidesFalls = false;
  /// `search` is only for a holomorphic formula, and `beside` for one without a memory.
  LaneProgram plain, beside, search;
  /// Of `plain`, and of `search`.
  std::optional<Evaluator<Wide>> constants, searchConstants;

  // Terms of a reference, in the program `beside`:
  Term referenceStart, referenceStep, referencePasses;
  SingleSteps::Changes referenceSlope, referencePush;
  /// Each term that, once it has fallen to 0, leaves nothing of z in the step: an exp, or as in tan z the
  /// inverse of one that has risen.
  std::vector<Term> falls;
};

}  // namespace tetrazoom
