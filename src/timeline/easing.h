// Every ease is a cubic from 0 to 1, fixed by its two end slopes. `smooth` picks them so that speed
// is continuous through a key and nothing overshoots (Fritsch and Butland's monotone cubic).
#pragma once

#include <span>

#include "scene/value.h"

namespace tetrazoom {

/// The way from one key to the next.
struct Leg {
  Ease ease = Ease::Smooth;
  /// Its mean speed, as a real number.
  Wide speed;
  /// End slopes, relative to the mean speed.
  double leave = 0, arrive = 0;

  /// The part of the way covered after `part` of the time, and left with `part` of the time to go.
  [[nodiscard]] Wide covered(const Wide& part) const;
  [[nodiscard]] Wide left(const Wide& part) const;
};

/// Sets the end slopes of consecutive legs.
void joinLegs(std::span<Leg> legs);

/// The index of the last key at or before `time`; 0 before the first.
template <class Type>
size_t keyBefore(const Track<Type>& track, double time) {
  const auto after = std::upper_bound(track.begin() + 1, track.end(), time,
                                      [](double t, const Key<Type>& key) { return t < key.time; });
  return static_cast<size_t>(after - track.begin()) - 1;
}

/// Whether a track rests at the key that keyBefore() gives.
template <class Type>
bool restsAt(const Track<Type>& track, size_t key, double time) {
  return key + 1 == track.size() || time <= track[key].time || track[key + 1].ease == Ease::Hold;
}

/// One real number through its keys.
class Curve {
 public:
  Curve() = default;
  explicit Curve(Track<double> keys);
  /// The curve through `number(value)` of each key.
  template <class Type, class Number>
  Curve(const Track<Type>& track, Number number) : Curve(mapped(track, number)) {}

  [[nodiscard]] double at(double time) const;
  /// The first and last time of the stretch around `time` in which it stays from `low` to `high`. They may
  /// be infinite.
  [[nodiscard]] std::pair<double, double> stretchWithin(double time, double low, double high) const;
  [[nodiscard]] const Track<double>& keys() const { return keys_; }

 private:
  template <class Type, class Number>
  static Track<double> mapped(const Track<Type>& track, Number number) {
    Track<double> keys;
    for (const Key<Type>& key : track) keys.push_back({key.time, number(key.value), key.ease});
    return keys;
  }

  Track<double> keys_;
  std::vector<Leg> legs_;
};

/// The area under a curve, from time 0.
class Integral {
 public:
  explicit Integral(Curve curve);
  [[nodiscard]] double at(double time) const;

 private:
  /// Between two times with no key between them.
  [[nodiscard]] double between(double from, double to) const;

  Curve curve_;
  /// At each key.
  std::vector<double> areas_;
};

}  // namespace tetrazoom
