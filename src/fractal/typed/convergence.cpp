#include "fractal/typed/convergence.h"

#include "fractal/typed/character.h"

namespace tetrazoom {
namespace {

constexpr int kSeeds = 40, kMostSteps = 120;
/// So many attractors are given colours that are far apart.
constexpr size_t kToldApart = 6;

struct FixedPoint {
  [[nodiscard]] bool isSuperattracting() const { return std::abs(slope) < 1e-8; }
  /// Newton's method has the slope 1 − 1/m at a root of order m, and Halley's 1 − 2/(m + 1).
  [[nodiscard]] bool isMultipleRoot() const {
    const Complex order = 2.0 / (1.0 - slope);
    return order.real() > 2.5 && std::abs(order - std::round(order.real())) < 0.01;
  }

  Complex z, slope;
  int hits = 1;
};
using FixedPoints = std::vector<FixedPoint>;

std::optional<FixedPoint> fixedPointFrom(Complex seed, const SingleSteps& steps, Evaluator<Wide> values) {
  values[kZ] = seed;
  const auto step = [&] {
    const Wide before = values[kZ];
    steps.advance(values);
    return (values[kZ] - before).narrow();
  };
  for (int count = 0; count < kMostSteps && values[kZ].exponent() < 20; ++count) {
    if (std::abs(step()) > 1e-5 || (!steps.memory && steps.slope.in(values).logSize() > -0.03)) continue;
    const Complex z = values[kZ].narrow();
    // The secant method may stall for one step.
    if (std::abs(step()) > 1e-4 || std::abs(step()) > 1e-4) continue;
    return FixedPoint{z, steps.slope.in(values).plain.narrow()};
  }
  return std::nullopt;
}

FixedPoints fixedPointsAt(const SingleSteps& steps, Complex point) {
  const Evaluator<Wide> values = steps.at(point);
  FixedPoints points;
  for (int k = 0; k < kSeeds; ++k) {
    const std::optional<FixedPoint> found =
        fixedPointFrom(std::polar(0.2 * std::pow(1.1, k), 0.3 + kGoldenAngle * k), steps, values);
    if (!found) continue;
    const auto known = std::ranges::find_if(
        points, [&](const FixedPoint& other) { return std::abs(other.z - found->z) < 1e-3; });
    known == points.end() ? points.push_back(*found) : static_cast<void>(++known->hits);
  }
  std::ranges::stable_sort(points, std::greater(), &FixedPoint::hits);
  return points;
}

/// Whether the step is z plus other terms.
bool addsToZ(Term step) {
  std::set<int> terms = {step.id};
  // Operands come before their sums.
  while (!terms.empty() && *terms.rbegin() != kZ) {
    const Term last{step.graph, terms.extract(std::prev(terms.end())).value()};
    if (last.op() == Op::Add || last.op() == Op::Subtract) terms.insert(last.operand(0).id);
    if (last.op() == Op::Add) terms.insert(last.operand(1).id);
  }
  return !terms.empty();
}

/// Any map with a factor z² has 0 as a superattracting point, so that does not count.
ptrdiff_t rootsAmong(const FixedPoints& points) {
  return std::ranges::count_if(
      points, [](const FixedPoint& point) { return point.isSuperattracting() && std::abs(point.z) > 1e-4; });
}

bool takeMostSeeds(const FixedPoints& points) {
  int hits = 0;
  for (const FixedPoint& point : points) hits += point.hits;
  return hits > 0.6 * kSeeds;
}

/// The least of `gapOf` between two of the commonest points, and at most `most`.
template <class GapOf>
double leastGap(const FixedPoints& points, double most, GapOf gapOf) {
  for (size_t a = 0; a < std::min(points.size(), kToldApart); ++a) {
    for (size_t b = 0; b < a; ++b) most = std::min(most, gapOf(points[a].z - points[b].z));
  }
  return most;
}

/// Of those that part the colours about equally well, the gentlest, since the points may move.
Complex bestGradient(const std::vector<FixedPoints>& trials) {
  double scale = 0;
  for (const FixedPoints& points : trials)
    scale += leastGap(points, kInfinity, [](Complex gap) { return std::abs(gap); }) /
             static_cast<double>(trials.size());
  Convergence best;
  double highest = 0;
  for (int size = 0; size < 40; ++size) {
    for (int angle = 0; angle < 36; ++angle) {
      const Convergence tried{.gradient = std::polar(0.03 * std::pow(1.09, size) / scale, angle * kPi / 36)};
      double score = 0;
      for (const FixedPoints& points : trials)
        score += std::sqrt(leastGap(
            points, 0.5, [&](Complex gap) { return std::abs(std::remainder(tried.turnsAt(gap), 1)); }));
      score /= 1 + std::abs(tried.gradient) * scale / 2;
      if (score <= highest) continue;
      highest = score;
      best = tried;
    }
  }
  return best.gradient;
}

Convergence coloredBy(const std::vector<FixedPoints>& trials) {
  Convergence convergence{
      .hasSeveral = std::ranges::all_of(trials, [](const FixedPoints& points) { return points.size() > 1; })};
  for (const FixedPoints& points : trials)
    convergence.scale = leastGap(points, convergence.scale, [](Complex gap) { return std::abs(gap); });
  convergence.hasMultipleRoot = std::ranges::any_of(trials.front(), &FixedPoint::isMultipleRoot);
  if (!convergence.hasSeveral) return convergence;
  convergence.gradient = bestGradient(trials);
  const auto fromOne = [](const FixedPoint& point) { return std::abs(point.z - 1.0); };
  convergence.offset = -convergence.turnsAt(std::ranges::min(trials.front(), {}, fromOne).z);
  return convergence;
}

}  // namespace

std::vector<Complex> attractingPointsOf(const SingleSteps& steps, Complex point) {
  std::vector<Complex> places;
  for (const FixedPoint& found : fixedPointsAt(steps, point)) places.push_back(found.z);
  return places;
}

std::optional<Convergence> convergenceOf(Expressions& expressions, std::optional<Complex> c) {
  if (!dividesByZ(expressions.step)) return std::nullopt;
  const SingleSteps steps(expressions);
  std::vector<FixedPoints> trials;
  for (const Complex place : kPlainPlaces) trials.push_back(fixedPointsAt(steps, place));
  // Nova is Newton's method only at c = 0.
  const FixedPoints atZero = fixedPointsAt(steps, 0);
  const bool hasRoots = std::ranges::all_of(trials, rootsAmong) || rootsAmong(atZero) > 1;
  const bool corrects =
      addsToZ(steps.step) && (std::ranges::all_of(trials, takeMostSeeds) || takeMostSeeds(atZero));
  if (!hasRoots && !corrects) return std::nullopt;
  if (c) return coloredBy({fixedPointsAt(steps, *c)});
  for (const Complex place : {Complex(-0.83, 0.59), Complex(-0.21, -1.37)})
    trials.push_back(fixedPointsAt(steps, place));
  return coloredBy(trials);
}

}  // namespace tetrazoom
