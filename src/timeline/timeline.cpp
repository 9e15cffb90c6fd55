#include "timeline/timeline.h"

namespace tetrazoom {
namespace {

double diagonalOf(Size size) {
  return 2 * std::hypot(size.width, size.height) / std::min(size.width, size.height);
}

Track<BigComplex> pointsOf(const Track<CValue>& track) {
  Track<BigComplex> points;
  for (const Key<CValue>& key : track) points.push_back({key.time, key.value.point, key.ease});
  return points;
}

}  // namespace

double pixelsMoved(const View& from, const View& to) {
  double most = 0;
  for (const double x : {0, from.size.width}) {
    for (const double y : {0, from.size.height})
      most = std::max(most, std::abs(to.positionOf(from.pointAt({x, y})) - Complex(x, y)));
  }
  return most;
}

Timeline::Timeline(const Scene& scene)
    : scene_(scene),
      logRadius_(withPullBacks(scene.tracks.logRadius, scene.tracks.center, diagonalOf(scene.video.size))),
      rotation_(scene.tracks.rotation),
      logLogBailout_(scene.tracks.logBailout, [](double logBailout) { return std::log(logBailout); }),
      iterations_(scene.tracks.iterations),
      paletteOffset_(scene.tracks.paletteOffset),
      bulbTurns_(scene.tracks.c, [](const CValue& c) { return c.turns; }),
      bulbRadius_(scene.tracks.c, [](const CValue& c) { return c.radius; }),
      center_(scene.tracks.center, logRadius_),
      c_(pointsOf(scene.tracks.c), Curve(Track<double>(1))) {
  const Track<std::vector<Complex>>& roots = scene.tracks.roots;
  for (size_t k = 0; k < roots.front().value.size(); ++k) {
    roots_.emplace_back(Curve(roots, [k](const std::vector<Complex>& all) { return all[k].real(); }),
                        Curve(roots, [k](const std::vector<Complex>& all) { return all[k].imag(); }));
  }
}

View Timeline::viewAt(double time) const {
  View view{.logRadius = logRadius_.at(time), .rotation = rotation_.at(time), .size = scene_.video.size};
  view.center = center_.at(time, bitsToResolve(view.logPixel()));
  return view;
}

BigComplex Timeline::cAt(double time) const {
  const Track<CValue>& track = scene_.tracks.c;
  const size_t k = keyBefore(track, time);
  if (const int bulb = track[k].value.bulb;
      bulb != 0 && !restsAt(track, k, time) && track[k + 1].value.bulb == bulb) {
    return BigComplex(pointInBulb(bulb, bulbTurns_.at(time), bulbRadius_.at(time)));
  }
  return c_.at(time, bitsToResolve(logRadius_.at(time)));
}

PaletteMix Timeline::palettesAt(double time) const {
  const Track<Palette>& track = scene_.tracks.palette;
  const size_t k = keyBefore(track, time);
  PaletteMix mix{&track[k].value, &track[k].value, 0, paletteOffset_.at(time)};
  if (!restsAt(track, k, time)) {
    mix.to = &track[k + 1].value;
    mix.fraction = Curve({{track[k].time, 0}, {track[k + 1].time, 1, track[k + 1].ease}}).at(time);
  }
  return mix;
}

FrameState Timeline::at(double time) const {
  FrameState state{.time = time, .view = viewAt(time), .rule = scene_.rule, .palettes = palettesAt(time)};
  state.rule.c = cAt(time);
  for (const auto& [real, imaginary] : roots_)
    state.rule.roots.emplace_back(real.at(time), imaginary.at(time));
  if (!iterations_.keys().empty()) state.iterations = static_cast<int>(std::lround(iterations_.at(time)));
  // Scaled from the last key's own value, so that a key gives exactly what it says.
  const size_t k = keyBefore(scene_.tracks.logBailout, time);
  state.rule.logBailout =
      scene_.tracks.logBailout[k].value * std::exp(logLogBailout_.at(time) - logLogBailout_.keys()[k].value);
  state.rule.logBailoutTop = state.rule.logBailout;
  return state;
}

std::vector<double> Timeline::momentsAround(double time, double low, double high) const {
  constexpr size_t kMostKeys = 16;
  constexpr int kMostHalvings = 4;
  const Track<BigComplex>& centers = scene_.tracks.center;
  auto [start, end] = logRadius_.stretchWithin(time, low, high);
  const double lastKey = std::max(logRadius_.keys().back().time, centers.back().time);
  start = std::max(start, 0.0);
  end = std::clamp(end, start, std::max(start, lastKey));

  std::vector<double> moments = {start};
  const size_t first = keyBefore(centers, start) + 1;
  const size_t count = keyBefore(centers, end) + 1 - first;
  for (size_t k = 0; k < count; k += 1 + count / kMostKeys) moments.push_back(centers[first + k].time);
  if (end > moments.back()) moments.push_back(end);

  for (int halving = 0; halving < kMostHalvings && moments.size() <= kMostKeys; ++halving) {
    for (size_t k = moments.size() - 1; k > 0; --k) {
      const double logDistance = (viewAt(moments[k]).center - viewAt(moments[k - 1]).center).wide().logSize();
      if (logDistance > low)
        moments.insert(moments.begin() + static_cast<ptrdiff_t>(k), (moments[k - 1] + moments[k]) / 2);
    }
  }
  return moments;
}

std::pair<double, double> Timeline::fastestZoom() const {
  constexpr int kProbes = 16;
  std::pair<double, double> fastest;
  const Track<double>& keys = logRadius_.keys();
  for (size_t k = 1; k < keys.size(); ++k) {
    const double span = (keys[k].time - keys[k - 1].time) / kProbes;
    for (int i = 0; i < kProbes && keys[k].ease != Ease::Hold; ++i) {
      const double time = keys[k - 1].time + i * span,
                   speed = std::abs(logRadius_.at(time + span) - logRadius_.at(time)) / kLn2 / span;
      if (speed > fastest.second && time < scene_.video.duration) fastest = {time + span / 2, speed};
    }
  }
  return fastest;
}

std::vector<double> Timeline::deepestMoments(size_t most) const {
  const Track<double>& keys = logRadius_.keys();
  Track<double> bottoms;
  for (size_t k = 0; k < keys.size(); ++k) {
    const bool endsDescent = k + 1 == keys.size() || keys[k + 1].value > keys[k].value;
    if (endsDescent && (k == 0 || keys[k - 1].value >= keys[k].value)) bottoms.push_back(keys[k]);
  }
  std::stable_sort(bottoms.begin(), bottoms.end(),
                   [](const auto& a, const auto& b) { return a.value < b.value; });
  std::vector<double> times(std::min(bottoms.size(), most));
  for (size_t k = 0; k < times.size(); ++k) times[k] = bottoms[k].time;
  return times;
}

double Timeline::deepest() const {
  double least = kInfinity;
  for (const Key<double>& key : logRadius_.keys()) least = std::min(least, key.value);
  return least;
}

}  // namespace tetrazoom
