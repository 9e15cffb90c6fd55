// Pack: several SIMD vectors that act as one number. They hold doubles, or floats in a source file
// that defines TETRAZOOM_FLOAT_LANES first.
// An orbit is one long chain of dependent operations; interleaving vectors keeps the processor busy.

// Highway's guard: this file is included once for each target.
#if defined(TETRAZOOM_PACK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_PACK_INL_H
#undef TETRAZOOM_PACK_INL_H
#else
#define TETRAZOOM_PACK_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "numeric/wide.h"

#if defined(TETRAZOOM_FLOAT_LANES)
#define TETRAZOOM_LANES float_lanes
#define TETRAZOOM_REAL float
#define TETRAZOOM_PACK_VECTORS 2
#else
#define TETRAZOOM_LANES double_lanes
#define TETRAZOOM_REAL double
#define TETRAZOOM_PACK_VECTORS 3
#endif

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

namespace hn = hwy::HWY_NAMESPACE;

using Real = TETRAZOOM_REAL;
inline constexpr bool kFloatLanes = sizeof(Real) == 4;
/// Stands in for 0 where that would give an infinity.
inline constexpr double kTiny = kFloatLanes ? 1e-36 : 1e-300;

using Reals = hn::ScalableTag<Real>;
using Integers = hn::RebindToSigned<Reals>;
using Vector = hn::Vec<Reals>;

inline constexpr size_t kVectorLanes = hn::MaxLanes(Reals());
/// Processors issue fewer of the widest vectors at once, so fewer of those keep them busy.
inline constexpr size_t kPackVectors = HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
                                           ? 1
                                           : TETRAZOOM_PACK_VECTORS - (HWY_MAX_BYTES == 64 ? 1 : 0);
inline constexpr size_t kPackLanes = kVectorLanes * kPackVectors;

/// Runs the statement for each vector `k` of a pack.
#define TETRAZOOM_EACH_VECTOR _Pragma("GCC unroll 8") for (size_t k = 0; k < kPackVectors; ++k)
/// Returns a `Type` whose vector `k` is the expression. As a loop it would take far longer to compile.
#define TETRAZOOM_RETURN_EACH(Type, ...) \
  Type result;                           \
  TETRAZOOM_SET_VECTOR(0, __VA_ARGS__)   \
  TETRAZOOM_SET_VECTOR(1, __VA_ARGS__)   \
  TETRAZOOM_SET_VECTOR(2, __VA_ARGS__)   \
  return result
#define TETRAZOOM_SET_VECTOR(index, ...)                                     \
  if constexpr (constexpr size_t k = (index) % kPackVectors; k == (index)) { \
    result.v[k] = __VA_ARGS__;                                               \
  }

struct Pack {
  Pack() = default;
  HWY_INLINE Pack(double x) {  // NOLINT(google-explicit-constructor): formulas mix packs and constants
    v[0] = hn::Set(Reals(), static_cast<Real>(x));
    v[kPackVectors / 2] = v[0];
    v[kPackVectors - 1] = v[0];
  }
  Vector v[kPackVectors];
};

struct Mask {
  hn::Mask<Reals> v[kPackVectors];
};

// clang-format off
HWY_INLINE Pack operator+(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Pack, hn::Add(a.v[k], b.v[k])); }
HWY_INLINE Pack operator-(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Pack, hn::Sub(a.v[k], b.v[k])); }
HWY_INLINE Pack operator*(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Pack, hn::Mul(a.v[k], b.v[k])); }
HWY_INLINE Pack operator/(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Pack, hn::Div(a.v[k], b.v[k])); }
HWY_INLINE Pack operator-(const Pack& a) { TETRAZOOM_RETURN_EACH(Pack, hn::Neg(a.v[k])); }
HWY_INLINE Pack abs(const Pack& a) { TETRAZOOM_RETURN_EACH(Pack, hn::Abs(a.v[k])); }
HWY_INLINE Pack sqrt(const Pack& a) { TETRAZOOM_RETURN_EACH(Pack, hn::Sqrt(a.v[k])); }
HWY_INLINE Pack floor(const Pack& a) { TETRAZOOM_RETURN_EACH(Pack, hn::Floor(a.v[k])); }
HWY_INLINE Pack min(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Pack, hn::Min(a.v[k], b.v[k])); }
HWY_INLINE Pack max(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Pack, hn::Max(a.v[k], b.v[k])); }
/// a·b + c
HWY_INLINE Pack mulAdd(const Pack& a, const Pack& b, const Pack& c) { TETRAZOOM_RETURN_EACH(Pack, hn::MulAdd(a.v[k], b.v[k], c.v[k])); }
/// c − a·b
HWY_INLINE Pack negMulAdd(const Pack& a, const Pack& b, const Pack& c) { TETRAZOOM_RETURN_EACH(Pack, hn::NegMulAdd(a.v[k], b.v[k], c.v[k])); }

HWY_INLINE Mask operator<(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Mask, hn::Lt(a.v[k], b.v[k])); }
HWY_INLINE Mask operator<=(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Mask, hn::Le(a.v[k], b.v[k])); }
HWY_INLINE Mask operator>(const Pack& a, const Pack& b) { return b < a; }
HWY_INLINE Mask equal(const Pack& a, const Pack& b) { TETRAZOOM_RETURN_EACH(Mask, hn::Eq(a.v[k], b.v[k])); }
HWY_INLINE Mask operator&(const Mask& a, const Mask& b) { TETRAZOOM_RETURN_EACH(Mask, hn::And(a.v[k], b.v[k])); }
HWY_INLINE Mask operator|(const Mask& a, const Mask& b) { TETRAZOOM_RETURN_EACH(Mask, hn::Or(a.v[k], b.v[k])); }
HWY_INLINE Mask operator!(const Mask& a) { TETRAZOOM_RETURN_EACH(Mask, hn::Not(a.v[k])); }
HWY_INLINE Pack select(const Mask& m, const Pack& yes, const Pack& no) { TETRAZOOM_RETURN_EACH(Pack, hn::IfThenElse(m.v[k], yes.v[k], no.v[k])); }

/// first, first + 1, …
HWY_INLINE Pack countFrom(size_t first) { TETRAZOOM_RETURN_EACH(Pack, hn::Add(hn::Iota(Reals(), 0), hn::Set(Reals(), static_cast<Real>(first + k * kVectorLanes)))); }
// clang-format on

template <class Stored>
HWY_INLINE Pack load(const Stored* from) {
  const hn::Rebind<Stored, Reals> stored;
  if constexpr (std::is_same_v<Stored, Real>) {
    TETRAZOOM_RETURN_EACH(Pack, hn::LoadU(stored, from + k * kVectorLanes));
  } else {
    TETRAZOOM_RETURN_EACH(Pack, hn::PromoteTo(Reals(), hn::LoadU(stored, from + k * kVectorLanes)));
  }
}

template <class Stored>
HWY_INLINE void storeVector(Vector vector, Stored* to) {
  const hn::Rebind<Stored, Reals> stored;
  if constexpr (std::is_same_v<Stored, Real>) {
    hn::StoreU(vector, stored, to);
  } else {
    hn::StoreU(hn::DemoteTo(stored, vector), stored, to);
  }
}

template <class Stored>
HWY_INLINE void store(const Pack& a, Stored* to) {
  TETRAZOOM_EACH_VECTOR storeVector(a.v[k], to + k * kVectorLanes);
}

HWY_INLINE bool any(const Mask& m) {
  return !hn::AllFalse(Reals(), hn::Or(hn::Or(m.v[0], m.v[kPackVectors / 2]), m.v[kPackVectors - 1]));
}

HWY_INLINE Mask everyLane() { return equal(0, 0); }
HWY_INLINE Mask noLane() { return equal(0, 1); }

HWY_INLINE size_t countOf(const Mask& m) {
  size_t count = 0;
  TETRAZOOM_EACH_VECTOR count += hn::CountTrue(Reals(), m.v[k]);
  return count;
}

inline constexpr int kFractionBits = kFloatLanes ? 23 : 52;
inline constexpr int kExponentBias = kFloatLanes ? 127 : 1023;
/// Adding this rounds to a whole number and leaves it in the low bits.
inline constexpr double kRounder = 3.0 * (uint64_t{1} << (kFractionBits - 1));

/// floor(log₂ x) for x ≥ 0: −kExponentBias at 0, and finite even for an infinity or NaN.
HWY_INLINE Pack exponentOf(const Pack& x) {
  const hn::RebindToUnsigned<Reals> words;
  const auto rounder = hn::BitCast(words, hn::Set(Reals(), static_cast<Real>(kRounder)));
  Pack biased;
  TETRAZOOM_EACH_VECTOR {
    const auto field = hn::ShiftRight<kFractionBits>(hn::BitCast(words, hn::Abs(x.v[k])));
    biased.v[k] = hn::BitCast(Reals(), hn::Or(field, rounder));
  }
  return biased - (kRounder + kExponentBias);
}

/// |x| / 2^exponentOf(x), from 1 to 2.
HWY_INLINE Pack mantissaOf(const Pack& x) {
  const Vector fraction =
      hn::BitCast(Reals(), hn::Set(Integers(), (hn::TFromD<Integers>{1} << kFractionBits) - 1));
  TETRAZOOM_RETURN_EACH(Pack, hn::Or(hn::And(x.v[k], fraction), hn::Set(Reals(), 1)));
}

/// The greatest power of two up to x ≥ 0; 0 at 0.
HWY_INLINE Pack floorToPowerOfTwo(const Pack& x) {
  TETRAZOOM_RETURN_EACH(Pack, hn::And(x.v[k], hn::Inf(Reals())));
}

/// 2^power for a whole power; 0 where that would underflow.
HWY_INLINE Pack powerOfTwo(const Pack& power) {
  const Pack biased = min(max(power, -kExponentBias), kExponentBias) + (kRounder + kExponentBias);
  TETRAZOOM_RETURN_EACH(
      Pack, hn::BitCast(Reals(), hn::ShiftLeft<kFractionBits>(hn::BitCast(Integers(), biased.v[k]))));
}

// The same operations on plain doubles, for code that is written once for both.
HWY_INLINE double min(double a, double b) { return a < b ? a : b; }
HWY_INLINE double max(double a, double b) { return a > b ? a : b; }
HWY_INLINE double mulAdd(double a, double b, double c) { return a * b + c; }
HWY_INLINE double select(bool condition, double yes, double no) { return condition ? yes : no; }

template <class Number>
HWY_INLINE Number clamp(const Number& x, double low, double high) {
  return min(max(x, Number(low)), Number(high));
}

/// Horner's rule, highest power first.
template <size_t kTerms>
HWY_INLINE Pack polynomial(const Pack& x, const std::array<double, kTerms>& coefficients) {
  Pack sum = coefficients[0];
#pragma GCC unroll 16
  for (size_t i = 1; i < kTerms; ++i) sum = mulAdd(sum, x, coefficients[i]);
  return sum;
}

/// Subnormal numbers are slow, and these are too small to matter.
inline Complex flushed(Complex z) { return std::abs(z.real()) + std::abs(z.imag()) < kTiny * 1e6 ? 0 : z; }

struct ComplexPack {
  ComplexPack() = default;
  HWY_INLINE ComplexPack(const Pack& real, const Pack& imaginary) : re(real), im(imaginary) {}
  // NOLINTBEGIN(google-explicit-constructor)
  HWY_INLINE ComplexPack(Complex z) : re(z.real()), im(z.imag()) {}
  HWY_INLINE ComplexPack(std::complex<float> z) : re(z.real()), im(z.imag()) {}
  // NOLINTEND(google-explicit-constructor)
  Pack re, im;
};

HWY_INLINE ComplexPack operator+(const ComplexPack& a, const ComplexPack& b) {
  return {a.re + b.re, a.im + b.im};
}
HWY_INLINE ComplexPack operator-(const ComplexPack& a, const ComplexPack& b) {
  return {a.re - b.re, a.im - b.im};
}
HWY_INLINE ComplexPack operator*(const ComplexPack& a, const ComplexPack& b) {
  return {negMulAdd(a.im, b.im, a.re * b.re), mulAdd(a.re, b.im, a.im * b.re)};
}
HWY_INLINE ComplexPack mulAdd(const ComplexPack& a, const ComplexPack& b, const ComplexPack& c) {
  return {negMulAdd(a.im, b.im, mulAdd(a.re, b.re, c.re)), mulAdd(a.re, b.im, mulAdd(a.im, b.re, c.im))};
}
HWY_INLINE ComplexPack scaled(const ComplexPack& a, const Pack& factor) {
  return {a.re * factor, a.im * factor};
}
HWY_INLINE Pack squaredSize(const ComplexPack& a) { return mulAdd(a.re, a.re, a.im * a.im); }
/// 1 / a; finite at 0.
HWY_INLINE ComplexPack reciprocal(const ComplexPack& a) {
  return scaled({a.re, -a.im}, Pack(1) / max(squaredSize(a), kTiny));
}
HWY_INLINE ComplexPack select(const Mask& m, const ComplexPack& yes, const ComplexPack& no) {
  return {select(m, yes.re, no.re), select(m, yes.im, no.im)};
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
