#include "fractal/reference.h"

#include "fractal/formula.h"

namespace tetrazoom {
namespace {

/// A step is linear for offsets below 2 to this power, relative to the map's own scale.
constexpr int kLinearExponent = -46;
constexpr int64_t kNever = 2 * Wide::kZeroExponent;

/// The exponent bound on x that keeps factor·x within `bound`.
int64_t boundBefore(const Wide& factor, int64_t bound) {
  if (bound == kNever) return kNever;
  return factor.isZero() ? 0 : std::max(bound - factor.exponent(), Wide::kZeroExponent);
}

Reference::Leap merged(const Reference::Leap& a, const Reference::Leap& b) {
  return {b.slope * a.slope, b.slope * a.push + b.push,
          std::min(a.offsetBound, boundBefore(a.slope, b.offsetBound)),
          std::min({a.nudgeBound, b.nudgeBound, boundBefore(a.push, b.offsetBound)}), a.length + b.length};
}

}  // namespace

BigOrbit::BigOrbit(const Dynamics& dynamics, BigComplex parameter, BigComplex start, int bits)
    : dynamics_(dynamics), parameter_(std::move(parameter)), value_(std::move(start)), bits_(bits) {}

void BigOrbit::advance() {
  constexpr size_t kLongestPeriod = 64;
  // An error made now equals moving the start by that error divided by the growth so far.
  const int bits =
      std::clamp(bits_ + 64 - static_cast<int>(std::clamp(growth_ / kLn2, 0.0, 1e9)), 128, bits_ + 64);
  const BigComplex from = value_.withBits(bits);
  const BigComplex parameter = parameter_.withBits(bits);
  const Wide before = from.wide();
  const Complex roughly = before.narrow();

  const Step* near = nullptr;
  for (size_t back = 1; back <= recent_.size() && near == nullptr; ++back) {
    const Step& step = recent_[(steps_ - back) % kLongestPeriod];
    if (squaredSize(step.roughly - roughly) < 1e-24 && step.to.bits() + 16 >= bits) near = &step;
  }
  value_ = near == nullptr ? dynamics_.advance(from, parameter)
                           : dynamics_.advanceNear(from, parameter, near->from, near->to).withBits(bits);
  if (!before.isZero()) growth_ += dynamics_.slope(before, value_.wide()).logSize();

  // Reuse passes on the older step's error, so it is recorded with the lesser precision of the two.
  Step step{roughly, from,
            near != nullptr && near->to.bits() < bits ? value_.withBits(near->to.bits()) : value_};
  if (recent_.size() < kLongestPeriod) {
    recent_.push_back(std::move(step));
  } else {
    recent_[steps_ % kLongestPeriod] = std::move(step);
  }
  ++steps_;
}

Reference::Reference(const Request& request, const Cancel& cancel) {
  append(request, BigComplex(), cancel);
  singularEnd = static_cast<int>(values.size()) - 1;
  magnifiesLostOffsets = *std::max_element(growth.begin(), growth.end() - 1) > 200;
  if (request.rule.plane == Plane::Dynamic) {
    anchorStart = singularEnd + 1;
    const BigComplex z = request.anchor.withBits(request.bits + 64);
    append(request, request.rule.formula->dynamics->traits.logarithmic ? request.parameter * z : z, cancel);
  }
  anchorEnd = static_cast<int>(values.size()) - 1;
  buildLeaps(request);
}

void Reference::append(const Request& request, const BigComplex& start, const Cancel& cancel) {
  const Dynamics& dynamics = *request.rule.formula->dynamics;
  const double gain = dynamics.gain(request.parameter.narrow());
  const double topLevel = std::min(request.rule.logBailoutTop, dynamics.traits.highestLevel);
  const bool singular = values.empty();
  BigOrbit orbit(dynamics, request.parameter, start, request.bits);
  Trail trail{};
  double sum = 0;
  for (int n = 0;; ++n) {
    cancel.check();
    const Wide value = orbit.value().wide();
    const double level = dynamics.level(value);
    if (n > 0 || !singular) {
      observe(trail, level, gain, squaredSize(value.narrow()), request.limits);
      sum += level + gain;
    }
    values.push_back(value);
    real.push_back(value.narrow().real());
    imaginary.push_back(value.narrow().imag());
    growth.push_back(sum);
    trails.push_back(trail);
    // Once the growth has used up the precision, every orbit in view has long since left this one.
    const bool spent = orbit.growth() > (request.bits - 32) * kLn2;
    const bool stopped = level > topLevel || trail.drop > request.limits.dropLimit || n >= request.iterations;
    if (n > 0 && (spent || stopped)) return;
    orbit.advance();
  }
}

void Reference::buildLeaps(const Request& request) {
  const Dynamics& dynamics = *request.rule.formula->dynamics;
  std::vector<Leap> steps;
  for (int place = 0; place < anchorEnd; ++place) {
    const Wide& value = values[place];
    const Wide& next = values[place + 1];
    const double level = dynamics.level(value);
    // No leap may hide a bailout, or the end of the reference.
    const bool barred =
        isLast(place) || isLast(place + 1) ||
        (place > 0 && std::max(level, level * request.limits.mirror) > request.rule.logBailout);
    const int64_t bound = dynamics.traits.logarithmic
                              ? kLinearExponent
                              : std::max(value.exponent() + kLinearExponent, Wide::kZeroExponent);
    steps.push_back({dynamics.slope(value, next), dynamics.push(next), barred ? kNever : bound,
                     dynamics.traits.logarithmic ? kLinearExponent : 0, 1});
  }
  leaps_.push_back(std::move(steps));
  while (leaps_.back().size() > 1) {
    const std::vector<Leap>& halves = leaps_.back();
    std::vector<Leap> longer;
    for (size_t i = 0; i + 1 < halves.size(); i += 2) longer.push_back(merged(halves[i], halves[i + 1]));
    leaps_.push_back(std::move(longer));
  }
}

const Reference::Leap* Reference::leap(int place, int64_t offsetExponent, int64_t nudgeExponent,
                                       int most) const {
  const Leap* best = nullptr;
  auto index = static_cast<size_t>(place);
  for (const std::vector<Leap>& row : leaps_) {
    if (index >= row.size()) break;
    const Leap& candidate = row[index];
    if (offsetExponent > candidate.offsetBound || nudgeExponent > candidate.nudgeBound ||
        candidate.length > most)
      break;
    best = &candidate;
    if (index % 2 != 0) break;
    index /= 2;
  }
  return best;
}

}  // namespace tetrazoom
