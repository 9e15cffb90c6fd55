// A scene's text from a YAML file, from another program's location, or from an image or video that tetrazoom
// made.
#pragma once

#include "pipeline/run.h"
#include "scene/scene.h"

namespace tetrazoom {

struct SceneSource {
  /// `-` is standard input.
  explicit SceneSource(fs::path path);
  /// `path` names it in errors, and locates the files that it names.
  SceneSource(fs::path path, std::string yaml) : file(std::move(path)), text(std::move(yaml)) {}

  /// Parses the text, and checks that its sound can be read if it is needed.
  [[nodiscard]] Scene load(const LoadOptions& options = {}) const;
  /// The same, and the files that it reads become inputs of `run`.
  [[nodiscard]] Scene load(const LoadOptions& options, Run& run) const;

  fs::path file;
  std::string text;
  /// The moment that a still shows.
  double time = 0;
  /// What the user should know about a location.
  std::vector<std::string> notes;
};

}  // namespace tetrazoom
