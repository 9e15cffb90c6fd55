// Complex exp and Log on packs.
//
// exp is fused: one reduction by ln 2 and one by π feed three short polynomials (Chebyshev fits).
// Relative to |e^w| its error is below 2⁻⁵⁰ + 2⁻⁵²·|w|; the second term is what rounding w costs anyway.
// In floats the bound is 2⁻¹⁹ + 2⁻²³·|w|.

#if defined(TETRAZOOM_COMPLEX_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_COMPLEX_MATH_INL_H
#undef TETRAZOOM_COMPLEX_MATH_INL_H
#else
#define TETRAZOOM_COMPLEX_MATH_INL_H
#endif

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "numeric/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// What exp needs to know of a number type.
template <class Number>
struct ExpConstants;

template <>
struct ExpConstants<double> {
  /// Re w is held between these, so that results and their squares stay finite.
  static constexpr double kLowestPower = -600, kHighestPower = kHighestDoublePower;
  /// Beyond this the type no longer holds a phase; any bounded one will do.
  static constexpr double kWidestAngle = 0x1p48;
  /// What rounding takes from ln 2 and from π.
  static constexpr double kLn2Rest = 2.3190468138462996e-17, kPiRest = 1.2246467991473532e-16;
  static constexpr std::array kGrowth = {
      2.510038319586702e-08,  2.7620085455018414e-07, 2.7557268464831627e-06, 2.4801521302241082e-05,
      0.00019841269863050506, 0.001388888891720967,   0.008333333333330063,   0.041666666666624136,
      0.16666666666666669,    0.5000000000000001};
  static constexpr std::array kSine = {
      2.7314416044511317e-15, -7.643970043159373e-13,  1.6058977304519656e-10, -2.5052107616873647e-08,
      2.7557319219162273e-06, -0.00019841269841254971, 0.008333333333333316,   -0.16666666666666666};
  static constexpr std::array kCosine = {
      4.6276699938686266e-14, -1.1464689405216745e-11, 2.0876630852372567e-09, -2.755731776708839e-07,
      2.480158729244439e-05,  -0.0013888888888860702,  0.04166666666666634,    -0.5};
};

template <>
struct ExpConstants<float> {
  static constexpr double kLowestPower = -36, kHighestPower = 34;
  static constexpr double kWidestAngle = 0x1p21;
  /// Both are less than what rounding takes from w.
  static constexpr double kLn2Rest = 0, kPiRest = 0;
  static constexpr std::array kGrowth = {0.00139261818, 0.00836317763, 0.0416665546, 0.16666577, 0.5};
  static constexpr std::array kSine = {2.63472766e-06, -0.000198227306, 0.00833324207, -0.16666666};
  static constexpr std::array kCosine = {2.34757731e-05, -0.00138686011, 0.0416656684, -0.499999923};
};

/// e^w = scale · (1 + growth) · (1 + cosineLessOne + i·sine). For small w, scale is 1.
struct ExpParts {
  Pack scale, growth, cosineLessOne, sine;

  [[nodiscard]] HWY_INLINE ComplexPack value() const {
    const Pack size = mulAdd(scale, growth, scale);
    return {mulAdd(size, cosineLessOne, size), size * sine};
  }
  /// e^w − 1 without cancellation, for |w| < 0.34.
  [[nodiscard]] HWY_INLINE ComplexPack lessOne() const {
    return {mulAdd(growth, cosineLessOne, growth + cosineLessOne), mulAdd(growth, sine, sine)};
  }
};

HWY_INLINE ExpParts expParts(const ComplexPack& w) {
  using Type = ExpConstants<Real>;
  const Pack x = clamp(w.re, Type::kLowestPower, Type::kHighestPower);
  const Pack y = clamp(w.im, -Type::kWidestAngle, Type::kWidestAngle);
  const Pack twosBits = mulAdd(x, 1 / kLn2, kRounder + kExponentBias);
  const Pack halfTurnsBits = mulAdd(y, 1 / kPi, kRounder);
  const Pack twos = twosBits - (kRounder + kExponentBias);
  const Pack halfTurns = halfTurnsBits - kRounder;
  Pack r = negMulAdd(twos, kLn2, x);
  Pack angle = negMulAdd(halfTurns, kPi, y);
  if constexpr (Type::kPiRest != 0) {
    r = negMulAdd(twos, Type::kLn2Rest, r);
    angle = negMulAdd(halfTurns, Type::kPiRest, angle);
  }
  const Pack square = angle * angle;

  ExpParts parts;
  parts.growth = mulAdd(polynomial(r, Type::kGrowth), r * r, r);
  parts.sine = mulAdd(polynomial(square, Type::kSine), square * angle, angle);
  parts.cosineLessOne = polynomial(square, Type::kCosine) * square;
  TETRAZOOM_EACH_VECTOR {
    const auto power = hn::ShiftLeft<kFractionBits>(hn::BitCast(Integers(), twosBits.v[k]));
    const auto sign = hn::ShiftLeft<8 * sizeof(Real) - 1>(hn::BitCast(Integers(), halfTurnsBits.v[k]));
    parts.scale.v[k] = hn::BitCast(Reals(), hn::Or(power, sign));
  }
  return parts;
}

HWY_INLINE ComplexPack exp(const ComplexPack& w) { return expParts(w).value(); }

/// ln x; finite at 0.
HWY_INLINE Pack log(const Pack& x) {
  const Pack positive = max(x, kTiny);
  TETRAZOOM_RETURN_EACH(Pack, hn::Log(Reals(), positive.v[k]));
}

/// ln x to within 1e-4, and continuous; finite at 0.
HWY_INLINE Pack roughLog(const Pack& x) {
  // ln(1 + u) on [0, 1], exact at both ends.
  constexpr std::array kRest = {-0.0569286, 0.222631, -0.4698039, 0.9972486805599453};
  const Pack positive = clamp(x, kTiny, 1 / kTiny);
  const Pack u = mantissaOf(positive) - 1;
  return mulAdd(exponentOf(positive), kLn2, polynomial(u, kRest) * u);
}

/// e^x
HWY_INLINE Pack exp(const Pack& x) {
  const ExpParts parts = expParts({x, 0});
  return mulAdd(parts.scale, parts.growth, parts.scale);
}

/// Arg z in (−π, π]: both sides of zero count as the upper side of the cut.
HWY_INLINE Pack arg(const ComplexPack& z) {
  const Pack across = abs(z.re), up = abs(z.im);
  const Pack ratio = min(across, up) / max(max(across, up), kTiny);
  Pack angle;
  TETRAZOOM_EACH_VECTOR angle.v[k] = hn::Atan(Reals(), ratio.v[k]);
  angle = select(up > across, Pack(kPi / 2) - angle, angle);
  angle = select(z.re < 0, Pack(kPi) - angle, angle);
  return select(z.im < 0, -angle, angle);
}

/// z / |z|, or 1 at 0.
HWY_INLINE ComplexPack unitOf(const ComplexPack& z) {
  const Pack size = squaredSize(z);
  return select(size > kTiny, scaled(z, Pack(1) / sqrt(max(size, kTiny))), Complex(1));
}

HWY_INLINE ComplexPack log(const ComplexPack& z) { return {log(squaredSize(z)) * 0.5, arg(z)}; }

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
