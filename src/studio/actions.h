// What the page can ask for, as JSON in and JSON out. docs/studio.md lists the routes.
#pragma once

#include "studio/background_render.h"
#include "studio/scene_file.h"
#include "support/json.h"

namespace tetrazoom {

class Studio {
 public:
  struct Preview {
    /// The camera that it shows, as JSON.
    std::string view;
    /// Sends the pieces that preview.h describes.
    std::function<void(const std::function<bool(std::string_view)>&)> stream;
  };

  Studio(const fs::path& scene, RunOptions options) : file_(scene), options_(options) {}

  /// Throws Refusal for an unknown action.
  Json act(const std::string& action, const Json& request);
  /// A preview that sharpens stops the one before it.
  Preview preview(const Json& request);
  [[nodiscard]] const SceneFile& file() const { return file_; }

 private:
  [[nodiscard]] Json open() const;
  [[nodiscard]] Json describe(const std::string& text) const;
  [[nodiscard]] Json edit(const Json& request) const;
  [[nodiscard]] Json dive(const Json& request) const;
  [[nodiscard]] Json progress() const;

  SceneFile file_;
  RunOptions options_;
  BackgroundRender render_;
  std::mutex mutex_;
  std::shared_ptr<Run> sharpening_;
};

}  // namespace tetrazoom
