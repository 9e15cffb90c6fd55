#include "fractal/typed/shared_steps.h"

#include "fractal/typed/settling.h"

namespace tetrazoom {
namespace {

constexpr size_t kRing = Series::kTerms - 1;
/// Over the patch's reach. No cut can then cross the patch between two points of the ring.
constexpr double kRingRadius = 1.1;
/// The part of the points' spacing by which the series may err.
constexpr double kTolerance = 1e-2;
/// An orbit that spreads no further in so many steps is likely to be in a basin.
constexpr int kMostIdleSteps = 64;

Complex ringPlace(size_t k) { return std::polar(1.0, 2 * kPi * static_cast<double>(k) / kRing); }

/// The last term takes what the others leave of the centre, so it shows a pole or a cut too.
Series::Terms termsOf(const std::array<Complex, kRing>& offsets) {
  static const std::array<Complex, kRing> turns = [] {
    std::array<Complex, kRing> all;
    for (size_t k = 0; k < kRing; ++k) all[k] = std::conj(ringPlace(k));
    return all;
  }();
  Series::Terms terms{};
  double scale = 1.0 / kRing;
  for (size_t power = 1; power < terms.size(); ++power) {
    for (size_t k = 0; k < kRing; ++k) terms[power] += offsets[k] * turns[k * power % kRing];
    terms[power] *= scale /= kRingRadius;
  }
  return terms;
}

}  // namespace

std::optional<SharedSteps> sharedStepsOf(const OrbitRule& rule, const Programs& programs,
                                         const Limits& limits, const Patch& patch, const Wide& point) {
  if (!programs.isHolomorphic || programs.single.step.node().hasJumps ||
      programs.single.start.node().hasJumps || programs.hasTest || rule.arrives() ||
      rule.detail != Detail::Relief || limits.trustsDrop ||
      patch.step.logSize() + std::log(patch.reach) > -kLeastSpread)
    return std::nullopt;
  const SingleSteps& single = programs.single;
  const auto step = [&](Evaluator<Wide>& values) {
    single.advance(values);
    return values[kZ].narrow();
  };
  Evaluator<Wide> middle = single.at(point);
  std::vector<Evaluator<Wide>> ring;
  for (size_t k = 0; k < kRing; ++k)
    ring.push_back(single.at(point + patch.step * (ringPlace(k) * (kRingRadius * patch.reach))));

  const double greatest = std::exp(std::min(rule.logBailout * (1 - kShadowWidth), 20.0));
  const bool hasSlopes = rule.formula->terrain == Terrain::Slopes;
  std::optional<SharedSteps> shared;
  SharedSteps now{{.threshold = rule.logBailout}};
  Trail& trail = now.center.trail;
  double widest = 0;
  for (int idle = 0; idle < kMostIdleSteps && ++now.center.steps < patch.iterations / 2; ++idle) {
    const Complex value = step(middle);
    std::array<Complex, kRing> offsets;
    for (size_t k = 0; k < kRing; ++k) offsets[k] = step(ring[k]) - value;
    const auto isBelowBailout = [&](Complex offset) {
      return squaredSize(value + offset) < greatest * greatest;
    };
    if (!std::ranges::all_of(offsets, isBelowBailout)) break;
    const Series::Terms terms = termsOf(offsets);
    const auto sizeOf = [&](size_t power) { return std::sqrt(squaredSize(terms[power])); };
    const double spacing = sizeOf(1) / patch.reach;
    if (!(sizeOf(kRing) + 0.1 * sizeOf(kRing - 1) <= kTolerance * spacing)) break;
    const double rate = spacing / (std::sqrt(squaredSize(value)) + 1);
    // No step that counts in a sum is shared.
    if (patch.summing != nullptr && 2 * rate > patch.summing->leastFineness()) break;

    double growth = single.slope.in(middle).logSize();
    if (now.center.steps == 1 && growth <= leastFirstLogSlope(rule, programs.hasExponent)) growth = 0;
    observeStretch(trail, 1, growth, limits);
    now.certainty =
        std::max(std::min(now.certainty - growth, now.mostCertainty + kMostGain), limits.contractionFloor);
    now.mostCertainty = std::max(now.mostCertainty, now.certainty);
    // On slopes, any contraction is part of a basin's dome.
    if (hasSlopes ? trail.contraction > kCalmGrowth : now.certainty > kUsualSettle) break;
    if (trail.contraction >= widest) continue;
    widest = trail.contraction;
    idle = 0;
    if (widest > -kLeastSpread || spacing == 0) continue;
    now.center.value = value;
    now.series = Series(terms);
    shared = now;
  }
  return shared;
}

}  // namespace tetrazoom
