// Changes of a scene's formula or plane, after which its old coordinates mean nothing.
#pragma once

#include "scene/yaml_editor.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// Writes `fractal: exp` and `type: julia` in full, so that single keys can change.
void spellOutFractal(YamlEditor& editor);
/// The same for `audio: FILE`.
void spellOutAudio(YamlEditor& editor);

/// `keys` is a YAML mapping, in place of every key that chooses the formula.
void setFormulaKeys(YamlEditor& editor, const std::string& keys);
/// The old and the new name of each track.
using Renamings = std::vector<std::pair<std::string, std::string>>;
/// A typed step. Each new single letter becomes a parameter. It takes over the value and the keys of one that
/// the step no longer has; any other such goes.
Renamings setStep(YamlEditor& editor, const Scene& scene, const std::string& step);
/// `c` is YAML, and empty for the parameter plane.
void setPlane(YamlEditor& editor, const std::string& c);

/// Removes the camera's keys and the pins of their colours, so that it shows the whole plane. The video keeps
/// its length.
void resetCamera(YamlEditor& editor, const Scene& scene);

}  // namespace tetrazoom
