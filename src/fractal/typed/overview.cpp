#include "fractal/typed/overview.h"

#include "fractal/patch_sampler.h"

namespace tetrazoom {
namespace {

constexpr int kHalf = 40, kSide = 2 * kHalf + 1, kSteps = 48;

struct Box {
  Complex low = {kInfinity, kInfinity}, high = {-kInfinity, -kInfinity};
  bool touchesBorder = false;
};

/// Around the cells of a square whose orbits differ from their neighbours' by more than a step.
std::optional<Box> detailIn(const Sampler& sampler, const Framing& square) {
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
    const auto differs = [&](int way) { return steps[k] > steps[k + way] + 1; };
    if (fromMiddle == kHalf || std::ranges::none_of(std::array{1, -1, kSide, -kSide}, differs)) continue;
    const Complex point = square.center + cell * Complex(points.x[k], points.y[k]);
    const Box before = box.value_or(Box());
    box = {
        {std::min(before.low.real(), point.real() - cell), std::min(before.low.imag(), point.imag() - cell)},
        {std::max(before.high.real(), point.real() + cell),
         std::max(before.high.imag(), point.imag() + cell)},
        before.touchesBorder || fromMiddle >= kHalf - 2};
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

}  // namespace

std::optional<Framing> framingOf(OrbitRule rule) try {
  rule.detail = Detail::Exact;
  rule.logBailout = rule.logBailoutTop = std::log(1e10);
  const Sampler sampler(std::move(rule), BigComplex(), 0, Cancel::process());
  for (const double radius : {3.0, 12.0, 48.0, 0.3, 0.03}) {
    std::optional<Box> box = detailIn(sampler, {0, radius});
    if (box && box->touchesBorder && radius > 20) break;
    if (!box || box->touchesBorder) continue;
    for (int closer = 0; closer < 2; ++closer) {
      const Framing rough = framingAround(*box);
      const std::optional<Box> finer = detailIn(sampler, {rough.center, 2 * rough.radius});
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
