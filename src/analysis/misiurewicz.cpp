#include "analysis/misiurewicz.h"

#include "fractal/big_orbit.h"

namespace tetrazoom {
namespace {

constexpr int kLongestPeriod = 12;

/// A point's orbit in the values of its Dynamics, with the derivative of each by the point.
class Orbit {
 public:
  Orbit(const OrbitRule& rule, const BigComplex& point, int bits) : dynamics_(*rule.formula->dynamics) {
    const bool onParameterPlane = rule.plane == Plane::Parameter;
    const BigComplex parameter = rule.formula->parameter(onParameterPlane ? point : rule.c, bits);
    if (onParameterPlane) nudgeRate_ = dynamics_.nudgeRate(point.wide(), parameter.narrow());
    values.push_back(onParameterPlane ? BigComplex()
                                      : dynamics_.firstValue(point.withBits(bits + 64), parameter));
    rates.emplace_back(onParameterPlane ? 0 : dynamics_.start(parameter.narrow()).factor);
    rough.push_back(values.back().wide());
    big_.emplace(dynamics_, parameter, values.back(), bits);
    // Landings behind a huge value or a deep fall have pictures that are mostly dust or one colour.
    highest_ = std::min(rule.logBailout - 4, 12.0);
  }

  /// False once the orbit is too wild to follow.
  bool advance() {
    const double level = dynamics_.level(rough.back());
    if (level > highest_ || level < dynamics_.traits.lowestLevel) return false;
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
  [[nodiscard]] Complex multiplier(int from, int period) const {
    Wide product = 1;
    for (int k = from; k < from + period; ++k) product = product * dynamics_.slope(rough[k], rough[k + 1]);
    return product.narrow();
  }

  std::vector<BigComplex> values;
  std::vector<Wide> rough, rates;

 private:
  const Dynamics& dynamics_;
  std::optional<BigOrbit> big_;
  Wide nudgeRate_;
  double highest_;
};

/// Finds the true period and preperiod of a converged orbit.
std::optional<Landing> describe(const Orbit& orbit, const BigComplex& point, int from, int period) {
  const auto closes = [&](int start, int lag) {
    return orbit.gap(start, lag).wide().logSize() < std::log(1e-9);
  };
  if (!closes(from, period)) return std::nullopt;
  Landing landing{point, from};
  while (period % landing.period != 0 || !closes(from, landing.period)) ++landing.period;
  while (landing.preperiod > 0 && closes(landing.preperiod - 1, landing.period)) --landing.preperiod;
  landing.multiplier = orbit.multiplier(from, landing.period);
  landing.logScale = -orbit.rates[landing.preperiod + landing.period].logSize();
  return std::abs(landing.multiplier) > 1.15 ? std::optional(landing) : std::nullopt;
}

std::optional<Landing> converge(const OrbitRule& rule, const BigComplex& seed, int from, int period,
                                double logReach, const Cancel& cancel) {
  const int bits = bitsToResolve(logReach);
  BigComplex point = seed.withBits(bits);
  for (int attempt = 0; attempt < 14; ++attempt) {
    Orbit orbit(rule, point, bits);
    if (!orbit.reach(from + period, cancel)) break;
    if (orbit.gap(from, period).wide().logSize() < std::log(1e-18))
      return describe(orbit, point, from, period);
    point = point - BigComplex(orbit.correction(from, period));
    if ((point - seed).wide().logSize() > logReach + 1) break;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Landing> landingsNear(const OrbitRule& rule, const BigComplex& seed, double logReach,
                                  const Cancel& cancel) {
  Orbit orbit(rule, seed, bitsToResolve(logReach));
  const int longest = 120 + static_cast<int>(12 * std::max(0.0, -logReach));
  std::vector<Landing> landings;
  int attempts = 0;
  for (int end = 1; end < longest && attempts < 3 && orbit.reach(end, cancel); ++end) {
    const double logGrowth = orbit.rates[end].logSize() + logReach;
    if (logGrowth > 12) break;  // Beyond here, landings are far smaller than the search.
    if (logGrowth < -8) continue;
    for (int period = 1; period <= std::min(end, kLongestPeriod); ++period) {
      const int from = end - period;
      if (orbit.gap(from, period).wide().logSize() > 0 ||
          orbit.correction(from, period).logSize() > logReach || std::abs(orbit.multiplier(from, period)) < 1)
        continue;
      ++attempts;
      if (std::optional<Landing> landing = converge(rule, seed, from, period, logReach, cancel))
        landings.push_back(*landing);
      break;
    }
  }
  return landings;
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
