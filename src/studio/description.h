// What the page needs to know of a scene. page/types.js has the shapes.
#pragma once

#include "scene/yaml_editor.h"
#include "studio/scene_file.h"
#include "support/json.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// The file with one of its drafts, and what the page can offer from its folder.
Json openingOf(const SceneFile& file, const std::string& draftId);
/// The `errors` of a text, or else its `scene` with its controls at `time`.
Json describeText(const SceneFile& file, const std::string& text, double time);

/// A row for each value of the table that applies, as it stands at `time`.
Json controlsOf(const YamlEditor& editor, const Timeline& timeline, double time);
/// The camera, and each other track that has keys.
Json lanesOf(const YamlEditor& editor, const Scene& scene);
/// Throws UsageError unless the scene's music can be read, and lies in the folder.
void checkMusic(const SceneFile& file, const Scene& scene);
/// The beats, bars and sections of the scene's music, on the film's clock.
Json heardIn(const SceneFile& file, const std::string& text);

}  // namespace tetrazoom
