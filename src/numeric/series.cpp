#include "numeric/series.h"

namespace tetrazoom {
namespace {

/// The product of two terms within 2 to plus or minus this power is far from a double's limits.
constexpr int64_t kRoom = 200;

double roughSize(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

double powerOfTwo(int64_t power) { return Wide(1, power).narrow().real(); }

}  // namespace

Series::Series(const Terms& terms, int64_t exponent) : terms_(terms) {
  double size = 0;
  for (const Complex term : terms) size += roughSize(term);
  const int64_t magnitude = Wide(size, exponent).exponent();
  if (magnitude == Wide::kZeroExponent) {
    terms_ = {};
    return;
  }
  exponent_ = std::abs(magnitude) < kRoom ? 0 : magnitude;
  if (exponent_ == exponent) return;
  const double factor = powerOfTwo(exponent - exponent_);
  for (Complex& term : terms_) term *= factor;
}

Series::Terms Series::over(int64_t exponent) const {
  if (exponent == exponent_) return terms_;
  Terms terms = terms_;
  const double factor = powerOfTwo(exponent_ - exponent);
  for (Complex& term : terms) term *= factor;
  return terms;
}

Wide Series::bound(size_t first) const {
  double sum = 0;
  for (size_t k = first; k < kTerms; ++k) sum += roughSize(terms_[k]);
  return {sum, exponent_};
}

Series Series::halved() const {
  Terms terms = terms_;
  double factor = 1;
  for (Complex& term : terms) {
    term *= factor;
    factor /= 2;
  }
  return Series(terms, exponent_);
}

Series operator+(const Series& a, const Series& b) {
  const bool firstIsLarger = a.exponent_ >= b.exponent_;
  const Series& large = firstIsLarger ? a : b;
  const Series& small = firstIsLarger ? b : a;
  if (small.exponent_ - large.exponent_ < -4 * kRoom) return large;
  Series::Terms sum = small.over(large.exponent_);
  for (size_t k = 0; k < Series::kTerms; ++k) sum[k] += large.terms_[k];
  return Series(sum, large.exponent_);
}

Series operator*(const Series& a, const Series& b) {
  Series::Terms product{};
#pragma GCC unroll 9
  for (size_t k = 0; k < Series::kTerms; ++k) {
#pragma GCC unroll 9
    for (size_t j = 0; j <= k; ++j) product[k] += a.terms_[j] * b.terms_[k - j];
  }
  return Series(product, a.exponent_ + b.exponent_);
}

Series operator*(const Wide& factor, const Series& a) {
  const bool fits = std::abs(factor.exponent()) < kRoom;
  const Complex multiple = fits ? factor.narrow() : factor.mantissa();
  Series::Terms product = a.terms_;
  for (Complex& term : product) term *= multiple;
  return Series(product, a.exponent_ + (fits ? 0 : factor.exponent()));
}

// From (exp a)′ = a′·exp a.
Series expm1(const Series& a) {
  if (a.exponent_ < 0) return a;
  const Series::Terms power = a.over(0);
  Series::Terms rate{};
  Series::Terms result{};
#pragma GCC unroll 9
  for (size_t k = 1; k < Series::kTerms; ++k) {
    rate[k] = static_cast<double>(k) * power[k];
    Complex sum = rate[k];
#pragma GCC unroll 9
    for (size_t j = 1; j < k; ++j) sum += rate[j] * result[k - j];
    result[k] = sum * (1 / static_cast<double>(k));
  }
  return Series(result);
}

// From (1 + a)·(log1p a)′ = a′.
Series log1p(const Series& a) {
  if (a.exponent_ < 0) return a;
  const Series::Terms change = a.over(0);
  Series::Terms result{};
  for (size_t k = 1; k < Series::kTerms; ++k) {
    Complex sum = 0;
    for (size_t j = 1; j < k; ++j) sum += static_cast<double>(j) * result[j] * change[k - j];
    result[k] = change[k] - sum / static_cast<double>(k);
  }
  return Series(result);
}

}  // namespace tetrazoom
