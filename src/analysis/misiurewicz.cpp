#include "analysis/misiurewicz.h"

#include "fractal/big_orbit.h"

namespace tetrazoom {
namespace {

constexpr int kLongestPeriod = 16;
/// Of an orbit that has landed, as far as doubles tell.
constexpr double kLandedGap = 1e-7;

/// A TracedOrbit with every digit of its values.
class Orbit {
 public:
  Orbit(const OrbitRule& rule, const BigComplex& point, int bits)
      : rule_(rule), dynamics_(*rule.formula->dynamics) {
    const bool onParameterPlane = rule.plane == Plane::Parameter;
    const BigComplex parameter = rule.formula->parameter(onParameterPlane ? point : rule.c, bits);
    if (onParameterPlane) nudgeRate_ = dynamics_.nudgeRate(point.wide(), parameter.narrow());
    values.push_back(onParameterPlane ? BigComplex()
                                      : dynamics_.firstValue(point.withBits(bits + 64), parameter));
    rates.emplace_back(onParameterPlane ? 0 : dynamics_.start(parameter.narrow()).factor);
    rough.push_back(values.back().wide());
    big_.emplace(dynamics_, parameter, values.back(), bits);
  }

  /// False once the orbit is too wild to follow.
  bool advance() {
    if (isTooWild(rule_, dynamics_.level(rough.back()))) return false;
    big_->advance();
    const Wide before = rough.back();
    values.push_back(big_->value());
    rough.push_back(values.back().wide());
    rates.push_back(dynamics_.slope(before, rough.back()) * rates.back() +
                    dynamics_.push(rough.back()) * nudgeRate_);
    return true;
  }

  bool reach(int index, const Cancel& cancel) {
    while (std::ssize(values) <= index) {
      cancel.check();
      if (!advance()) return false;
    }
    return true;
  }

  [[nodiscard]] BigComplex gap(int from, int period) const { return values[from + period] - values[from]; }
  /// Newton's correction to the point.
  [[nodiscard]] Wide correction(int from, int period) const {
    return gap(from, period).wide() / (rates[from + period] - rates[from]);
  }

  std::vector<BigComplex> values;
  std::vector<Wide> rough, rates;

 private:
  const OrbitRule& rule_;
  const Dynamics& dynamics_;
  std::optional<BigOrbit> big_;
  Wide nudgeRate_;
};

/// Finds the true period and preperiod of an orbit that has landed.
std::optional<Landing> describe(const Neighborhood& around, const TracedOrbit& orbit, const Wide& offset,
                                int from, int period) {
  const auto closes = [&](int start, int lag) { return std::abs(orbit.gap(start, lag)) < 100 * kLandedGap; };
  Landing landing{.preperiod = from};
  while (period % landing.period != 0 || !closes(from, landing.period)) ++landing.period;
  while (landing.preperiod > 0 && closes(landing.preperiod - 1, landing.period)) --landing.preperiod;
  landing.multiplier = orbit.multiplier(from, landing.period, around.dynamics);
  if (!(std::abs(landing.multiplier) > 1.01)) return std::nullopt;
  landing.logScale = -orbit.rates[landing.preperiod + landing.period].logSize();
  landing.point = around.pointAt(offset - orbit.correction(from, period));
  return landing;
}

std::optional<Landing> converge(const Neighborhood& around, const Wide& seed, int from, int period,
                                double logReach) {
  Wide offset = seed;
  for (int attempt = 0; attempt < 14; ++attempt) {
    const TracedOrbit orbit = around.orbitOf(offset, from + period);
    if (orbit.steps() < from + period) break;
    if (std::abs(orbit.gap(from, period)) < kLandedGap) return describe(around, orbit, offset, from, period);
    offset = offset - orbit.correction(from, period);
    if ((offset - seed).logSize() > logReach + 1) break;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Landing> landingsNear(const Neighborhood& around, const Wide& seed, double logReach) {
  // Beyond this rate, landings are far smaller than the search.
  const TracedOrbit orbit = around.orbitOf(seed, around.longest, 12 - logReach);
  const Wide reach = Wide::exp(logReach);
  std::vector<Landing> landings;
  int attempts = 0;
  for (int end = 1; end <= orbit.steps() && attempts < 4; ++end) {
    if ((orbit.rates[end] * reach).exponent() < -12) continue;
    for (int period = 1; period <= std::min(end, kLongestPeriod); ++period) {
      const int from = end - period;
      if (squaredSize(orbit.gap(from, period)) > 1 || !isSmaller(orbit.correction(from, period), reach) ||
          std::abs(orbit.multiplier(from, period, around.dynamics)) < 0.9)
        continue;
      ++attempts;
      if (std::optional<Landing> landing = converge(around, seed, from, period, logReach))
        landings.push_back(*landing);
      break;
    }
  }
  return landings;
}

std::optional<Minibrot> minibrotNear(const OrbitRule& rule, const BigComplex& seed, double logReach,
                                     int longest, const Cancel& cancel) {
  // A copy is about as small as the square of the distance to its neighbours.
  const int bits = bitsToResolve(2.5 * logReach - 10);
  const Dynamics& dynamics = *rule.formula->dynamics;
  Minibrot copy{seed.withBits(bits)};
  for (Orbit first(rule, copy.nucleus, bits);; ++copy.period) {
    if (copy.period > longest || !first.reach(copy.period, cancel)) return std::nullopt;
    if ((first.rough.back() / first.rates.back()).logSize() < logReach) break;
  }
  for (int attempt = 0; attempt < 20 + bits / 32; ++attempt) {
    Orbit orbit(rule, copy.nucleus, bits);
    if (!orbit.reach(copy.period, cancel)) break;
    Wide slope = 1;
    for (int k = 1; k < copy.period; ++k) slope = slope * dynamics.slope(orbit.rough[k], orbit.rough[k + 1]);
    const Wide root =
        Wide::exp(Complex(slope.logSize(), std::arg(slope.mantissa())) / (dynamics.traits.order - 1.0));
    copy.unit = Wide(1) / (root * orbit.rates.back());
    const Wide correction = orbit.rough.back() / orbit.rates.back();
    if (isSmaller(correction, copy.unit * 1e-6) && copy.unit.logSize() < logReach + 2) return copy;
    copy.nucleus = copy.nucleus - BigComplex(correction);
    if ((copy.nucleus - seed).wide().logSize() > logReach + 1.5) break;
  }
  return std::nullopt;
}

// The secant method, with the precision growing as the digits do.
std::optional<BigComplex> refined(const OrbitRule& rule, const Landing& landing, int bits,
                                  const Cancel& cancel) {
  const int scaleBits = bitsToResolve(landing.logScale);
  BigComplex point = landing.point, lastPoint, lastGap;
  int working = scaleBits + 128;
  for (int attempt = 0; attempt < 60; ++attempt) {
    point = point.withBits(working);
    Orbit orbit(rule, point, working);
    if (!orbit.reach(landing.preperiod + landing.period, cancel)) break;
    const BigComplex gap = orbit.gap(landing.preperiod, landing.period);
    const Wide newton = orbit.correction(landing.preperiod, landing.period);
    const auto correct = static_cast<int>(std::min<int64_t>(-newton.exponent(), working));
    if (correct >= bits) return point;
    const bool hasSlope = attempt > 0 && !(gap == lastGap) && !(point == lastPoint);
    const BigComplex correction = hasSlope ? gap * (point - lastPoint) / (gap - lastGap) : BigComplex(newton);
    lastPoint = point;
    lastGap = gap;
    point = point - correction;
    working = std::max(working, std::min(5 * correct + 128, std::max(bits, scaleBits) + 128));
  }
  return std::nullopt;
}

}  // namespace tetrazoom
