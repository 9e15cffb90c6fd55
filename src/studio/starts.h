// The scenes that a film can start from, and the places that it can go to.
#pragma once

#include "studio/requests.h"
#include "studio/scene_file.h"

namespace tetrazoom {

/// Each with its `name`, `group`, `about` and `text`.
Json galleryScenes();

/// The `text`, `notes` and perhaps `time` of a scene, of a video or image of ours, or of a dive to another
/// program's place.
Json sceneInFile(const fs::path& file);

/// A planned film of the request's `seconds` and `seed`, with the rest of its scene.
std::string tourOf(const SceneFile& file, const Json& request, const Cancel& cancel);
/// The request's scene with a dive to detail in its picture, and the `time` at which that ends.
Json diveOf(const SceneFile& file, const Json& request, const Cancel& cancel);

struct PastedPlace {
  View view;
  /// The keys of `fractal` as a YAML mapping, if the place names its formula.
  std::string formula;
};
/// A place as people paste one: a keyframe's keys, a bare point, or the lines of a Kalles Fraktaler file.
/// What it leaves out is taken from `view`.
PastedPlace placeInText(const std::string& text, View view);

}  // namespace tetrazoom
