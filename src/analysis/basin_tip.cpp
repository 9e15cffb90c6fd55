#include "analysis/basin_tip.h"

#include "fractal/depth/dynamics.h"

namespace tetrazoom {
namespace {

/// The value w after `step` must give the cycle the multiplier −1. That is e^w times what all other steps
/// give.
std::optional<BasinTip> converge(const Neighborhood& around, Wide offset, int step) {
  for (int attempt = 0; attempt < 16; ++attempt) {
    const TracedOrbit orbit = around.orbitOf(offset, step + 1);
    if (orbit.steps() <= step) break;
    const int first = around.skippedSteps() > 0 ? 0 : 1;
    const Complex before = orbit.values[step].narrow();
    const Wide factor = orbit.values[step + 1] / Wide::exp(before);
    // The first value after 0 is the factor itself, and its slope belongs to the cycle too.
    const Wide others =
        -(around.skippedSlope() * orbit.multiplier(first, step + 1 - first).plain * factor * factor);
    const Complex wanted(-others.logSize(), -std::arg(others.mantissa()));
    if (wanted.real() > -3) break;
    Complex miss = before - std::log(wanted / factor.narrow());
    miss.imag(std::remainder(miss.imag(), 2 * kPi));
    const Wide& rate = orbit.rates[step].plain;
    if (std::abs(miss) < 1e-3 / std::abs(wanted))
      return BasinTip{around.pointAt(offset), Wide(-1) / rate, std::abs(wanted),
                      around.skippedSteps() + step + 2};
    offset = offset - Wide(miss / std::max(std::abs(miss), 1.0)) / rate;
  }
  return std::nullopt;
}

}  // namespace

bool hasBasinTips(const OrbitRule& rule) {
  return rule.plane == Plane::Parameter && !rule.formula->typed &&
         rule.formula->dynamics->traits.lowestLevel > -kInfinity;
}

std::vector<BasinTip> basinTipsNear(const Neighborhood& around, const Wide& seed, double logLeast,
                                    double logMost) {
  const TracedOrbit orbit = around.orbitOf(seed, around.longest, -logLeast);
  std::vector<BasinTip> tips;
  int attempts = 0;
  for (int step = 2; step <= orbit.steps() && attempts < 3; ++step) {
    // Only a value that is already large is near a basin.
    if (-orbit.rates[step].logSize() > logMost || orbit.values[step].narrow().real() < 1) continue;
    ++attempts;
    const std::optional<BasinTip> tip = converge(around, seed, step);
    if (tip && tip->unit.logSize() > logLeast && tip->unit.logSize() < logMost) tips.push_back(*tip);
  }
  return tips;
}

}  // namespace tetrazoom
