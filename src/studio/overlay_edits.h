// What the page does to overlays: it takes hold of them in the picture, and keys them by their names.
#pragma once

#include "scene/yaml_editor.h"
#include "support/json.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// Of the overlays that show at that time, in shares of the frame.
Json handlesAt(const Timeline& timeline, double time);
/// The YAML that puts a handle at the `x` and `y` of `drag`.
std::string valueOfDrag(const Timeline& timeline, size_t overlay, double time, const Json& drag);

/// Throws UsageError if there is none of that name.
std::string pathOfOverlay(const Scene& scene, const std::string& name);
/// Writes down the names that keyframes use, since one that only its type or place gave it can change.
void fixOverlayNames(YamlEditor& editor, const Scene& scene);
/// Gives the overlay's keyframes a new name, or removes them without one.
void renameOverlayKeys(YamlEditor& editor, const std::string& name,
                       const std::optional<std::string>& renamed);

}  // namespace tetrazoom
