// What the timeline's controls do to a scene's text.
//
// A *lane* is a track, or kCamera for the centre, radius and rotation together. Its keys share keyframes with
// those of other lanes, and move to keyframes of their own when they need another time or ease.
#pragma once

#include "scene/yaml_editor.h"
#include "timeline/timeline.h"

namespace tetrazoom {

inline constexpr const char* kCamera = "camera";
/// Times are written to a thousandth of a second.
inline constexpr double kSameTime = 6e-4;

std::string timeText(double time);
std::string keyframePath(size_t index);
std::vector<double> keyframeTimes(const YamlEditor& editor);
/// The keys of a keyframe that belong to a lane, as paths within it.
std::vector<std::string> keysOfLane(const std::string& lane);
/// The indices of the keyframes that have any of them.
std::vector<size_t> keyframesOfLane(const YamlEditor& editor, const std::string& lane);
std::optional<size_t> keyframeOfLane(const YamlEditor& editor, const std::string& lane, double time);
/// The lanes that have keys.
std::vector<std::string> keyedLanes(const YamlEditor& editor);

struct KeyText {
  double time;
  std::string ease, values;
  friend bool operator==(const KeyText&, const KeyText&) = default;
};
std::vector<KeyText> keyTextsOf(const YamlEditor& editor, const std::string& lane);

/// Puts the camera at `view` at `time`, in the keyframe that is there or in a new one.
void putKeyframe(YamlEditor& editor, const Timeline& timeline, double time, const View& view, int places);
/// Puts the camera at `view` for all time, with every digit.
void holdCamera(YamlEditor& editor, const View& view);
void moveKeyframe(YamlEditor& editor, size_t index, double time);

/// `value` is YAML.
void putKey(YamlEditor& editor, const std::string& track, double time, const std::string& value);
void removeKey(YamlEditor& editor, const std::string& lane, size_t index);
void removeLane(YamlEditor& editor, const std::string& lane);
/// Gives the lane's key in keyframe `index` a time and an ease; an empty ease keeps its own.
void moveKey(YamlEditor& editor, const std::string& lane, size_t index, double time, std::string ease);

/// The time at which a flight from the camera's last key reaches `view` at a watchable speed.
double arrivalTime(const YamlEditor& editor, const Timeline& timeline, const View& view);

}  // namespace tetrazoom
