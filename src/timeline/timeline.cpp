#include "timeline/timeline.h"

#include "scene/film.h"
#include "timeline/perspective.h"

namespace tetrazoom {
namespace {

double diagonalOf(Size size) {
  return 2 * std::hypot(size.width, size.height) / std::min(size.width, size.height);
}

Track<double> logarithmsOf(Track<double> track) {
  for (Key<double>& key : track) key.value = std::log(key.value);
  return track;
}

Track<BigComplex> centersOf(const Scene& scene) {
  return trackOf<BigComplex>(scene.tracks.at(keys::kCenter));
}

}  // namespace

double pixelsMoved(const View& from, const View& to) {
  const Perspective before(from), after(to);
  double most = 0;
  for (const double x : {0, from.size.width}) {
    for (const double y : {0, from.size.height}) {
      const Complex flat = before.flatOf({x, y});
      most = std::max(
          most, std::abs(after.screenOf(to.positionOf(from.pointAt(flat)), 0) - before.screenOf(flat, 0)));
    }
  }
  return most;
}

double FrameState::shadows() const {
  const double part = std::min(view.tilt / 30, 1.0);
  return values.getOr(keys::kShadows, 0.8 * part * (2 - part));
}

Timeline::Timeline(const Scene& scene)
    : scene_(scene),
      warp_(scene),
      logRadius_(withPullBacks(trackOf<double>(scene.tracks.at(keys::kRadius)), centersOf(scene),
                               diagonalOf(scene.video.size))),
      rotation_(trackOf<double>(scene.tracks.at(keys::kRotation))),
      tilt_(trackOf<double>(scene.tracks.at(keys::kTilt))),
      logStretch_(logarithmsOf(trackOf<double>(scene.tracks.at(keys::kStretch)))),
      stretchAngle_(trackOf<double>(scene.tracks.at(keys::kStretchAngle))),
      center_(centersOf(scene), logRadius_),
      cycled_(Curve(trackOf<double>(scene.tracks.at(keys::kCycle)))) {
  for (const auto& [name, track] : scene.tracks) {
    if (keyOfTrack(name).blend != Blend::Camera) courses_.emplace_back(name, courseOf(track, name, scene));
    for (size_t k = 1; k < track.size(); ++k) {
      if (track[k].ease == Ease::Hold && track[k].value != track[k - 1].value) cuts_.push_back(track[k].time);
    }
  }
  for (const auto& [name, track] : scene.lookTracks)
    courses_.emplace_back(name, courseOf(track, name, scene));
  for (const auto& [name, track] : scene.overlayTracks)
    overlayCourses_.emplace(ownerOfTrack(name), std::pair(name, courseOf(track, name, scene)));
  if (scene.leader) leader_ = std::make_shared<const Timeline>(*scene.leader);
  std::ranges::sort(cuts_);
}

std::pair<double, double> Timeline::shotAround(double time) const {
  const auto next = std::ranges::upper_bound(cuts_, time);
  return {next == cuts_.begin() ? -kInfinity : next[-1],
          next == cuts_.end() ? kInfinity : std::nextafter(*next, -kInfinity)};
}

Value Timeline::reacted(const std::string& track, Value value, double time) const {
  for (const Reaction& reaction : scene_.reactions) {
    if (reaction.track == track) value = reaction.moved(value, reaction.envelope->at(time));
  }
  return value;
}

double Timeline::logRadiusAt(double time) const {
  return std::get<double>(reacted(keys::kRadius, logRadius_.at(warp_.cameraTimeOf(time)), time));
}

std::pair<double, double> Timeline::stretchWithin(double time, double low, double high) const {
  const auto [nearer, further] = scene_.withReactions(keys::kRadius, {0, 0});
  const auto [start, end] = logRadius_.stretchWithin(warp_.cameraTimeOf(time), low - further, high - nearer);
  return {warp_.filmTimeOf(start), warp_.filmTimeOf(end)};
}

View Timeline::viewAt(double time) const {
  const double own = warp_.cameraTimeOf(time);
  View view{.logRadius = logRadiusAt(time),
            .rotation = std::get<double>(reacted(keys::kRotation, rotation_.at(own), time)),
            .size = scene_.video.size,
            .tilt = std::get<double>(reacted(keys::kTilt, tilt_.at(own), time))};
  view.stretch = {std::log(std::get<double>(reacted(keys::kStretch, std::exp(logStretch_.at(own)), time))),
                  std::get<double>(reacted(keys::kStretchAngle, stretchAngle_.at(own), time))};
  view.center = center_.at(own, bitsToResolve(view.logPixel()));
  return view;
}

void Timeline::setMovingValues(double time, int bits, Values& values) const {
  for (const auto& [name, course] : courses_) values.set(name, reacted(name, course(time, bits), time));
  if (leader_) {
    const Values orbit = leader_->overlayAt(leadingOrbitOf(leader_->scene()), time, bits);
    values.set(keys::kC,
               orbit.has(keys::kFrom) ? orbit.get(keys::kFrom) : CValue{leader_->viewAt(time).center});
  }
  double turns = cycled_.at(time);
  for (const Reaction& reaction : scene_.reactions) {
    if (reaction.track == keys::kCycle.name)
      turns += reaction.amount.real() * reaction.envelope->areaUntil(time);
  }
  values.set(keys::kPaletteOffset, values.get(keys::kPaletteOffset) + turns);
}

Values Timeline::overlayAt(size_t index, double time, int bits) const {
  Values overlay = scene_.overlays.at(index);
  const auto [first, last] = overlayCourses_.equal_range(overlay.get(keys::kName));
  for (auto entry = first; entry != last; ++entry) {
    const auto& [track, course] = entry->second;
    overlay.set(track.substr(track.rfind('.') + 1), reacted(track, course(time, bits), time));
  }
  return overlay;
}

FrameState Timeline::at(double time) const {
  FrameState state{.time = time, .view = viewAt(time), .values = scene_.values};
  setMovingValues(time, bitsToResolve(state.view.logRadius), state.values);
  state.rule = ruleOf(state.values);
  state.style = styleOf(state.values);
  if (state.values.has(keys::kIterations))
    state.iterations = std::llround(state.values.get(keys::kIterations));
  return state;
}

std::vector<double> Timeline::momentsAround(double time, double low, double high) const {
  constexpr size_t kMostKeys = 16;
  constexpr int kMostHalvings = 4;
  const Track<BigComplex>& centers = centerKeys();
  auto [start, end] = stretchWithin(time, low, high);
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

std::pair<double, double> Timeline::bailoutsAround(double time, double low, double high) const {
  const auto [start, end] = stretchWithin(time, low, high);
  const Track<Value>& keys = scene_.tracks.at(keys::kBailout);
  const Course& course =
      std::ranges::find(courses_, "bailout", &std::pair<std::string, Course>::first)->second;
  // No ease overshoots, so the extremes lie at the ends or at keys.
  std::vector<double> levels;
  for (const double moment : {start, time, end})
    levels.push_back(
        std::get<double>(course(std::clamp(moment, keys.front().time - 1, keys.back().time + 1), 0)));
  for (size_t k = keyBefore(keys, start); k < keys.size() && keys[k].time <= end; ++k) {
    if (keys[k].time >= start) levels.push_back(std::get<double>(keys[k].value));
  }
  const auto [least, most] = std::ranges::minmax(levels);
  return scene_.withReactions(keys::kBailout, {least, most});
}

std::pair<double, double> Timeline::fastestZoom() const {
  std::pair<double, double> fastest;
  const auto probe = [&](double start, double end, int64_t probes) {
    const double span = (end - start) / static_cast<double>(probes);
    for (int64_t k = 0; k < probes; ++k) {
      const double time = start + static_cast<double>(k) * span,
                   speed = std::abs(logRadiusAt(time + span) - logRadiusAt(time)) / kLn2 / span;
      const bool isCut = time + span > shotAround(time).second;
      if (speed > fastest.second && time < scene_.video.duration && !isCut)
        fastest = {time + span / 2, speed};
    }
  };
  const Track<double>& keys = logRadius_.keys();
  for (size_t k = 1; k < keys.size(); ++k) {
    if (keys[k].ease != Ease::Hold) probe(keys[k - 1].time, keys[k].time, 16);
  }
  if (scene_.reacts(kSpeed) || scene_.reacts(keys::kRadius))
    probe(0, scene_.video.timeOf(scene_.video.frames), scene_.video.frames);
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

double Timeline::deepest() const { return scene_.rangeOf(keys::kRadius).first; }

}  // namespace tetrazoom
