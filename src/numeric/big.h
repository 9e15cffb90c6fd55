// Complex numbers of any precision. A result has the precision of its more precise operand.
#pragma once

#include <memory>
#include <string>

#include "numeric/wide.h"

namespace tetrazoom {

class BigComplex {
 public:
  BigComplex() : BigComplex(Wide()) {}
  explicit BigComplex(const Wide& value, int bits = 64);
  /// From two plain decimal numbers, keeping every digit.
  static BigComplex fromDecimal(const std::string& real, const std::string& imaginary);
  static BigComplex pi(int bits);

  [[nodiscard]] int bits() const;
  [[nodiscard]] BigComplex withBits(int bits) const;
  [[nodiscard]] Wide wide() const;
  [[nodiscard]] Complex narrow() const { return wide().narrow(); }
  [[nodiscard]] BigComplex real() const;
  [[nodiscard]] BigComplex imag() const;
  [[nodiscard]] BigComplex conj() const;
  /// The fractional parts, in [0, 1], of both coordinates divided by 2^power.
  [[nodiscard]] Complex fractionOver(int64_t power) const;

  /// The real part, rounded to `places` decimal places, without trailing zeros.
  [[nodiscard]] std::string realText(int places) const;
  /// As `a+bi`.
  [[nodiscard]] std::string text(int places) const;

  friend BigComplex operator+(const BigComplex& a, const BigComplex& b);
  friend BigComplex operator-(const BigComplex& a, const BigComplex& b);
  friend BigComplex operator*(const BigComplex& a, const BigComplex& b);
  friend BigComplex operator/(const BigComplex& a, const BigComplex& b);
  friend bool operator==(const BigComplex& a, const BigComplex& b);
  /// Of each part.
  friend BigComplex floor(const BigComplex& z);
  friend BigComplex exp(const BigComplex& w);
  friend BigComplex expm1(const BigComplex& w);
  /// The principal value, with the argument in (−π, π].
  friend BigComplex log(const BigComplex& z);
  /// The principal value, whose real part is not negative.
  friend BigComplex sqrt(const BigComplex& z);
  friend std::pair<BigComplex, BigComplex> sinhAndCosh(const BigComplex& w);

 private:
  struct Value;
  explicit BigComplex(std::shared_ptr<const Value> value) : value_(std::move(value)) {}
  template <class Fill>
  static BigComplex make(int bits, Fill fill);

  std::shared_ptr<const Value> value_;  // Immutable, so copies share it.
};

/// Bits that resolve a length of e^logLength, with a wide margin.
int bitsToResolve(double logLength);
/// Decimal places that resolve a length of e^logLength.
int placesToResolve(double logLength);

}  // namespace tetrazoom
