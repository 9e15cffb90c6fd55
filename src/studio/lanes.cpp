#include "studio/description.h"
#include "studio/keyframe_edits.h"

namespace tetrazoom {
namespace {

/// A number to draw the track by. One that has none goes up and down in turn.
Track<double> heightsOf(const Track<Value>& track, Blend blend) {
  Track<double> heights;
  for (const Key<Value>& key : track) {
    const auto* number = std::get_if<double>(&key.value);
    double height = heights.empty() ? 0 : heights.back().value;
    if (number != nullptr) {
      height =
          blend == Blend::Logarithmic ? std::log(*number) : (blend == Blend::Camera ? -*number : *number);
    } else if (!heights.empty() && !(key.value == track[heights.size() - 1].value)) {
      height = 1 - height;
    }
    heights.push_back({key.time, height, key.ease});
  }
  return heights;
}

/// Pairs of a time and a height from 0 to 1.
Json curveOf(const Track<double>& heights) {
  const Curve curve(heights);
  const auto [lowest, highest] = std::ranges::minmax(heights, {}, &Key<double>::value);
  const int steps = heights.size() > 100 ? 1 : 16;
  Json points = Json::array();
  for (size_t k = 0; k < heights.size(); ++k) {
    for (int step = k == 0 ? steps : 1; step <= steps + 1; ++step) {
      // The moment before a key shows a cut as a cliff.
      const double time =
          std::lerp(heights[k == 0 ? 0 : k - 1].time, heights[k].time, std::min((step - 0.01) / steps, 1.0));
      const double range = highest.value - lowest.value;
      points.push_back({time, range > 0 ? (curve.at(time) - lowest.value) / range : 0.5});
    }
  }
  return points;
}

}  // namespace

Json lanesOf(const YamlEditor& editor, const Scene& scene) {
  Json lanes = Json::array();
  const auto add = [&](const std::string& lane, const std::string& track) {
    Json keys = Json::array();
    for (const auto& [time, ease, values] : keyTextsOf(editor, lane))
      keys.push_back({{"time", time}, {"ease", ease}, {"digest", digestOf(values)}});
    if (keys.empty() && lane != kCamera) return;
    lanes.push_back({{"name", lane},
                     {"keys", keys},
                     {"curve", curveOf(heightsOf(*scene.findTrack(track), keyOfTrack(track).blend))}});
  };
  add(kCamera, "radius");
  for (const auto& entry : scene.tracks) {
    if (keyOfTrack(entry.first).spoils != Spoils::View) add(entry.first, entry.first);
  }
  for (const auto& entry : scene.overlayTracks) add(entry.first, entry.first);
  return lanes;
}

}  // namespace tetrazoom
