// What follows from a change of a film's length.
#pragma once

#include "scene/scene.h"
#include "scene/yaml_editor.h"

namespace tetrazoom {

/// A track that goes from one key at the start to one at the end, such as a sweep, still ends with the film.
void stretchSweeps(YamlEditor& editor, double oldLength, double length);
/// Colours that made whole turns still do, at the nearest pace.
void keepColorLoop(YamlEditor& editor, const Scene& before, double length);
/// A set length grows to take in a new key at `time`.
void lengthenTo(YamlEditor& editor, double time);
/// The lanes with a key after the film's end.
std::vector<std::string> lanesPast(const YamlEditor& editor, double length);

}  // namespace tetrazoom
