#include "analysis/misiurewicz.h"

#include "analysis/precise_orbit.h"
#include "fractal/depth/dynamics.h"

namespace tetrazoom {
namespace {

constexpr int kLongestPeriod = 16;
/// Of an orbit that has landed, as far as doubles tell.
constexpr double kLandedGap = 1e-7;
constexpr double kMostLogSkew = 0.8;

/// Finds the true period and preperiod of an orbit that has landed.
std::optional<Landing> describe(const Neighborhood& around, const TracedOrbit& orbit, const Wide& offset,
                                int from, int period) {
  const auto closes = [&](int start, int lag) { return std::abs(orbit.gap(start, lag)) < 100 * kLandedGap; };
  Landing landing{.preperiod = from};
  while (period % landing.period != 0 || !closes(from, landing.period)) ++landing.period;
  while (landing.preperiod > 0 && closes(landing.preperiod - 1, landing.period)) --landing.preperiod;
  const LinearMap multiplier = orbit.multiplier(from, landing.period);
  landing.multiplier = multiplier.eigenvalue();
  // Where the step is not holomorphic, a picture can be sheared, and more so with each period.
  const bool shears = landing.multiplier.imag() == 0 && multiplier.logSkew() > 0.01;
  if (!(std::abs(landing.multiplier) > 1.01) || shears || orbit.rates[from + period].logSkew() > kMostLogSkew)
    return std::nullopt;
  landing.logScale = -orbit.rates[landing.preperiod + landing.period].logSize();
  landing.point = around.pointAt(offset - orbit.correction(from, period));
  landing.preperiod += around.skippedSteps();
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
    if ((orbit.rates[end] * LinearMap{reach}).exponent() < -12) continue;
    for (int period = 1; period <= std::min(end, kLongestPeriod); ++period) {
      const int from = end - period;
      if (squaredSize(orbit.gap(from, period)) > 1 || !isSmaller(orbit.correction(from, period), reach) ||
          std::abs(orbit.multiplier(from, period).eigenvalue()) < 0.9)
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
  for (PreciseOrbit first(rule, copy.nucleus, bits);; ++copy.period) {
    if (copy.period > longest || !first.reach(copy.period, cancel)) return std::nullopt;
    if ((first.rough.values.back() / first.rough.rates.back().plain).logSize() < logReach) break;
  }
  for (int attempt = 0; attempt < 20 + bits / 32; ++attempt) {
    PreciseOrbit orbit(rule, copy.nucleus, bits);
    if (!orbit.reach(copy.period, cancel)) break;
    const Wide slope = orbit.rough.multiplier(1, copy.period - 1).plain;
    const Wide& rate = orbit.rough.rates.back().plain;
    const Wide root =
        Wide::exp(Complex(slope.logSize(), std::arg(slope.mantissa())) / (dynamics.traits.order - 1.0));
    copy.unit = Wide(1) / (root * rate);
    const Wide correction = orbit.rough.values.back() / rate;
    if (isSmaller(correction, copy.unit * 1e-6) && copy.unit.logSize() < logReach + 2) return copy;
    copy.nucleus = copy.nucleus - BigComplex(correction);
    if ((copy.nucleus - seed).wide().logSize() > logReach + 1.5) break;
  }
  return std::nullopt;
}

// The secant method, with the precision growing as the digits do. Where the step is not holomorphic it is
// Newton's, with a derivative in doubles.
std::optional<BigComplex> refined(const OrbitRule& rule, const Landing& landing, int bits,
                                  const Cancel& cancel) {
  const int scaleBits = bitsToResolve(landing.logScale);
  BigComplex point = landing.point, lastPoint, lastGap;
  int working = scaleBits + 128;
  for (int attempt = 0; attempt < 60 + (rule.formula->typed ? bits / 24 : 0); ++attempt) {
    point = point.withBits(working);
    PreciseOrbit orbit(rule, point, working);
    if (!orbit.reach(landing.preperiod + landing.period, cancel)) break;
    const BigComplex gap = orbit.gap(landing.preperiod, landing.period);
    const Wide newton = orbit.rough.correction(landing.preperiod, landing.period, gap.wide());
    const auto correct = static_cast<int>(std::min<int64_t>(-newton.exponent(), working));
    if (correct >= bits) return point;
    const bool hasSlope =
        attempt > 0 && orbit.rough.rates.back().isHolomorphic() && !(gap == lastGap) && !(point == lastPoint);
    const BigComplex correction = hasSlope ? gap * (point - lastPoint) / (gap - lastGap) : BigComplex(newton);
    lastPoint = point;
    lastGap = gap;
    point = point - correction;
    working = std::max(working, std::min(5 * correct + 128, std::max(bits, scaleBits) + 128));
  }
  return std::nullopt;
}

}  // namespace tetrazoom
