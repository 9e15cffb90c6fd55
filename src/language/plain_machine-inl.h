// Runs a program on packs of doubles. Each value carries an estimate of its rounding error, which is
// infinite or NaN once anything on the way has left the range that doubles serve.
#if defined(TETRAZOOM_PLAIN_MACHINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_PLAIN_MACHINE_INL_H
#undef TETRAZOOM_PLAIN_MACHINE_INL_H
#else
#define TETRAZOOM_PLAIN_MACHINE_INL_H
#endif

#include "language/program.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

inline constexpr double kRoundoff = 0x1p-53;
/// Squared sizes within this and its inverse are in range.
inline constexpr double kPlainRange = 1e200;
/// So are powers of e within ± this. Below, the result is that at the limit, with all of it as its error.
inline constexpr double kPlainLevel = 200;

struct PlainPack {
  ComplexPack value;
  /// Squared, in units of kRoundoff. Errors add as independent ones do.
  Pack error;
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
  constexpr double kErrorOfFall = 1.6e-142;  // (e^−kPlainLevel / kRoundoff)²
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

/// The operations that take long beside the way to them.
HWY_NOINLINE inline void executeSlow(const Instruction& instruction, PlainPack* slots) {
  const PlainPack& a = slots[instruction.a];
  PlainPack& result = slots[instruction.target];
  if (instruction.op == Op::Exp) return exponential(a, result);
  if (instruction.op == Op::Sinh) return hyperbolic(a, result, slots[instruction.b]);
  const Pack size = squaredSize(a.value);
  const Pack inverse = Pack(1) / max(size, kTiny);
  const Pack relativeError = unlessTiny(size, mulAdd(a.error, inverse, 1));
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

}  // namespace plain

/// For code without the operations of offsets.
HWY_NOINLINE inline void execute(std::span<const Instruction> code, PlainPack* slots) {
  for (const Instruction& instruction : code) {
    const PlainPack& a = slots[instruction.a];
    const PlainPack& b = slots[instruction.b];
    PlainPack& result = slots[instruction.target];
    switch (instruction.op) {
      case Op::Add:
      case Op::Subtract: {
        const Pack sign = instruction.op == Op::Add ? 1 : -1;
        const ComplexPack value{mulAdd(b.value.re, sign, a.value.re), mulAdd(b.value.im, sign, a.value.im)};
        if (instruction.isTracked) result.error = a.error + b.error + squaredSize(value);
        result.value = value;
        break;
      }
      case Op::Multiply:
        if (instruction.isTracked) {
          const Pack size = squaredSize(b.value);
          result.error = mulAdd(squaredSize(a.value), b.error + size, a.error * size);
        }
        result.value = a.value * b.value;
        break;
      case Op::Conj:
        result = {{a.value.re, -a.value.im}, a.error};
        break;
      case Op::Re:
        result = {{a.value.re, 0}, a.error};
        break;
      case Op::Im:
        result = {{a.value.im, 0}, a.error};
        break;
      case Op::Sign:
        result = {{select(a.value.re < 0, -1, 1), 0}, 0};
        break;
      default:
        plain::executeSlow(instruction, slots);
    }
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
