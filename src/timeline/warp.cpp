#include "timeline/warp.h"

#include <set>

namespace tetrazoom {

Warp::Warp(const Scene& scene) {
  if (!scene.reacts(kSpeed)) return;
  std::set<double> times;
  for (const auto& [name, track] : scene.tracks) {
    if (keyOfTrack(name).spoils != Spoils::View || track.size() == 1) continue;
    for (const Key<Value>& key : track) times.insert(key.time);
  }
  for (const double time : times) {
    if (!film_.empty()) addLeg(scene, film_.back(), time);
    film_.push_back(time);
    camera_.push_back(time);
  }
}

void Warp::addLeg(const Scene& scene, double start, double end) {
  // Each leg has its own mean, so near a keyframe the speed returns to what it would be, and does not jump.
  constexpr double kTaper = 0.4, kDoublingsAtFull = 3, kMostSteps = 1e6;
  const auto steps =
      static_cast<size_t>(std::min(std::ceil(2 * (end - start) * scene.video.fps.value()), kMostSteps));
  const double step = (end - start) / static_cast<double>(steps);
  std::vector<double> speeds, weights;
  double weighed = 0, weight = 0;
  for (size_t k = 0; k < steps; ++k) {
    const double time = start + (static_cast<double>(k) + 0.5) * step;
    double doublings = 0;
    for (const Reaction& reaction : scene.reactions) {
      if (reaction.track == kSpeed)
        doublings += kDoublingsAtFull * reaction.amount.real() * reaction.envelope->at(time);
    }
    speeds.push_back(std::exp2(doublings));
    weights.push_back(std::pow(std::sin(kPi / 2 * std::min({time - start, end - time, kTaper}) / kTaper), 2));
    weighed += speeds.back() * weights.back();
    weight += weights.back();
  }
  for (size_t k = 0; k + 1 < steps; ++k) {
    film_.push_back(start + static_cast<double>(k + 1) * step);
    camera_.push_back(
        std::min(camera_.back() + step * std::lerp(1.0, speeds[k] * weight / weighed, weights[k]), end));
  }
}

double Warp::mapped(double time, const std::vector<double>& from, const std::vector<double>& to) {
  if (from.empty() || time <= from.front() || time >= from.back()) return time;
  const auto k = static_cast<size_t>(std::ranges::upper_bound(from, time) - from.begin());
  return std::lerp(to[k - 1], to[k], (time - from[k - 1]) / (from[k] - from[k - 1]));
}

}  // namespace tetrazoom
