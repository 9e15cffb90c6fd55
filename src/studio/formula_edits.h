// Changes of a scene's formula or plane, after which its old coordinates mean nothing.
#pragma once

#include "scene/yaml_editor.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// Writes `fractal: exp` and `type: julia` in full, so that single keys can change.
void spellOutFractal(YamlEditor& editor);

/// `keys` is a YAML mapping, in place of every key that chooses the formula.
void setFormulaKeys(YamlEditor& editor, const std::string& keys);
/// A typed step. Each new single letter becomes a parameter, and one that it no longer has goes.
void setStep(YamlEditor& editor, const Scene& scene, const std::string& step);
/// `c` is YAML, and empty for the parameter plane.
void setPlane(YamlEditor& editor, const std::string& c);

/// Removes the camera's keys, so that it shows the whole plane. The video keeps its length.
void resetCamera(YamlEditor& editor, const Scene& scene);

}  // namespace tetrazoom
