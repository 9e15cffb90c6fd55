// One orbit in full precision.
#pragma once

#include <bit>
#include <vector>

#include "fractal/depth/dynamics.h"
#include "support/cancel.h"
#include "support/memory_budget.h"

namespace tetrazoom {

/// An orbit that has contracted by e³⁶, a double's whole precision, is in an attracting cycle.
inline constexpr double kCertainContraction = 36;

/// Lengths go by doublings, so that a limit that grows with the depth needs few of them.
inline int64_t referenceLengthFor(int64_t iterations) {
  return static_cast<int64_t>(std::bit_ceil(static_cast<uint64_t>(iterations)));
}

class BigOrbit {
 public:
  /// `bits` resolves the starting point. Fewer are used as the orbit magnifies its errors.
  BigOrbit(const Dynamics& dynamics, BigComplex parameter, BigComplex start, int bits);

  /// The orbit of a point on the rule's plane.
  static BigOrbit of(const OrbitRule& rule, const BigComplex& point, int bits);

  void advance();
  [[nodiscard]] const BigComplex& value() const { return value_; }
  [[nodiscard]] const Wide& rough() const { return rough_; }
  /// ln of the factor by which the orbit has magnified a small change.
  [[nodiscard]] double growth() const { return growth_; }
  /// ln of the slope at the present value.
  [[nodiscard]] double logSlope() const { return dynamics_.logSlope(dynamics_.level(rough_), gain_); }
  /// Whether the growth has used up the precision. Every orbit in view has then long since left this one.
  [[nodiscard]] bool isSpent() const { return growth_ > (bits_ - 32) * kLn2; }

 private:
  struct Step {
    Complex roughly;
    BigComplex from, to;
  };
  [[nodiscard]] int bitsForStep() const;
  [[nodiscard]] BigComplex stepFrom(const BigComplex& from);

  const Dynamics& dynamics_;
  BigComplex parameter_, roundedParameter_, value_;
  Wide rough_;
  int bits_;
  double gain_, growth_ = 0;
  /// Near a repelling cycle, the step of one period before may be a short cut.
  std::vector<Step> recent_;
  size_t steps_ = 0;
  bool hasShortCut_ = true;
};

/// The orbit of a point that others are followed beside.
class AnchorOrbit {
 public:
  /// It ends where it is spent, passes `topLevel`, or with `maySettle` is certain to stay.
  AnchorOrbit(const OrbitRule& rule, const BigComplex& point, int bits, double topLevel, bool maySettle);

  void advance();
  [[nodiscard]] const Wide& value() const { return orbit_.rough(); }
  /// Never before its first step.
  [[nodiscard]] bool hasEnded() const { return hasEnded_; }

 private:
  const Dynamics& dynamics_;
  BigOrbit orbit_;
  double topLevel_;
  bool maySettle_, hasEnded_ = false;
};

}  // namespace tetrazoom
