#include "explore/probe.h"

#include "explore/plain_map.h"
#include "field/raw.h"
#include "fractal/big_orbit.h"

namespace tetrazoom {
namespace {

/// Every digit of the point counts, so a deep point shows its true orbit.
std::vector<Complex> preciseOrbit(const OrbitRule& rule, const BigComplex& point, int bits, int steps,
                                  const Cancel& cancel) {
  const Dynamics& dynamics = *rule.formula->dynamics;
  const bool onParameterPlane = rule.plane == Plane::Parameter;
  const BigComplex parameter = rule.formula->parameter(onParameterPlane ? point : rule.c, bits);
  const BigComplex first =
      onParameterPlane ? BigComplex() : dynamics.firstValue(point.withBits(bits + 64), parameter);
  std::vector<Complex> orbit;
  if (!onParameterPlane && dynamics.start(1).steps > 0) orbit.push_back(point.narrow());
  BigOrbit big(dynamics, parameter, first, bits);
  for (; std::ssize(orbit) <= steps; big.advance()) {
    cancel.check();
    const double level = dynamics.level(big.rough());
    if (level > 709) break;
    orbit.push_back(dynamics.point(big.value()));
    if (level > dynamics.traits.highestLevel) break;
  }
  return orbit;
}

/// The period of the cycle that a settled orbit has reached.
int periodFrom(const PlainMap& map, Complex z) {
  const std::vector<Complex> orbit = map.forwardOrbit(map.forwardOrbit(z, 20000).back(), 10000);
  for (size_t lag = 1; lag < orbit.size(); ++lag) {
    if (std::abs(orbit[lag] - orbit[0]) <= 1e-9 * std::abs(orbit[0])) return static_cast<int>(lag);
  }
  return 0;
}

}  // namespace

Probe probe(FrameState state, const BigComplex& point, const Cancel& cancel) {
  const OrbitRule& rule = state.rule;
  const bool escapes = rule.formula->dynamics != nullptr && rule.test == OrbitTest::Escape;
  const int bits = point.bits() + 64;
  // A one-pixel frame so deep that the point's own precise orbit is its reference.
  state.view = {.center = point, .logRadius = escapes ? -bits * kLn2 : state.view.logRadius, .size = {1, 1}};
  const RawPixel pixel = RawFrame(state, cancel).pixels().front();

  Probe result{static_cast<Outcome>(pixel.outcome), static_cast<int>(pixel.steps),
               static_cast<int>(pixel.period)};
  const PlainMap map(rule, rule.plane == Plane::Parameter ? point : rule.c);
  if (map.isNewton()) result.root = static_cast<int>(pixel.root);
  result.orbit = map.isNewton() ? map.forwardOrbit(point.narrow(), result.steps)
                                : preciseOrbit(rule, point, bits, result.steps, cancel);
  if (escapes && result.outcome == Outcome::Settled) result.period = periodFrom(map, result.orbit.back());
  return result;
}

}  // namespace tetrazoom
