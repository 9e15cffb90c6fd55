// Values as a scene spells them.
#pragma once

#include "scene/yaml_editor.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// Without quotes. Empty for none, and for a palette or material that is not built in.
std::string spellingOf(const ValueSpec& spec, const Value& value);
/// Where a track's value stands while it has no keys; empty if it can only be in a keyframe.
std::string fixedPathOf(const Scene& scene, const std::string& track);
/// The track itself, or the palette that stands in for a layer's.
std::string shownTrackOf(const Scene& scene, const std::string& track);
/// Writes YAML at the fixed path. `scene` is what the editor's text says.
void setFixedValue(YamlEditor& editor, const Scene& scene, const std::string& track,
                   const std::string& value);
/// The YAML of a track's value at a moment. A cross-fade gives the value that it starts from.
std::string yamlOfTrack(const YamlEditor& editor, const Timeline& timeline, const std::string& track,
                        double time);
/// The file from which a palette or material comes at a moment, with its gradient; empty if from none.
std::string fileOfTrack(const YamlEditor& editor, const Timeline& timeline, const std::string& track,
                        double time);
/// The YAML of a palette with `reverse`, `cyclic` or `stepped` switched. It keeps its source, and so every
/// colour.
std::string paletteWithToggled(const YamlEditor& editor, const Timeline& timeline, const std::string& track,
                               double time, const std::string& option);

}  // namespace tetrazoom
