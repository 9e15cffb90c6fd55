// What the timeline does to the shots of a film.
#pragma once

#include "scene/yaml_editor.h"
#include "studio/scene_file.h"
#include "support/json.h"

namespace tetrazoom {

/// page/types.js has the shape.
Json shotsOf(const YamlEditor& editor, const Scene& film);

/// Rewrites a shot that is only a file's name as a mapping, so that it can take other keys.
void spellOutShot(YamlEditor& editor, const std::string& path);
/// `from` and `to` are on the clock of its scene.
void trimShot(YamlEditor& editor, const SceneFile& file, size_t index, double from, double to);
/// Shortens each dissolve for which its shots no longer have room. `film` is as it was before `order`
/// rearranged it.
void fitDissolves(YamlEditor& editor, const Scene& film, const std::vector<size_t>& order);

/// Saves a scene that is written inside the film to a new file beside it, and returns that file's name.
std::string saveInlineScene(const SceneFile& file, const std::string& text, const std::string& path);

}  // namespace tetrazoom
