// A complex number with a double's 53 bits and an exponent that neither overflows nor underflows.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>
#include <string>

namespace tetrazoom {

using Complex = std::complex<double>;

inline constexpr double kLn2 = std::numbers::ln2;
inline constexpr double kLn10 = std::numbers::ln10;
inline constexpr double kPi = std::numbers::pi;
/// Points that are turned by this from one to the next cover a disc evenly.
inline constexpr double kGoldenAngle = 2.399963229728653;
inline constexpr double kInfinity = HUGE_VAL;
/// The square of e to this power still fits a double, with room for a factor.
inline constexpr double kHighestDoublePower = 300;

/// |z|², without the square root that std::norm takes and undoes.
inline double squaredSize(Complex z) { return z.real() * z.real() + z.imag() * z.imag(); }

class Wide {
 public:
  static constexpr int64_t kZeroExponent = -(int64_t{1} << 40);

  Wide() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): widening is exact
  [[gnu::always_inline]] Wide(Complex mantissa, int64_t exponent = 0) {
    const double largest = std::max(std::abs(mantissa.real()), std::abs(mantissa.imag()));
    if (largest == 0 || exponent < kZeroExponent / 2) return;
    const auto shift =
        std::min<int64_t>(static_cast<int64_t>(std::bit_cast<uint64_t>(largest) >> 52) - 1023, 1022);
    mantissa_ = mantissa * powerOfTwo(-shift);
    exponent_ = exponent + shift;
  }
  Wide(double real) : Wide(Complex(real)) {}  // NOLINT(google-explicit-constructor)

  /// e^w for any real part.
  static Wide exp(Complex w) {
    if (w.real() < -1e9) return {};
    const double twos = std::abs(w.real()) < 700 ? 0 : std::round(w.real() / kLn2);
    return {std::polar(std::exp(w.real() - twos * kLn2), w.imag()), static_cast<int64_t>(twos)};
  }

  [[nodiscard]] Complex mantissa() const { return mantissa_; }
  /// About log₂ of the size.
  [[nodiscard]] int64_t exponent() const { return exponent_; }
  [[nodiscard]] bool isZero() const { return exponent_ == kZeroExponent; }
  [[nodiscard]] Wide real() const { return {mantissa_.real(), exponent_}; }
  [[nodiscard]] Wide imag() const { return {mantissa_.imag(), exponent_}; }
  [[nodiscard]] Wide conj() const { return {std::conj(mantissa_), exponent_}; }
  /// |z|
  [[nodiscard]] Wide size() const { return {std::sqrt(squaredSize(mantissa_)), exponent_}; }
  /// ln|z|; very negative but finite for 0.
  [[nodiscard]] double logSize() const {
    return (isZero() ? 0 : 0.5 * std::log(squaredSize(mantissa_))) + static_cast<double>(exponent_) * kLn2;
  }
  /// The nearest double: 0 when too small, and near 1e308 when too large.
  [[nodiscard]] Complex narrow() const {
    return exponent_ < -1022 ? 0 : mantissa_ * powerOfTwo(std::min<int64_t>(exponent_, 1022));
  }

  friend Wide operator*(const Wide& a, const Wide& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend Wide operator/(const Wide& a, const Wide& b) {
    if (a.isZero() || b.isZero()) return {};
    return {a.mantissa_ * std::conj(b.mantissa_) / squaredSize(b.mantissa_), a.exponent_ - b.exponent_};
  }
  friend Wide operator+(const Wide& a, const Wide& b) {
    const bool first = a.exponent_ >= b.exponent_;
    const Wide& large = first ? a : b;
    const Wide& small = first ? b : a;
    const int64_t gap = small.exponent_ - large.exponent_;
    return gap < -1000 ? large : Wide(large.mantissa_ + small.mantissa_ * powerOfTwo(gap), large.exponent_);
  }
  friend Wide operator-(const Wide& a) { return {-a.mantissa_, a.exponent_}; }
  friend Wide operator-(const Wide& a, const Wide& b) { return a + -b; }
  friend bool isSmaller(const Wide& a, const Wide& b) {
    if (std::abs(a.exponent_ - b.exponent_) > 60) return a.exponent_ < b.exponent_;
    return squaredSize(a.mantissa_ * powerOfTwo(a.exponent_ - b.exponent_)) < squaredSize(b.mantissa_);
  }

 private:
  static double powerOfTwo(int64_t power) {
    return std::bit_cast<double>(static_cast<uint64_t>(power + 1023) << 52);
  }

  Complex mantissa_ = 0;
  int64_t exponent_ = kZeroExponent;
};

/// e^w − 1 and Log(1 + w), accurate for small w too.
Wide expm1(const Wide& w);
Wide log1p(const Wide& w);

/// e^logValue as decimal text with at most `digits` significant digits: "2.6", "1e-1000".
std::string decimalFromLog(double logValue, int digits);

}  // namespace tetrazoom
