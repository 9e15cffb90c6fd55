// The scene that an image or video carries in its metadata: YAML, after a comment such as
//
//     # tetrazoom scene with digest 0123456789abcdef at time 2.5
#pragma once

#include "scene/scene.h"

namespace tetrazoom {

struct CarriedScene {
  std::string text;
  /// The moment that a still shows.
  double time = 0;
};

/// What `output` is to carry. It names a sound, a font or a large image by its path from the output's folder.
std::string carriedText(const Scene& scene, const fs::path& output, double time = 0);

/// Throws UsageError unless the `metadata` of `file` is a whole scene.
CarriedScene readCarried(const std::string& metadata, const fs::path& file);

}  // namespace tetrazoom
