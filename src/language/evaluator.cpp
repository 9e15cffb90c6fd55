#include "language/evaluator.h"

namespace tetrazoom {
namespace {

// What the two kinds of number spell differently.
const Wide& rough(const Wide& x) { return x; }
Wide rough(const BigComplex& x) { return x.wide(); }
Wide exp(const Wide& w) { return Wide::exp(w.narrow()); }
Wide log(const Wide& z) {
  return Complex(z.logSize(), std::atan2(z.mantissa().imag() + 0.0, z.mantissa().real()));
}
BigComplex log1p(const BigComplex& w) { return log(w + BigComplex(1)); }

Wide floor(const Wide& x) {
  if (x.exponent() < -1) return x.mantissa().real() < 0 ? -1 : 0;
  return x.exponent() > 60 ? x : std::floor(x.narrow().real());
}

Wide sqrt(const Wide& z) {
  const Complex even = z.mantissa() * (z.exponent() % 2 == 0 ? 1.0 : 2.0);
  return {std::sqrt(Complex(even.real(), even.imag() + 0.0)), z.exponent() >> 1};
}

std::pair<Wide, Wide> sinhAndCosh(const Wide& w) {
  if (w.exponent() < -60) return {w, 1};
  const Complex z = w.narrow();
  if (std::abs(z.real()) < 40) return {std::sinh(z), std::cosh(z)};
  const double side = z.real() < 0 ? -1 : 1;
  const Wide half = Wide::exp(z * side) * 0.5;
  return {half * side, half};
}

template <class Number>
Number from(const Wide& value, int bits) {
  if constexpr (std::is_same_v<Number, Wide>) {
    return value;
  } else {
    return BigComplex(value, bits);
  }
}

/// An argument of exp whose result fits. A phase that has lost all its digits is dropped.
template <class Number>
Number tamed(const Number& w, int bits) {
  if (rough(w).exponent() < 48) return w;
  const double level = rough(w.real()).narrow().real();
  const Number real =
      std::abs(level) > kWidestPower ? from<Number>(std::copysign(kWidestPower, level), bits) : w.real();
  return rough(w.imag()).exponent() > bits ? real : real + w.imag() * from<Number>(Complex(0, 1), bits);
}

template <class Number>
Number limited(const Number& x, int bits) {
  const Wide size = rough(x);
  if (std::abs(size.exponent()) <= kHighestTwos) return x;
  return from<Number>({size.mantissa(), size.exponent() < 0 ? -kHighestTwos : kHighestTwos}, bits);
}

}  // namespace

template <class Number>
Number Evaluator<Number>::resultOf(const Instruction& instruction) const {
  constexpr bool kIsBig = std::is_same_v<Number, BigComplex>;
  if (instruction.op == Op::Number || instruction.op == Op::Pi) {
    BigComplex constant =
        instruction.op == Op::Pi ? BigComplex::pi(bits_) : program_->numbers()[instruction.a].withBits(bits_);
    if constexpr (kIsBig) return constant;
    if constexpr (!kIsBig) return constant.wide();
  }
  const Number& a = slots_[instruction.a];
  const Number& b = slots_[instruction.b];
  const auto number = [&](const Wide& value) { return from<Number>(value, bits_); };
  switch (instruction.op) {
    case Op::Add:
      return a + b;
    case Op::Subtract:
      return a - b;
    case Op::Multiply:
      return limited(a * b, bits_);
    case Op::Inverse:
      return rough(a).isZero() ? number({1, kHighestTwos}) : number(1) / a;
    case Op::Exp:
      return exp(tamed(a, bits_));
    case Op::Log:
      return rough(a).isZero() ? number(kLogOfZero) : log(a);
    case Op::Sqrt:
      return sqrt(a);
    case Op::Conj:
      return a.conj();
    case Op::Re:
      return a.real();
    case Op::Im:
      return a.imag();
    case Op::Sign:
      return number(rough(a.real()).mantissa().real() < 0 ? -1 : 1);
    case Op::Floor:
      return floor(a);
    case Op::IfNegative:
      return rough(a).mantissa().real() < 0 ? b : slots_[instruction.c];
    case Op::Expm1:
      return rough(a).exponent() > 4 ? number(0) : expm1(a);  // It is then never the branch taken.
    case Op::Log1p:
      return rough(a).exponent() > -2 && !isSmaller(rough(a), kSmallOperand) ? number(0) : log1p(a);
    case Op::IsZero:
      return number(rough(a).isZero() ? 1 : 0);
    case Op::IfSmall:
      return isSmaller(rough(a), kSmallOperand) ? b : slots_[instruction.c];
    default:
      return a;
  }
}

template <class Number>
void Evaluator<Number>::run(Stage stage, int zeroed) {
  for (const Instruction& instruction : program_->code(stage)) {
    if (instruction.op == Op::Sinh) {
      const auto [sine, cosine] = sinhAndCosh(tamed(slots_[instruction.a], bits_));
      slots_[instruction.target] = sine;
      slots_[instruction.b] = cosine;
    } else {
      slots_[instruction.target] =
          instruction.target == zeroed ? from<Number>(Wide(), bits_) : resultOf(instruction);
    }
  }
}

template <class Number>
Evaluator<Wide> Evaluator<Number>::roughly() const {
  Evaluator<Wide> rounded(*program_, 64);
  for (int slot = 0; slot < program_->slots(); ++slot) rounded[slot] = rough(slots_[slot]);
  return rounded;
}

template class Evaluator<Wide>;
template class Evaluator<BigComplex>;

Evaluator<BigComplex> withConstants(const Program& program, int bits, const BigComplex& anchor) {
  Evaluator<BigComplex> evaluator(program, bits);
  evaluator[kAnchor] = anchor.withBits(bits);
  evaluator.run(Stage::Shared);
  return evaluator;
}

}  // namespace tetrazoom
