#include "shading/step_scale.h"

#include <algorithm>
#include <cmath>

namespace tetrazoom {
namespace {

/// The turns of the palette that one frame should show.
constexpr double kTurnsInView = 1.0;
/// A frame with fewer visible points says nothing.
constexpr size_t kLeastPoints = 12;

struct Wish {
  double step, span;
};

/// The span that spreads each fifth of a frame's points over a fifth of the turns.
void addWishes(std::vector<int> steps, double leastSpan, std::vector<Wish>& wishes) {
  if (steps.size() < kLeastPoints) return;
  std::sort(steps.begin(), steps.end());
  const auto quantile = [&](double part) -> double {
    return steps[static_cast<size_t>(part * static_cast<double>(steps.size()))];
  };
  // Where most points share a few steps, those get no more than this many times their share.
  constexpr double kMostCrowding = 2.5;
  const double usual = (quantile(0.9) - quantile(0.1)) / 0.8;
  for (const double part : {0.1, 0.3, 0.5, 0.7}) {
    const double span =
        std::max((quantile(part + 0.2) - quantile(part)) / 0.2, usual / kMostCrowding) / kTurnsInView;
    wishes.push_back({quantile(part + 0.1), std::max(span, leastSpan)});
  }
}

/// By step, each averaged with those of other frames that are within its span.
std::vector<Wish> reconciled(const std::vector<Wish>& wishes) {
  std::vector<Wish> agreed;
  for (const Wish& wish : wishes) {
    double weights = 0;
    double logSpans = 0;
    for (const Wish& other : wishes) {
      const double weight =
          std::max(1 - 5 * std::abs(other.step - wish.step) / std::min(wish.span, other.span), 0.0);
      weights += weight;
      logSpans += weight * std::log(other.span);
    }
    agreed.push_back({wish.step, std::exp(logSpans / weights)});
  }
  std::stable_sort(agreed.begin(), agreed.end(),
                   [](const Wish& a, const Wish& b) { return a.step < b.step; });
  return agreed;
}

double spanAt(const std::vector<Wish>& wishes, double step) {
  const auto after =
      std::find_if(wishes.begin(), wishes.end(), [&](const Wish& wish) { return wish.step > step; });
  if (after == wishes.begin()) return after->span;
  const Wish& before = after[-1];
  // The few slowest points of a frame have steps without bound, and would flicker through the palette.
  if (after == wishes.end()) return before.span + 1.5 * (step - before.step);
  return std::lerp(before.span, after->span, (step - before.step) / (after->step - before.step));
}

}  // namespace

StepScale::StepScale(std::span<const std::vector<int>> frames, double leastSpan) {
  std::vector<Wish> wishes;
  for (const std::vector<int>& steps : frames) addWishes(steps, leastSpan, wishes);
  if (wishes.empty()) wishes.push_back({0, 2 * leastSpan});
  wishes = reconciled(wishes);

  constexpr double kBeyondAnyStep = 2e7;
  constexpr int kPieces = 6;
  std::vector<double> steps = {0};
  for (const Wish& wish : wishes) {
    const double last = steps.back();
    for (int k = 1; k <= kPieces && wish.step > last; ++k)
      steps.push_back(std::lerp(last, wish.step, static_cast<double>(k) / kPieces));
  }
  while (steps.back() < kBeyondAnyStep) steps.push_back(steps.back() + spanAt(wishes, steps.back()) / 8);

  double turns = 0;
  for (size_t k = 0; k + 1 < steps.size(); ++k) {
    knots_.push_back({steps[k], turns, 1 / spanAt(wishes, (steps[k] + steps[k + 1]) / 2)});
    turns += (steps[k + 1] - steps[k]) * knots_.back().turnsPerStep;
  }
  knots_.push_back({std::nan(""), 0, 0});
  firstKnots_.push_back(0);
  for (uint32_t cell = 1; cell <= cellOf(kBeyondAnyStep); ++cell)
    firstKnots_.push_back(
        knotBefore(std::bit_cast<float>(std::bit_cast<uint32_t>(1.0F) + (cell << kCellShift))));
  for (size_t k = 0; k < kWholeSteps; ++k) {
    const auto step = static_cast<float>(k);
    wholeSteps_.push_back({at(step).turns, static_cast<float>(turnsAt(step + 1) - turnsAt(step))});
  }
}

size_t StepScale::knotBefore(double step) const {
  const auto after = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, step,
                                      [](double x, const Knot& knot) { return x < knot.step; });
  return after - knots_.begin() - 1;
}

double StepScale::turnsAt(double step) const {
  const Knot& knot = knots_[knotBefore(step)];
  return knot.turns + (step - knot.step) * knot.turnsPerStep;
}

}  // namespace tetrazoom
