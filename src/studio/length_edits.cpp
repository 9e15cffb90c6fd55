#include "studio/length_edits.h"

#include "studio/keyframe_edits.h"
#include "support/text.h"

namespace tetrazoom {

void stretchSweeps(YamlEditor& editor, double oldLength, double length) {
  if (length <= kSameTime) return;
  for (const std::string& lane : keyedLanes(editor)) {
    const std::vector<KeyText> keys = keyTextsOf(editor, lane);
    if (lane != kCamera && keys.size() == 2 && keys[0].time == 0 &&
        std::abs(keys[1].time - oldLength) <= kSameTime)
      moveKey(editor, lane, keyframesOfLane(editor, lane).back(), length, "");
  }
}

void keepColorLoop(YamlEditor& editor, const Scene& before, double length) {
  const auto isWhole = [](double turns) {
    return std::abs(turns) > 0.5 && std::abs(turns - std::round(turns)) < 1e-3;
  };
  const double pace = before.values.get(keys::kCycle);
  if (length == 0 || before.tracks.at(keys::kCycle).size() > 1 || !isWhole(pace * before.video.duration) ||
      isWhole(pace * length))
    return;
  const double turns = std::max(std::round(std::abs(pace) * length), 1.0);
  editor.set("color.cycle", formatted("%.7g", std::copysign(turns / length, pace)));
}

void lengthenTo(YamlEditor& editor, double time) {
  const Node* length = editor.find("video.duration");
  if (length != nullptr && editor.find("shots") == nullptr && time > editor.secondsOf(*length) + kSameTime)
    editor.set("video.duration", timeText(time));
}

std::vector<std::string> lanesPast(const YamlEditor& editor, double length) {
  std::vector<std::string> lanes = keyedLanes(editor);
  std::erase_if(lanes, [&](const std::string& lane) {
    return keyTextsOf(editor, lane).back().time <= length + kSameTime;
  });
  return lanes;
}

}  // namespace tetrazoom
