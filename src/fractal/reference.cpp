#include "fractal/reference.h"

#include "fractal/formula.h"

namespace tetrazoom {
namespace {

constexpr int64_t kNever = 2 * Wide::kZeroExponent;

/// The exponent bound on x that keeps factor·x within `bound`.
int64_t boundBefore(const Wide& factor, int64_t bound) {
  if (bound == kNever) return kNever;
  return factor.isZero() ? 0 : std::max(bound - factor.exponent(), Wide::kZeroExponent);
}

Reference::Leap merged(const Reference::Leap& a, const Reference::Leap& b) {
  return {.slope = b.slope * a.slope,
          .push = b.slope * a.push + b.push,
          .offsetBound = std::min(a.offsetBound, boundBefore(a.slope, b.offsetBound)),
          .nudgeBound = std::min({a.nudgeBound, b.nudgeBound, boundBefore(a.push, b.offsetBound)}),
          .length = a.length + b.length};
}

}  // namespace

Reference::Reference(const Request& request, const Cancel& cancel)
    : anchorStart_(request.anchor.empty() ? 0 : static_cast<int>(request.singular.size())) {
  values_.reserve(request.singular.size() + request.anchor.size());
  values_.insert(values_.end(), request.singular.begin(), request.singular.end());
  values_.insert(values_.end(), request.anchor.begin(), request.anchor.end());
  buildShortestLeaps(request, cancel);
  while (leaps_.back().size() > 1) {
    const BudgetedVector<Leap>& halves = leaps_.back();
    BudgetedVector<Leap> longer(halves.size() / 2);
    for (size_t i = 0; i < longer.size(); ++i) longer[i] = merged(halves[2 * i], halves[2 * i + 1]);
    leaps_.push_back(std::move(longer));
  }
}

void Reference::buildShortestLeaps(const Request& request, const Cancel& cancel) {
  const Dynamics& dynamics = *request.rule.formula->dynamics;
  const Limits& limits = request.limits;
  const double gain = dynamics.gain(request.parameter);
  BudgetedVector<Leap>& leaps = leaps_.emplace_back();
  leaps.reserve(values_.size() / kShortestLeap);
  trails_.reserve(values_.size() / kShortestLeap + 1);
  Trail trail{};
  trails_.push_back(trail);
  Leap leap{};
  for (int place = 0; place + 1 < std::ssize(values_); ++place) {
    const Wide& value = values_[place];
    const Wide& next = values_[place + 1];
    const double level = dynamics.level(value);
    if (place == anchorStart_) trail = {};
    if (place > 0) observe(trail, level, dynamics.logSlope(level, gain), squaredSize(value.narrow()), limits);

    // No leap may hide the end of an orbit, or of the reference.
    const bool escapes = place > 0 && limits.heightOf(level) > request.rule.logBailout;
    const bool settles = place >= anchorStart_ && limits.settles(trail, place - anchorStart_);
    const bool trapped = squaredSize(value.narrow() - limits.trap) < limits.trapSquaredRadius;
    const bool barred = escapes || settles || trapped || isLast(place) || isLast(place + 1);
    const int64_t bound =
        std::max(dynamics.linearScale(value).exponent() + kLeapPrecision, Wide::kZeroExponent);
    const Leap step{dynamics.slope(value, next), dynamics.push(next), barred ? kNever : bound, kLeapPrecision,
                    1};

    leap = place % kShortestLeap == 0 ? step : merged(leap, step);
    if (leap.length < kShortestLeap) continue;
    leaps.push_back(leap);
    trails_.push_back(trail);
    cancel.check();
  }
}

const Reference::Leap* Reference::leap(int place, int64_t offsetExponent, int64_t nudgeExponent,
                                       int most) const {
  if (place % kShortestLeap != 0) return nullptr;
  const Leap* best = nullptr;
  auto index = static_cast<size_t>(place / kShortestLeap);
  for (const BudgetedVector<Leap>& row : leaps_) {
    if (index >= row.size()) break;
    const Leap& candidate = row[index];
    if (offsetExponent > candidate.offsetBound || nudgeExponent > candidate.nudgeBound ||
        candidate.length > most)
      break;
    best = &candidate;
    if (index % 2 != 0) break;
    index /= 2;
  }
  return best;
}

}  // namespace tetrazoom
