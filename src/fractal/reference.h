// The reference orbit of a deep zoom, and a table that leaps over stretches where it acts linearly.
//
// Entries from 0 hold the singular orbit, which starts at v = 0 and onto which other orbits rebase.
// On the parameter plane that is the anchor's own orbit; on the dynamic plane the anchor's follows it.
#pragma once

#include <vector>

#include "fractal/dynamics.h"
#include "fractal/trail.h"
#include "support/cancel.h"

namespace tetrazoom {

/// An offset below 2 to this power is carried as a Wide, not in the vector loop.
inline constexpr int kSmallestVectorExponent = -450;

/// Iterates in full precision. Near a repelling cycle it reuses the step of one period before.
class BigOrbit {
 public:
  /// `bits` resolves the starting point. Fewer are used as the orbit magnifies its errors.
  BigOrbit(const Dynamics& dynamics, BigComplex parameter, BigComplex start, int bits);

  void advance();
  [[nodiscard]] const BigComplex& value() const { return value_; }
  /// ln of the factor by which the orbit has magnified a small change.
  [[nodiscard]] double growth() const { return growth_; }

 private:
  struct Step {
    Complex roughly;
    BigComplex from, to;
  };
  const Dynamics& dynamics_;
  BigComplex parameter_, value_;
  int bits_;
  double growth_ = 0;
  size_t steps_ = 0;
  std::vector<Step> recent_;
};

class Reference {
 public:
  struct Request {
    const OrbitRule& rule;
    const Limits& limits;
    BigComplex parameter;
    BigComplex anchor;
    int bits;
    int iterations;
  };
  /// offset ← slope·offset + push·nudge over `length` steps, for exponents up to the two bounds.
  struct Leap {
    Wide slope, push;
    int64_t offsetBound, nudgeBound;
    int length;
  };

  Reference(const Request& request, const Cancel& cancel);

  /// The longest leap from `place` of at most `most` steps, or null.
  [[nodiscard]] const Leap* leap(int place, int64_t offsetExponent, int64_t nudgeExponent, int most) const;
  [[nodiscard]] bool isLast(int place) const { return place == singularEnd || place == anchorEnd; }

  std::vector<Wide> values;
  std::vector<double> real, imaginary;  ///< The values again, for gathering.
  std::vector<double> growth;           ///< Running sum of level + gain.
  std::vector<Trail> trails;            ///< After observing each entry.
  int singularEnd = 0, anchorStart = 0, anchorEnd = 0;
  /// Whether the singular orbit can magnify an offset that a double has lost into one that matters.
  bool magnifiesLostOffsets = false;

 private:
  void append(const Request& request, const BigComplex& start, const Cancel& cancel);
  void buildLeaps(const Request& request);

  std::vector<std::vector<Leap>> leaps_;  // leaps_[k][i] starts at entry i·2^k.
};

}  // namespace tetrazoom
