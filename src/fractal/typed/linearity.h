// How far one step of a reference holds for its neighbours, from bounds on each operation's derivatives.
#pragma once

#include "language/evaluator.h"

namespace tetrazoom {

/// For z and the point within t of the reference's.
struct Linearity {
  /// The step is linear to within curvature·t².
  Wide curvature;
  /// ln of the t up to which no orbit is across a cut, a fold or a pole.
  double logReach;
  /// The step's own rounding error, in units of that of 1.
  Wide noise;
};

class LinearityBounds {
 public:
  /// For a term of kReferenceZ and kAnchor.
  LinearityBounds(const Program& program, Term step, Term test);
  /// `rough` has the same slots as `exact`.
  [[nodiscard]] Linearity of(const Evaluator<Wide>& rough, const Evaluator<BigComplex>& exact);

 private:
  /// Of one node's value: its size, its changes of first and second order, and its rounding.
  struct Bounds {
    Wide size, first, second, noise;
  };
  [[nodiscard]] Bounds boundsOf(Term term, const Wide& size) const;

  const Program& program_;
  Term step_;
  std::vector<int> parts_;
  /// By node.
  std::vector<Bounds> bounds_;
};

}  // namespace tetrazoom
