// Runs a program on packs of doubles or floats. Each value carries an estimate of its rounding error, which
// is infinite or NaN once anything on the way has left the range that they serve.
#if defined(TETRAZOOM_PLAIN_MACHINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_PLAIN_MACHINE_INL_H
#undef TETRAZOOM_PLAIN_MACHINE_INL_H
#else
#define TETRAZOOM_PLAIN_MACHINE_INL_H
#endif

#include <hwy/aligned_allocator.h>

#include "language/program.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

inline constexpr double kRoundoff = kFloatLanes ? 0x1p-24 : 0x1p-53;
/// Squared sizes within this and its inverse are in range.
inline constexpr double kPlainRange = kFloatLanes ? 1e30 : 1e200;
/// So are powers of e within ± this. Below, the result is that at the limit, with all of it as its error.
inline constexpr double kPlainLevel = kFloatLanes ? 32 : 200;

/// A relative error, in the units below, beyond which a value may be 0 and its logarithm or inverse anything.
inline constexpr double kMostLinearError = 1e-2 / (kRoundoff * kRoundoff);

struct PlainPack {
  ComplexPack value;
  /// Squared, in units of kRoundoff. Errors add as independent ones do.
  Pack error;
};

/// Slots that stay put, and are aligned for vectors.
template <class Number>
class Slots {
 public:
  explicit Slots(const Program& program) : storage_(hwy::AllocateAligned<Real>(program.slots() * kReals)) {
    std::fill_n(storage_.get(), program.slots() * kReals, Real{0});
  }
  [[nodiscard]] Number* data() const { return reinterpret_cast<Number*>(storage_.get()); }
  Number& operator[](int slot) const { return data()[slot]; }

 private:
  static constexpr size_t kReals = sizeof(Number) / sizeof(Real);
  hwy::AlignedFreeUniquePtr<Real[]> storage_;
};

/// The principal root.
HWY_INLINE ComplexPack sqrt(const ComplexPack& z) {
  const Pack larger = sqrt((sqrt(squaredSize(z)) + abs(z.re)) * 0.5);
  const Pack lesser = abs(z.im) / max(larger + larger, kTiny);
  const Pack up = select(z.re < 0, larger, lesser);
  return {select(z.re < 0, lesser, larger), select(z.im < 0, -up, up)};
}

struct HyperbolicPair {
  ComplexPack sine, cosine;
};

/// Of a number whose real part has the size `across` and the sign of that of `w`.
HWY_INLINE HyperbolicPair hyperbolicPair(const ComplexPack& w, const Pack& across) {
  const ExpParts parts = expParts({across, w.im});
  const Pack scale = abs(parts.scale);
  const Pack lessOne = mulAdd(scale, parts.growth, scale - 1);
  const Pack inverse = select(parts.scale < 0, -1, 1) / (lessOne + 1);
  const Pack size = lessOne * mulAdd(lessOne, 0.5, 1) * inverse;
  const Pack even = size + inverse;
  const Pack odd = select(w.re < 0, -size, size);
  return {{mulAdd(odd, parts.cosineLessOne, odd), even * parts.sine},
          {mulAdd(even, parts.cosineLessOne, even), odd * parts.sine}};
}

namespace plain {

HWY_INLINE Pack unlessTiny(const Pack& size, const Pack& error) {
  return select(size > 1 / kPlainRange, error, kInfinity);
}

HWY_INLINE void exponential(const PlainPack& a, PlainPack& result) {
  constexpr double kErrorOfFall = kFloatLanes ? 4.5e-14 : 1.6e-142;  // (e^−kPlainLevel / kRoundoff)²
  const ComplexPack value = exp({max(a.value.re, -kPlainLevel), a.value.im});
  result = {value, select(a.value.re < kPlainLevel, mulAdd(squaredSize(value), a.error + 4, kErrorOfFall),
                          kInfinity)};
}

HWY_INLINE void hyperbolic(const PlainPack& a, PlainPack& sine, PlainPack& cosine) {
  const Pack across = abs(a.value.re);
  const HyperbolicPair pair = hyperbolicPair(a.value, across);
  const Pack odd = select(across < kPlainLevel, squaredSize(pair.sine), kInfinity);
  const Pack even = squaredSize(pair.cosine);
  sine = {pair.sine, mulAdd(even, a.error, odd * 4)};
  cosine = {pair.cosine, mulAdd(odd, a.error + 1, even * 4)};
}

/// An error in the operand only moves the jump, unless it is infinite.
HWY_INLINE void jump(const Instruction& instruction, PlainPack* slots) {
  const PlainPack &a = slots[instruction.a], &yes = slots[instruction.b], &no = slots[instruction.c];
  const Mask isNegative = a.value.re < 0;
  const Pack error = a.error * 0;
  slots[instruction.target] = instruction.op == Op::Floor
                                  ? PlainPack{{floor(a.value.re), 0}, error}
                                  : PlainPack{select(isNegative, yes.value, no.value),
                                              select(isNegative, yes.error, no.error) + error};
}

/// The operations that take long beside the way to them.
HWY_NOINLINE inline void executeSlow(const Instruction& instruction, PlainPack* slots) {
  const PlainPack& a = slots[instruction.a];
  PlainPack& result = slots[instruction.target];
  if (instruction.op == Op::Sinh) return hyperbolic(a, result, slots[instruction.b]);
  if (instruction.op == Op::Floor || instruction.op == Op::IfNegative) return jump(instruction, slots);
  const Pack size = squaredSize(a.value);
  const Pack inverse = Pack(1) / max(size, kTiny);
  const Pack carried = mulAdd(a.error, inverse, 1);
  const Pack relativeError = unlessTiny(size, select(carried < kMostLinearError, carried, kInfinity));
  if (instruction.op == Op::Inverse) {
    result = {scaled({a.value.re, -a.value.im}, inverse), relativeError * inverse};
  } else if (instruction.op == Op::Log) {
    const ComplexPack value = log(a.value);
    result = {value, relativeError + squaredSize(value)};
  } else {
    const ComplexPack value = sqrt(a.value);
    result = {value, relativeError * squaredSize(value)};
  }
}

/// a·b, or with `c`, a·b + c.
template <bool kIsTracked, bool kAdds>
HWY_INLINE void multiply(const PlainPack& a, const PlainPack& b, const PlainPack& c, PlainPack& result) {
  // A vector at a time, since three would not fit the registers.
  TETRAZOOM_EACH_VECTOR {
    const Vector aRe = a.value.re.v[k], aIm = a.value.im.v[k], bRe = b.value.re.v[k], bIm = b.value.im.v[k];
    const Vector re = hn::NegMulAdd(aIm, bIm, kAdds ? hn::MulAdd(aRe, bRe, c.value.re.v[k]) : aRe * bRe);
    const Vector im = hn::MulAdd(aRe, bIm, kAdds ? hn::MulAdd(aIm, bRe, c.value.im.v[k]) : aIm * bRe);
    if constexpr (kIsTracked) {
      const Vector size = hn::MulAdd(bRe, bRe, bIm * bIm);
      const Vector rest = kAdds ? hn::MulAdd(re, re, hn::MulAdd(im, im, c.error.v[k])) : hn::Zero(Reals());
      result.error.v[k] = hn::MulAdd(hn::MulAdd(aRe, aRe, aIm * aIm), b.error.v[k] + size,
                                     hn::MulAdd(a.error.v[k], size, rest));
    }
    result.value.re.v[k] = re;
    result.value.im.v[k] = im;
  }
}

HWY_INLINE void add(const PlainPack& a, const PlainPack& b, Real sign, PlainPack& result) {
  TETRAZOOM_EACH_VECTOR {
    const Vector re = hn::MulAdd(b.value.re.v[k], hn::Set(Reals(), sign), a.value.re.v[k]);
    const Vector im = hn::MulAdd(b.value.im.v[k], hn::Set(Reals(), sign), a.value.im.v[k]);
    result.error.v[k] = hn::MulAdd(re, re, hn::MulAdd(im, im, a.error.v[k] + b.error.v[k]));
    result.value.re.v[k] = re;
    result.value.im.v[k] = im;
  }
}

HWY_INLINE void set(PlainPack& result, const Pack& re, const Pack& im, const Pack& error) {
  TETRAZOOM_EACH_VECTOR {
    result.value.re.v[k] = re.v[k];
    result.value.im.v[k] = im.v[k];
    result.error.v[k] = error.v[k];
  }
}

}  // namespace plain

/// For code without the operations of offsets.
HWY_NOINLINE inline void execute(std::span<const Instruction> code, PlainPack* slots) {
  for (const Instruction& instruction : code) {
    const PlainPack& a = slots[instruction.a];
    const PlainPack& b = slots[instruction.b];
    PlainPack& result = slots[instruction.target];
    const Op op = instruction.op;
    if (op == Op::Multiply) {
      instruction.isTracked ? plain::multiply<true, false>(a, b, b, result)
                            : plain::multiply<false, false>(a, b, b, result);
    } else if (op == Op::MultiplyAdd) {
      const PlainPack& c = slots[instruction.c];
      instruction.isTracked ? plain::multiply<true, true>(a, b, c, result)
                            : plain::multiply<false, true>(a, b, c, result);
    } else if (op == Op::Add || op == Op::Subtract) {
      plain::add(a, b, op == Op::Add ? 1 : -1, result);
    } else if (op == Op::Exp) {
      plain::exponential(a, result);
    } else if (op == Op::Conj) {
      plain::set(result, a.value.re, -a.value.im, a.error);
    } else if (op == Op::Re || op == Op::Im) {
      plain::set(result, op == Op::Re ? a.value.re : a.value.im, 0, a.error);
    } else if (op == Op::Sign) {
      plain::set(result, select(a.value.re < 0, -1, 1), 0, 0);
    } else {
      plain::executeSlow(instruction, slots);
    }
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
