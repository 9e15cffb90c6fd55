#include "field/kept_light.h"

namespace tetrazoom {
namespace {

/// Over this much of ln of the radius, the fade of dust is nearly even.
constexpr double kMostZoom = 0.42;
/// Degrees. Highlights that are further apart would show twice.
constexpr double kMostTurn = 6;
/// The part of those by which the camera may stray from an even way between the ends.
constexpr double kMostStraying = 0.1;

bool haveSameColors(const Scene& scene, const FrameState& a, const FrameState& b) {
  const auto isSame = [&](const std::string& name) { return a.values.at(name) == b.values.at(name); };
  const auto keepsLight = [&](const auto& track) {
    const std::string& name = track.first;
    const bool comesLater = name == keys::kExposure.name || name == keys::kBloom.name;
    return keyOfTrack(name).spoils != Spoils::Colors || comesLater || isSame(name);
  };
  // `cycle` moves the offset without a track of its own.
  return isSame("palette_offset") && std::ranges::all_of(scene.tracks, keepsLight) &&
         std::ranges::all_of(scene.lookTracks, keepsLight);
}

}  // namespace

std::optional<LitInterval> litIntervalOf(const Timeline& timeline, const FrameState& state) {
  const double fps = timeline.scene().video.fps.value();
  // Over fewer frames it would save nothing.
  for (const double frames : {16, 8, 4}) {
    const double first = std::floor(state.time * fps / frames) * frames;
    const double fraction = (state.time * fps - first) / frames;
    const FrameState before = timeline.at(first / fps);
    const FrameState after = timeline.at((first + frames) / fps);
    const auto isEven = [&](double View::*part, double most) {
      const double from = before.view.*part, to = after.view.*part;
      return std::abs(to - from) <= most &&
             std::abs(std::lerp(from, to, fraction) - state.view.*part) <= kMostStraying * most;
    };
    if (isEven(&View::logRadius, kMostZoom) && isEven(&View::rotation, kMostTurn) &&
        haveSameColors(timeline.scene(), before, state) && haveSameColors(timeline.scene(), after, state))
      return LitInterval{{{{before.time, before.view}, {after.time, after.view}}}, fraction};
  }
  return std::nullopt;
}

KeptLight::Ends KeptLight::at(const LitInterval& interval, const std::function<Words(size_t)>& make) {
  const std::scoped_lock lock(mutex_);
  Ends ends;
  for (size_t end = 0; end < 2; ++end) {
    for (size_t held = 0; held < 2; ++held) {
      if (times_[held] == interval.ends[end].time && ends_[held]) ends[end] = ends_[held];
    }
    if (!ends[end]) ends[end] = std::make_shared<const Words>(make(end));
  }
  // A frame that lags behind others must not take their light.
  if (!ends_[0] || times_[0] != interval.ends[1].time) {
    times_ = {interval.ends[0].time, interval.ends[1].time};
    ends_ = ends;
  }
  return ends;
}

}  // namespace tetrazoom
