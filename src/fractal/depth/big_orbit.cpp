#include "fractal/depth/big_orbit.h"

#include "fractal/formula.h"

namespace tetrazoom {

BigOrbit::BigOrbit(const Dynamics& dynamics, BigComplex parameter, BigComplex start, int bits)
    : dynamics_(dynamics),
      parameter_(std::move(parameter)),
      roundedParameter_(parameter_),
      value_(std::move(start)),
      rough_(value_.wide()),
      bits_(bits),
      gain_(dynamics.gain(parameter_.narrow())) {}

BigOrbit BigOrbit::of(const OrbitRule& rule, const BigComplex& point, int bits) {
  const Dynamics& dynamics = *rule.formula->dynamics;
  const BigComplex parameter = rule.formula->parameter(rule.cOf(point), bits);
  const bool onParameterPlane = rule.plane == Plane::Parameter;
  return {dynamics, parameter,
          onParameterPlane ? BigComplex() : dynamics.firstValue(point.withBits(bits + 64), parameter), bits};
}

int BigOrbit::bitsForStep() const {
  // An error in the result equals moving the start by that error over the growth up to the result. A step
  // near the singular value takes growth away, so that is not the growth so far.
  const double growth = growth_ + std::min(logSlope(), 0.0);
  constexpr int kLimb = 64;
  const int saved = static_cast<int>(std::clamp(growth / kLn2, 0.0, 1e9)) / kLimb * kLimb;
  return std::max(bits_ + kLimb - saved, 2 * kLimb);
}

BigComplex BigOrbit::stepFrom(const BigComplex& from) {
  constexpr size_t kLongestPeriod = 64;
  if (!hasShortCut_) return dynamics_.advance(from, roundedParameter_);

  const Complex roughly = rough_.narrow();
  const Step* near = nullptr;
  for (size_t back = 1; back <= recent_.size() && near == nullptr; ++back) {
    const Step& step = recent_[(steps_ - back) % kLongestPeriod];
    if (squaredSize(step.roughly - roughly) < 1e-24 && step.to.bits() >= from.bits()) near = &step;
  }
  const std::optional<BigComplex> shortCut =
      near == nullptr ? std::nullopt : dynamics_.advanceNear(from, near->from, near->to);
  hasShortCut_ = near == nullptr || shortCut;
  BigComplex to = shortCut ? shortCut->withBits(from.bits()) : dynamics_.advance(from, roundedParameter_);

  if (recent_.size() < kLongestPeriod) recent_.emplace_back();
  recent_[steps_++ % kLongestPeriod] = {roughly, from, to};
  return to;
}

void BigOrbit::advance() {
  const int bits = bitsForStep();
  if (roundedParameter_.bits() != bits) roundedParameter_ = parameter_.withBits(bits);
  const Wide before = rough_;
  value_ = stepFrom(value_.withBits(bits));
  rough_ = value_.wide();
  // The step from the singular value is where the orbit's growth begins.
  if (!before.isZero()) growth_ += dynamics_.slope(before, rough_).logSize();
}

AnchorOrbit::AnchorOrbit(const OrbitRule& rule, const BigComplex& point, int bits, double topLevel,
                         bool maySettle)
    : dynamics_(*rule.formula->dynamics),
      orbit_(BigOrbit::of(rule, point, bits)),
      topLevel_(std::min(topLevel, dynamics_.traits.highestLevel)),
      maySettle_(maySettle) {}

void AnchorOrbit::advance() {
  orbit_.advance();
  hasEnded_ = orbit_.isSpent() || dynamics_.level(orbit_.rough()) > topLevel_ ||
              (maySettle_ && orbit_.growth() + orbit_.logSlope() < -kCertainContraction);
}

}  // namespace tetrazoom
