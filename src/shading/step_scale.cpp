#include "shading/step_scale.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace tetrazoom {
namespace {

/// A frame with fewer visible points says nothing.
constexpr size_t kLeastPoints = 12;
constexpr double kBeyondAnyStep = 2e12;

struct Wish {
  double step, span;
};

/// The span that spreads each fifth of a frame's points over a fifth of the turns.
void addWishes(std::vector<int64_t> steps, double leastSpan, double turnsInView, std::vector<Wish>& wishes) {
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
        std::max((quantile(part + 0.2) - quantile(part)) / 0.2, usual / kMostCrowding) / turnsInView;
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

/// The positive number, nearest in ratio to `wanted`, that differs from `turns` by whole turns.
double nearestWay(double turns, double wanted) {
  const double below = wanted - (wanted - turns - std::floor(wanted - turns));
  return below > 0 && wanted / below < (below + 1) / wanted ? below : below + 1;
}

}  // namespace

StepScale::StepScale(std::span<const std::vector<int64_t>> frames, double leastSpan, double turnsInView) {
  std::vector<Wish> wishes;
  for (const std::vector<int64_t>& steps : frames) addWishes(steps, leastSpan, turnsInView, wishes);
  if (wishes.empty()) wishes.push_back({0, 2 * leastSpan});
  wishes = reconciled(wishes);

  constexpr int kPieces = 6;
  std::vector<double> steps = {0};
  for (const Wish& wish : wishes) {
    const double last = steps.back();
    for (int k = 1; k <= kPieces && wish.step > last; ++k)
      steps.push_back(std::lerp(last, wish.step, static_cast<double>(k) / kPieces));
  }
  while (steps.back() < kBeyondAnyStep) steps.push_back(steps.back() + spanAt(wishes, steps.back()) / 8);

  std::vector<Knot> knots;
  for (size_t k = 0; k + 1 < steps.size(); ++k)
    knots.push_back({steps[k], 0, 1 / spanAt(wishes, (steps[k] + steps[k + 1]) / 2)});
  tabulate(std::move(knots));
}

StepScale::StepScale(const StepScale& fitted, std::span<const Pin> pins) {
  std::vector<Knot> knots;
  const auto follow = [&](double from, double to, double haste) {
    for (size_t k = fitted.knotBefore(from); fitted.knots_[k].step < to; ++k)
      knots.push_back({std::max(fitted.knots_[k].step, from), 0, fitted.knots_[k].turnsPerStep * haste});
  };
  // The palette starts at step 0, which is a long way from any pin.
  Pin last{0, -1};
  for (const Pin& pin : pins) {
    const double turns = pin.turns - last.turns;
    if (turns < 1) {
      knots.push_back({last.step, 0, turns / (pin.step - last.step)});
    } else {
      const double wanted = fitted.turnsAt(pin.step) - fitted.turnsAt(last.step);
      follow(last.step, pin.step, nearestWay(turns, wanted) / wanted);
    }
    last = pin;
  }
  follow(last.step, INFINITY, 1);
  tabulate(std::move(knots));
}

std::vector<Pin> StepScale::pinsHolding(std::span<const Pin> own, double first, double last) const {
  constexpr double kTurnsApart = 0.2;
  constexpr int kMostNew = 40;
  std::vector<std::pair<double, double>> held;
  for (size_t k = 0; k + 1 < own.size(); ++k) {
    if (own[k + 1].turns - own[k].turns < 1) held.emplace_back(own[k].step, own[k + 1].step);
  }
  const auto isHeld = [&](double step) {
    return std::ranges::any_of(held, [&](auto range) { return range.first <= step && step <= range.second; });
  };
  std::set<double> steps;
  for (const Pin& pin : own) steps.insert(pin.step);
  double step = first = std::max(std::floor(first), 1.0);
  for (int k = 0;; ++k) {
    if (!isHeld(step)) steps.insert(step);
    if (step >= last || k == kMostNew) break;
    step += std::ceil(std::min(kTurnsApart / knots_[knotBefore(step)].turnsPerStep, last - step));
  }
  held.emplace_back(first, step);

  std::vector<Pin> pins;
  for (const double next : steps) {
    double turns = std::round(1e4 * turnsAt(next)) / 1e4;
    turns -= std::floor(turns);
    if (!pins.empty()) {
      turns += std::ceil(pins.back().turns - turns);
      // A step that is lost in the rounding needs no pin.
      if (turns - pins.back().turns < 5e-5) continue;
      if (!isHeld((pins.back().step + next) / 2)) turns += 1;
    }
    pins.push_back({next, turns});
  }
  return pins;
}

void StepScale::tabulate(std::vector<Knot> knots) {
  knots_ = std::move(knots);
  for (size_t k = 1; k < knots_.size(); ++k) {
    const Knot& before = knots_[k - 1];
    knots_[k].turns = before.turns + (knots_[k].step - before.step) * before.turnsPerStep;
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
