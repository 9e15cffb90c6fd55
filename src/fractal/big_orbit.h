// One orbit in full precision.
#pragma once

#include <vector>

#include "fractal/dynamics.h"
#include "support/cancel.h"
#include "support/memory_budget.h"

namespace tetrazoom {

/// An orbit that has contracted by e³⁶, a double's whole precision, is in an attracting cycle.
inline constexpr double kCertainContraction = 36;

class BigOrbit {
 public:
  /// `bits` resolves the starting point. Fewer are used as the orbit magnifies its errors.
  BigOrbit(const Dynamics& dynamics, BigComplex parameter, BigComplex start, int bits);

  void advance();
  [[nodiscard]] const BigComplex& value() const { return value_; }
  [[nodiscard]] const Wide& rough() const { return rough_; }
  /// ln of the factor by which the orbit has magnified a small change.
  [[nodiscard]] double growth() const { return growth_; }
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

/// The values of an orbit, computed as far as they are asked for.
class OrbitRecord {
 public:
  /// It ends where it is spent, passes `topLevel`, or with `maySettle` is certain to stay.
  OrbitRecord(const Dynamics& dynamics, const BigComplex& parameter, const BigComplex& start, int bits,
              double topLevel, bool maySettle);

  /// The start and up to `steps` further values: at least one.
  std::span<const Wide> values(int steps, const Cancel& cancel);

 private:
  const Dynamics& dynamics_;
  BigOrbit orbit_;
  BudgetedVector<Wide> values_;
  double gain_, topLevel_;
  bool maySettle_, ended_ = false;
};

}  // namespace tetrazoom
