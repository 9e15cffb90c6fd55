#include "timeline/flight.h"

namespace tetrazoom {
namespace {

/// The integral over `span` of a rate whose logarithm runs evenly from `from` to `to`.
Wide integral(double span, double from, double to) {
  const double gap = std::abs(to - from);
  return Wide::exp(std::max(from, to)) * (span * (gap < 1e-9 ? 1 : -std::expm1(-gap) / gap));
}

/// `start`, the times of the curve's keys after it and before `end`, and `end`.
std::vector<double> breaksBetween(double start, double end, const Track<double>& keys) {
  std::vector<double> times = {start};
  for (size_t k = keyBefore(keys, start); k < keys.size() && keys[k].time < end; ++k) {
    if (keys[k].time > start) times.push_back(keys[k].time);
  }
  times.push_back(end);
  return times;
}

/// Returns the index of the key at `time`, which is added on the curve if there is none.
size_t ensureKey(Track<double>& keys, double time, const Curve& curve) {
  size_t at = keyBefore(keys, time);
  if (keys[at].time == time) return at;
  if (keys[at].time < time) ++at;
  const Ease ease = at < keys.size() ? keys[at].ease : Ease::Smooth;
  keys.insert(keys.begin() + static_cast<ptrdiff_t>(at), {time, curve.at(time), ease});
  return at;
}

}  // namespace

Curve withPullBacks(const Track<double>& logRadius, const Track<BigComplex>& center, double diagonal) {
  const Curve given(logRadius);
  Track<double> keys = logRadius;
  for (size_t k = 1; k < center.size(); ++k) {
    if (center[k].ease == Ease::Hold) continue;
    const std::vector<double> times = breaksBetween(center[k - 1].time, center[k].time, logRadius);
    // A pan with an explicit ease keeps its radius until it would pass a frame a second.
    const double frames = center[k].ease == Ease::Smooth ? 1 : std::max(1.0, times.back() - times.front());
    const double apex =
        (center[k].value - center[k - 1].value).wide().logSize() - std::log(diagonal * frames);
    size_t widest = 0;
    const auto widthOf = [&](size_t piece) {
      return std::max(given.at(times[piece]), given.at(times[piece + 1]));
    };
    for (size_t piece = 1; piece + 1 < times.size(); ++piece) {
      if (widthOf(piece) > widthOf(widest)) widest = piece;
    }
    const double start = times[widest], end = times[widest + 1];
    // Each side of the apex gets time in proportion to its zoom, and some for the pan.
    const double climb = apex - given.at(start) + 2, dive = apex - given.at(end) + 2;
    const double time = start + (end - start) * climb / (climb + dive);
    if (apex <= widthOf(widest) || time <= start || time >= end) continue;
    ensureKey(keys, start, given);
    const size_t last = ensureKey(keys, end, given);
    keys[last].ease = Ease::Smooth;
    keys.insert(keys.begin() + static_cast<ptrdiff_t>(last), {time, apex});
  }
  return Curve(keys);
}

std::vector<Flight::Station> Flight::stationsBetween(double start, double end, const Curve& logRadius) {
  std::vector<Station> stations = {{start, 2 * logRadius.at(start)}};
  const std::vector<double> times = breaksBetween(start, end, logRadius.keys());
  for (size_t k = 1; k < times.size(); ++k) {
    // This many keep ln r within 0.003 of the true curve.
    const int count =
        1 + static_cast<int>(16 * std::sqrt(std::abs(logRadius.at(times[k]) - logRadius.at(times[k - 1]))));
    for (int i = 1; i <= count; ++i) {
      const double time =
          i == count ? times[k] : std::lerp(times[k - 1], times[k], static_cast<double>(i) / count);
      if (time > stations.back().time) stations.push_back({time, 2 * logRadius.at(time)});
    }
  }
  const auto piece = [&](size_t k) {
    return integral(stations[k].time - stations[k - 1].time, stations[k - 1].logRate, stations[k].logRate);
  };
  for (size_t k = 1; k < stations.size(); ++k) stations[k].before = stations[k - 1].before + piece(k);
  for (size_t k = stations.size() - 1; k > 0; --k) stations[k - 1].after = stations[k].after + piece(k);
  return stations;
}

Flight::Flight(Track<BigComplex> keys, const Curve& logRadius) : keys_(std::move(keys)) {
  for (size_t k = 1; k < keys_.size(); ++k) {
    Stretch stretch{(keys_[k].value - keys_[k - 1].value).wide()};
    if (!stretch.change.isZero())
      stretch.stations = stationsBetween(keys_[k - 1].time, keys_[k].time, logRadius);
    const Wide velocity = stretch.change.isZero() ? Wide() : stretch.change / stretch.stations.back().before;
    across_.push_back({keys_[k].ease, velocity.real()});
    up_.push_back({keys_[k].ease, velocity.imag()});
    stretches_.push_back(std::move(stretch));
  }
  joinLegs(across_);
  joinLegs(up_);
}

BigComplex Flight::at(double time, int bits) const {
  const size_t k = keyBefore(keys_, time);
  if (restsAt(keys_, k, time) || stretches_[k].change.isZero()) return keys_[k].value;
  const auto& [change, stations] = stretches_[k];
  const auto next = std::upper_bound(stations.begin(), stations.end(), time,
                                     [](double t, const Station& station) { return t < station.time; });
  const Station& last = *(next - 1);
  const double logRate =
      std::lerp(last.logRate, next->logRate, (time - last.time) / (next->time - last.time));
  const Wide before = last.before + integral(time - last.time, last.logRate, logRate);
  const Wide after = next->after + integral(next->time - time, logRate, next->logRate);

  // Measured from the nearer key, the offset keeps its precision however small it gets.
  const bool early = isSmaller(before, after);
  const Wide part = (early ? before : after) / (before + after);
  const auto share = [&](const Leg& leg) { return early ? leg.covered(part) : -leg.left(part); };
  const Wide offset = change.real() * share(across_[k]) + change.imag() * share(up_[k]) * Complex(0, 1);
  return keys_[early ? k : k + 1].value + BigComplex(offset, bits);
}

}  // namespace tetrazoom
