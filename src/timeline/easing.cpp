#include "timeline/easing.h"

namespace tetrazoom {
namespace {

Wide cubic(const Wide& part, double nearSlope, double farSlope) {
  const double x = part.narrow().real();
  return part * (Wide(nearSlope * (1 - x) * (1 - x)) + part * (3 - 2 * x - farSlope * (1 - x)));
}

/// The slope of a smooth leg where it meets `other`, whose own slope there is `otherSlope`.
double slopeBeside(const Leg& leg, const Leg& other, double otherSlope) {
  const double ratio = (other.speed / leg.speed).narrow().real();
  if (ratio <= 0) return 0;
  // Beyond 3 the cubic would overshoot.
  return other.ease == Ease::Smooth ? 2 / (1 + 1 / ratio) : std::min(ratio * otherSlope, 3.0);
}

}  // namespace

Wide Leg::covered(const Wide& part) const { return cubic(part, leave, arrive); }
Wide Leg::left(const Wide& part) const { return cubic(part, arrive, leave); }

void joinLegs(std::span<Leg> legs) {
  for (Leg& leg : legs) {
    leg.leave = leg.ease == Ease::Linear ? 1 : (leg.ease == Ease::Out ? 2 : 0);
    leg.arrive = leg.ease == Ease::Linear ? 1 : (leg.ease == Ease::In ? 2 : 0);
  }
  for (size_t k = 1; k < legs.size(); ++k) {
    Leg& before = legs[k - 1];
    Leg& after = legs[k];
    if (before.ease == Ease::Smooth) before.arrive = slopeBeside(before, after, after.leave);
    if (after.ease == Ease::Smooth) after.leave = slopeBeside(after, before, before.arrive);
  }
}

Curve::Curve(Track<double> keys) : keys_(std::move(keys)) {
  for (size_t k = 1; k < keys_.size(); ++k) {
    legs_.push_back(
        {keys_[k].ease, Wide(keys_[k].value - keys_[k - 1].value) / (keys_[k].time - keys_[k - 1].time)});
  }
  joinLegs(legs_);
}

double Curve::at(double time) const {
  const size_t k = keyBefore(keys_, time);
  const Key<double>& from = keys_[k];
  if (restsAt(keys_, k, time)) return from.value;
  const Key<double>& to = keys_[k + 1];
  return from.value + (to.value - from.value) *
                          legs_[k].covered((time - from.time) / (to.time - from.time)).narrow().real();
}

std::pair<double, double> Curve::stretchWithin(double time, double low, double high) const {
  const auto isWithin = [&](size_t key) { return low <= keys_[key].value && keys_[key].value <= high; };
  // No leg turns back, so the way from a key outside the range crosses its bound once.
  const auto crossing = [&](size_t outsideKey, size_t otherKey) {
    const bool isAbove = keys_[outsideKey].value > high;
    double outside = keys_[outsideKey].time;
    double inside = keys_[otherKey].time;
    for (int halving = 0; halving < 48; ++halving) {
      const double middle = (outside + inside) / 2;
      const double value = at(middle);
      ((isAbove ? value > high : value < low) ? outside : inside) = middle;
    }
    return inside;
  };
  // `before` and `after` count the keys before each end's leg.
  const size_t passed = time < keys_.front().time ? 0 : keyBefore(keys_, time) + 1;
  size_t before = passed;
  size_t after = passed;
  while (before > 0 && isWithin(before - 1)) --before;
  while (after < keys_.size() && isWithin(after)) ++after;
  return {before == 0 || before == keys_.size() ? -kInfinity : crossing(before - 1, before),
          after == 0 || after == keys_.size() ? kInfinity : crossing(after, after - 1)};
}

Integral::Integral(Curve curve) : curve_(std::move(curve)) {
  double before = 0;
  for (const Key<double>& key : curve_.keys()) {
    areas_.push_back((areas_.empty() ? 0 : areas_.back()) + between(before, key.time));
    before = key.time;
  }
}

double Integral::at(double time) const {
  const size_t k = keyBefore(curve_.keys(), time);
  return areas_[k] + between(curve_.keys()[k].time, time);
}

double Integral::between(double from, double to) const {
  // Gauss's rule with two points is exact for a cubic.
  const double middle = (from + to) / 2, reach = (to - from) / 2 * std::numbers::inv_sqrt3;
  return (curve_.at(middle - reach) + curve_.at(middle + reach)) / 2 * (to - from);
}

}  // namespace tetrazoom
