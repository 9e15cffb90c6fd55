// Palettes as the page shows and edits them.
#pragma once

#include "scene/scene.h"
#include "studio/folder.h"
#include "support/json.h"

namespace tetrazoom {

/// The turns of a palette that a picture shows.
struct Reach {
  double first = 0, last = 1;
};
Reach reachOf(const Scene& scene, const std::string& track);

/// Its colours, or for a long one few enough to edit by hand, and which of those the picture does not reach.
Json stripOf(const Palette& palette, Reach reach = {});
/// The built-in palettes and those of the folder's files, each with its `name`.
Json stripsIn(const Folder& folder);

}  // namespace tetrazoom
