#include "plan/unskew.h"

#include "analysis/neighborhood.h"
#include "fractal/formula.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr int kPoints = 9;
/// A lesser stretch is not worth the frames that cannot share their samples.
constexpr double kLeastLogFactor = 0.1;

/// ln of the factor that is left if one is taken for the other.
double distanceBetween(const Skew& a, const Skew& b) { return (a.inverse().map() * b.map()).logSkew() / 2; }

}  // namespace

// By the step at which the view's orbits have spread to the size of the whole set, a round shape there must
// come from a round one in the frame.
View unskewed(View view, const OrbitRule& rule, const Cancel& cancel) {
  if (!rule.formula->takesStretch) return view;
  const int steps = 4 * leastIterations(rule, view.logPixel());
  const Neighborhood around(rule, view.center, view.logRadius, steps, cancel);
  std::vector<Skew> skews;
  for (int k = 0; k < kPoints; ++k) {
    const Wide offset =
        view.stretch(Wide::exp({view.logRadius, kGoldenAngle * k}) * std::sqrt((k + 0.5) / kPoints));
    const LinearMap rate = around.orbitOf(offset, steps, -view.logRadius - 1).rates.back();
    Skew& skew = skews.emplace_back(Skew::after({rate.plain.conj(), -rate.mirrored}));
    skew.logFactor = std::min(skew.logFactor, std::log(Skew::kMostFactor) - 0.01);
  }
  const Skew typical = std::ranges::min(skews, {}, [&](const Skew& one) {
    double sum = 0;
    for (const Skew& other : skews) sum += distanceBetween(one, other);
    return sum;
  });
  if (distanceBetween(typical, view.stretch) < kLeastLogFactor) return view;
  view.stretch = {typical.logFactor,
                  view.stretch.degrees + std::remainder(typical.degrees - view.stretch.degrees, 180)};
  return view;
}

std::string stretchEntriesOf(const View& view) {
  // An error in the angle shows as many times over as the factor's square.
  const int places = 1 + static_cast<int>(std::ceil(2 * std::abs(view.stretch.logFactor) / kLn10));
  return formatted(", stretch: %.4g, stretch_angle: %.*f", std::exp(view.stretch.logFactor), places,
                   view.stretch.degrees + 0.0);
}

}  // namespace tetrazoom
