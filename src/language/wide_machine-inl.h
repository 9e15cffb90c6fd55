// Runs a program on packs of numbers that neither overflow nor underflow. Poles and Log 0 are as in
// evaluator.h, and no result is ever infinite or NaN.
#if defined(TETRAZOOM_WIDE_MACHINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_WIDE_MACHINE_INL_H
#undef TETRAZOOM_WIDE_MACHINE_INL_H
#else
#define TETRAZOOM_WIDE_MACHINE_INL_H
#endif

#include "language/evaluator.h"
#include "language/plain_machine-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A number of up to 2 to this power can still be squared.
inline constexpr double kSafeTwos = kFloatLanes ? 50 : 400;
/// exp, sinh and cosh take a real part beyond ± this for this, so that powers of two still add exactly.
inline constexpr double kHighestWidePower = kFloatLanes ? 1e4 : kWidestPower;

/// value·2^twos
struct WidePack {
  static constexpr double kTwosOfZero = -1e18, kHighestTwos = tetrazoom::kHighestTwos;

  ComplexPack value;
  Pack twos;
  /// As in a PlainPack, and at the scale of `value`.
  Pack error;
};

/// Scaled so that the greater of the value and its error is about 1.
HWY_INLINE WidePack normalized(const ComplexPack& value, const Pack& twos, const Pack& error) {
  const Pack size = mulAdd(error, kRoundoff * kRoundoff, squaredSize(value));
  const Mask isThere = size > kTiny;
  const Pack shift = floor(exponentOf(size) * 0.5);
  const Pack scale = select(isThere, powerOfTwo(-shift), 0);
  const Pack sum = clamp(twos + shift, -WidePack::kHighestTwos, WidePack::kHighestTwos);
  return {scaled(value, scale), select(isThere, sum, WidePack::kTwosOfZero), error * scale * scale};
}

HWY_NOINLINE inline WidePack widened(const ComplexPack& value, const Pack& twos) {
  return normalized(value, twos, 0);
}

HWY_INLINE WidePack broadcast(const Wide& number, bool isExact) {
  return {number.mantissa(), number.isZero() ? WidePack::kTwosOfZero : static_cast<double>(number.exponent()),
          isExact ? 0 : squaredSize(number.mantissa())};
}

/// 2^twos, but no more than 2^highest, and 0 where its square would be slow or useless.
HWY_INLINE Pack scaleOf(const Pack& twos, double highest) {
  return select(twos > -kSafeTwos, powerOfTwo(min(twos, std::min(highest, kSafeTwos))), 0);
}
/// Beyond 2^highest, only its direction is kept.
HWY_INLINE ComplexPack narrowed(const WidePack& a, double highest = kSafeTwos) {
  return scaled(a.value, scaleOf(a.twos, highest));
}
/// As the argument of exp. Past the limit, a phase has no digits left either.
HWY_INLINE ComplexPack asExponent(const WidePack& a) {
  const ComplexPack w = narrowed(a);
  return {clamp(w.re, -kWidestPower, kWidestPower), clamp(w.im, -kWidestPower, kWidestPower)};
}

HWY_INLINE Pack roughLogSize(const WidePack& a) {
  return mulAdd(a.twos, kLn2, roughLog(squaredSize(a.value)) * 0.5);
}
HWY_INLINE Pack roughLogError(const WidePack& a) {
  return select(a.error > 0, mulAdd(a.twos - (kFractionBits + 1), kLn2, roughLog(a.error) * 0.5),
                WidePack::kTwosOfZero);
}

HWY_INLINE WidePack select(const Mask& mask, const WidePack& yes, const WidePack& no) {
  return {select(mask, yes.value, no.value), select(mask, yes.twos, no.twos),
          select(mask, yes.error, no.error)};
}
HWY_INLINE WidePack conj(const WidePack& a) { return {{a.value.re, -a.value.im}, a.twos, a.error}; }

/// a + sign·b
HWY_NOINLINE inline WidePack sumOf(const WidePack& a, const WidePack& b, double sign = 1) {
  const Pack twos = max(a.twos, b.twos);
  const Pack first = scaleOf(a.twos - twos, 0);
  const Pack second = scaleOf(b.twos - twos, 0) * sign;
  const ComplexPack value = scaled(a.value, first) + scaled(b.value, second);
  return normalized(value, twos,
                    mulAdd(a.error * first, first, mulAdd(b.error * second, second, squaredSize(value))));
}

/// Not normalized: its mantissa can be up to twice that of either.
HWY_INLINE WidePack roughProduct(const WidePack& a, const WidePack& b, bool isTracked) {
  const Pack twos = a.twos + b.twos;
  WidePack product{
      a.value * b.value,
      select(twos > WidePack::kTwosOfZero / 2, clamp(twos, -WidePack::kHighestTwos, WidePack::kHighestTwos),
             WidePack::kTwosOfZero),
      0};
  if (!isTracked) return product;
  const Pack size = squaredSize(b.value);
  // Of two values that are all error, the product is too.
  const Pack carried = a.error * mulAdd(b.error, kRoundoff * kRoundoff, size);
  product.error = mulAdd(squaredSize(a.value), b.error + size, carried);
  return product;
}

HWY_NOINLINE inline WidePack operator*(const WidePack& a, const WidePack& b) {
  const WidePack product = roughProduct(a, b, true);
  return normalized(product.value, product.twos, product.error);
}

namespace wide {

/// Below 2 to this power, exp(a) − 1, Log(1 + a) and sinh a are a.
constexpr double kLinearTwos = kFloatLanes ? -26 : -60;
/// An error this large says all that there is to say.
constexpr double kWorstError = kFloatLanes ? 1e24 : 1e100;

HWY_INLINE Pack absoluteError(const WidePack& a) {
  const Pack scale = scaleOf(a.twos, 160);
  return min(a.error * scale * scale, kWorstError);
}

/// The whole powers of two that take a large real part back to a safe one.
HWY_INLINE Pack excessTwos(const Pack& x) {
  // Floats need most of their range for the error.
  constexpr double kFrom = kFloatLanes ? 8 : kPlainLevel;
  return select(abs(x) < kFrom, 0, floor((x - clamp(x, -kFrom / 2, kFrom / 2)) * (1 / kLn2)));
}

HWY_INLINE ComplexPack heldExponent(const WidePack& a) {
  const ComplexPack w = asExponent(a);
  return {kFloatLanes ? clamp(w.re, -kHighestWidePower, kHighestWidePower) : w.re, w.im};
}

HWY_INLINE WidePack exponential(const WidePack& a) {
  const ComplexPack w = heldExponent(a);
  const Pack twos = excessTwos(w.re);
  const ComplexPack value = exp({negMulAdd(twos, kLn2, w.re), w.im});
  const WidePack exact = normalized(value, twos, 0);
  return normalized(exact.value, exact.twos,
                    squaredSize(exact.value) * (absoluteError(a) + mulAdd(twos, twos, 4)));
}

HWY_INLINE void hyperbolic(const WidePack& a, WidePack& sine, WidePack& cosine) {
  const ComplexPack w = heldExponent(a);
  const Pack twos = excessTwos(abs(w.re));
  const HyperbolicPair pair = hyperbolicPair(w, negMulAdd(twos, kLn2, abs(w.re)));
  const Pack odd = squaredSize(pair.sine);
  const Pack even = squaredSize(pair.cosine);
  const Pack error = mulAdd(twos, twos, absoluteError(a));
  sine = select(a.twos < kLinearTwos, a, normalized(pair.sine, twos, mulAdd(even, error, odd * 4)));
  cosine = normalized(pair.cosine, twos, mulAdd(odd, error + 1, even * 4));
}

/// For an argument whose real part is small.
HWY_INLINE WidePack expLessOne(const WidePack& a) {
  const ComplexPack w = narrowed(a, 3);
  const ExpParts parts = expParts(w);
  const ComplexPack value = select(equal(parts.scale, 1), parts.lessOne(), parts.value() - Complex(1));
  return select(a.twos < kLinearTwos, a,
                normalized(value, 0, mulAdd(squaredSize(value), 4, absoluteError(a))));
}

HWY_INLINE WidePack logOfOnePlus(const WidePack& a) {
  const ComplexPack w = narrowed(a, -2);
  const Pack growth = mulAdd(w.re, 2, squaredSize(w));
  ComplexPack value{0, arg(w + Complex(1))};
  TETRAZOOM_EACH_VECTOR value.re.v[k] = hn::Log1p(Reals(), growth.v[k]);
  value.re = value.re * 0.5;
  return select(a.twos < kLinearTwos, a,
                normalized(value, 0, mulAdd(squaredSize(value), 4, absoluteError(a))));
}

HWY_INLINE WidePack wholePart(const WidePack& a) {
  const Pack whole = floor(narrowed(a).re);
  // What is too small for a double may still be negative.
  return select(a.twos > kSafeTwos, a, normalized({select(a.value.re < 0, min(whole, -1), whole), 0}, 0, 0));
}

/// Inverse, Log or Sqrt.
HWY_INLINE WidePack singular(Op op, const WidePack& a) {
  // What has cancelled to 0 is no pole, but any number within its error.
  const Mask isZero = a.twos <= WidePack::kTwosOfZero;
  const ComplexPack z = select(squaredSize(a.value) > (kFloatLanes ? 1e-16 : 1e-60), a.value, Complex(1));
  const Pack size = squaredSize(z);
  const Pack carried = a.error / size + 1;
  const Pack relativeError =
      op == Op::Sqrt ? carried : select(carried < kMostLinearError, carried, kFloatLanes ? 1e18 : 1e80);
  if (op == Op::Inverse)
    return normalized(reciprocal(z), select(isZero, WidePack::kHighestTwos, -a.twos), relativeError / size);
  if (op == Op::Log) {
    const ComplexPack value{mulAdd(a.twos, kLn2, log(size) * 0.5), arg(z)};
    return select(isZero, broadcast(kLogOfZero, true),
                  normalized(value, 0, relativeError + squaredSize(value)));
  }
  const Pack twos = floor(a.twos * 0.5);
  const ComplexPack value = sqrt(scaled(z, negMulAdd(twos, 2, a.twos) + 1));
  return select(isZero, a, normalized(value, twos, relativeError * squaredSize(value)));
}

}  // namespace wide

HWY_NOINLINE inline void execute(std::span<const Instruction> code, WidePack* slots) {
  for (const Instruction& instruction : code) {
    const WidePack& a = slots[instruction.a];
    const WidePack& b = slots[instruction.b];
    WidePack& result = slots[instruction.target];
    switch (instruction.op) {
      case Op::Add:
      case Op::Subtract:
        result = sumOf(a, b, instruction.op == Op::Add ? 1 : -1);
        break;
      case Op::Multiply:
        if (instruction.isLongProduct) {
          result = a * b;
        } else {
          result = roughProduct(a, b, instruction.isTracked);
        }
        break;
      case Op::Exp:
        result = wide::exponential(a);
        break;
      case Op::Sinh:
        wide::hyperbolic(a, result, slots[instruction.b]);
        break;
      case Op::Conj:
        result = conj(a);
        break;
      case Op::Re:
      case Op::Im:
        result = normalized({instruction.op == Op::Re ? a.value.re : a.value.im, 0}, a.twos, a.error);
        break;
      case Op::Sign:
        result = {{select(a.value.re < 0, -1, 1), 0}, 0, 0};
        break;
      case Op::Floor:
        result = wide::wholePart(a);
        break;
      case Op::IfNegative:
        result = select(a.value.re < 0, b, slots[instruction.c]);
        break;
      case Op::Expm1:
        result = wide::expLessOne(a);
        break;
      case Op::Log1p:
        result = wide::logOfOnePlus(a);
        break;
      case Op::IfSmall:
        result =
            select(squaredSize(narrowed(a, 200)) < kSmallOperand * kSmallOperand, b, slots[instruction.c]);
        break;
      case Op::Surer:
        result =
            select(mulAdd(a.twos, 2, exponentOf(a.error)) <= mulAdd(b.twos, 2, exponentOf(b.error)), a, b);
        break;
      default:
        result = wide::singular(instruction.op, a);
    }
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
