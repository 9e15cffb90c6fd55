// A power series in t, cut after a fixed number of terms, whose size neither overflows nor underflows.
#pragma once

#include <array>

#include "numeric/wide.h"

namespace tetrazoom {

class Series {
 public:
  static constexpr size_t kTerms = 9;
  using Terms = std::array<Complex, kTerms>;

  Series() = default;
  /// The terms times 2^exponent.
  explicit Series(const Terms& terms, int64_t exponent = 0);
  /// slope·t
  static Series line(const Wide& slope) { return Series({0, slope.mantissa()}, slope.exponent()); }

  [[nodiscard]] Wide operator[](size_t power) const { return {terms_[power], exponent_}; }
  /// The terms over 2^exponent, as doubles.
  [[nodiscard]] Terms over(int64_t exponent) const;
  /// A bound on the terms from t^first on, for |t| ≤ 1.
  [[nodiscard]] Wide bound(size_t first = 0) const;
  /// The series of t/2.
  [[nodiscard]] Series halved() const;

  friend Series operator+(const Series& a, const Series& b);
  friend Series operator+(const Series& a, const Wide& constant) {
    return a + Series({constant.mantissa()}, constant.exponent());
  }
  friend Series operator*(const Series& a, const Series& b);
  friend Series operator*(const Wide& factor, const Series& a);
  /// For a series without a constant term.
  friend Series expm1(const Series& a);
  friend Series log1p(const Series& a);

 private:
  Terms terms_{};
  /// 0 wherever the terms fit doubles with room to spare, so that most sums need no scaling.
  int64_t exponent_ = Wide::kZeroExponent;
};

}  // namespace tetrazoom
