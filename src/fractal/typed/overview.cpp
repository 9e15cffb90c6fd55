#include "fractal/typed/overview.h"

#include "fractal/formula.h"
#include "fractal/patch_sampler.h"
#include "fractal/typed/convergence.h"

namespace tetrazoom {
namespace {

constexpr int kHalf = 40, kSide = 2 * kHalf + 1, kSteps = 48;

struct Box {
  Complex low = {kInfinity, kInfinity}, high = {-kInfinity, -kInfinity};
  bool touchesBorder = false;
  int cells = 0;
};

/// Around the cells of a square whose orbits differ from their neighbours' by more than a step, and have at
/// least `leastSteps`.
std::optional<Box> detailIn(const Sampler& sampler, const Framing& square, float leastSteps) {
  Points points;
  for (int k = 0; k < kSide * kSide; ++k) {
    const std::div_t place = std::div(k, kSide);
    points.add(static_cast<float>(place.rem - kHalf), static_cast<float>(place.quot - kHalf));
  }
  const double cell = square.radius / kHalf;
  Samples samples;
  PatchSampler(sampler, {square.center, cell, 1.5 * kHalf, kSteps}).sample(points, samples);
  std::vector<float> steps(points.count);
  for (size_t i = 0; i < samples.size(); ++i)
    steps[samples.point(i)] = samples.outcome(i) == Outcome::Escaped ? samples[Channel::Steps][i] : kSteps;

  std::optional<Box> box;
  for (size_t k = 0; k < points.count; ++k) {
    const int fromMiddle = static_cast<int>(std::max(std::abs(points.x[k]), std::abs(points.y[k])));
    const auto differs = [&](int way) { return steps[k] >= leastSteps && steps[k] > steps[k + way] + 1; };
    if (fromMiddle == kHalf || std::ranges::none_of(std::array{1, -1, kSide, -kSide}, differs)) continue;
    const Complex point = square.center + cell * Complex(points.x[k], points.y[k]);
    const Box before = box.value_or(Box());
    box = {
        {std::min(before.low.real(), point.real() - cell), std::min(before.low.imag(), point.imag() - cell)},
        {std::max(before.high.real(), point.real() + cell),
         std::max(before.high.imag(), point.imag() + cell)},
        before.touchesBorder || fromMiddle >= kHalf - 2,
        before.cells + 1};
  }
  return box;
}

/// To two digits, so that rounding in the orbits does not move it.
Framing framingAround(const Box& box) {
  const Complex half = (box.high - box.low) / 2.0;
  const double radius = 1.12 * std::max(half.imag(), half.real() / 1.6);
  const double unit = std::pow(10, std::floor(std::log10(radius)) - 1);
  const Complex center = (box.low + half) / unit;
  return {Complex(std::round(center.real()), std::round(center.imag())) * unit,
          std::ceil(radius / unit) * unit};
}

/// Around those nearest to 0, if there are several.
std::optional<Framing> framingOfAttractors(const OrbitRule& rule) {
  Expressions expressions(rule);
  if (expressions.setsStart) return std::nullopt;
  std::vector<Complex> points = attractingPointsOf(SingleSteps(expressions), 0);
  if (points.size() < 2) return std::nullopt;
  std::ranges::sort(points, {}, [](Complex z) { return std::abs(z); });
  // Of a row without end, a few will do.
  const double furthest = 2.2 * std::max(std::abs(points[1]), std::abs(points[1] - points[0]) / 2);
  std::erase_if(points, [&](Complex z) { return std::abs(z) > furthest; });
  Complex middle;
  for (const Complex z : points) middle += z / static_cast<double>(points.size());
  double reach = 0;
  for (const Complex z : points) reach = std::max(reach, std::abs(z - middle));
  // Where basins meet at 0, that is the middle of the picture.
  if (std::abs(middle) < reach / 2) middle = 0;
  const Complex half = Complex(1, 1) * (1.33 * reach);
  return framingAround({middle - half, middle + half});
}

}  // namespace

std::optional<Framing> framingOf(OrbitRule rule) try {
  const bool converges = rule.formula->typed->convergence.has_value();
  if (const std::optional<Framing> around =
          converges && rule.plane == Plane::Dynamic ? framingOfAttractors(rule) : std::nullopt)
    return around;
  rule.detail = converges ? Detail::Relief : Detail::Exact;
  if (converges) rule.channels = {Channel::Attractor};
  rule.logBailout = rule.logBailoutTop =
      BigComplex::fromDecimal(rule.formula->usualBailout, "0").wide().logSize();
  // Basins of attractors meet along endless lines, and so do the sides of a jump. Then only slow orbits
  // count.
  const float leastSteps = converges ? kSteps : (Expressions(rule).step.node().hasJumps ? kSteps / 4 : 0);
  const Sampler sampler(std::move(rule), BigComplex(), 0, Cancel::process());
  for (const double radius : {3.0, 12.0, 48.0, 0.3, 0.03}) {
    if (std::log(radius) > sampler.rule().logBailout) continue;
    std::optional<Box> box = detailIn(sampler, {0, radius}, leastSteps);
    // A few specks on the borders between basins are no set to frame.
    if (converges && box && box->cells < kHalf / 2) break;
    if (box && box->touchesBorder && radius > 20) break;
    if (!box || box->touchesBorder) continue;
    for (int closer = 0; closer < 2; ++closer) {
      const Framing rough = framingAround(*box);
      const std::optional<Box> finer = detailIn(sampler, {rough.center, 2 * rough.radius}, leastSteps);
      if (!finer || finer->touchesBorder) break;
      box = finer;
    }
    return framingAround(*box);
  }
  return std::nullopt;
} catch (const UsageError&) {
  // It cannot be trusted out there, which matters only if the film goes there.
  return std::nullopt;
}

}  // namespace tetrazoom
