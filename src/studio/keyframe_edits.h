// What the timeline's controls do to a scene's text.
#pragma once

#include "scene/yaml_editor.h"
#include "timeline/timeline.h"

namespace tetrazoom {

std::vector<double> keyframeTimes(const YamlEditor& editor);

/// Puts the camera at `view` at `time`, in the keyframe that is there or in a new one.
void putKeyframe(YamlEditor& editor, const Timeline& timeline, double time, const View& view, int places);
void moveKeyframe(YamlEditor& editor, size_t index, double time);

/// The time at which a flight from the last keyframe reaches `view` at a watchable speed.
double arrivalTime(const YamlEditor& editor, const Timeline& timeline, const View& view);

}  // namespace tetrazoom
