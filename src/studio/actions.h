// What the page can ask for, as JSON in and JSON out. docs/studio.md lists the routes.
#pragma once

#include "studio/background_render.h"
#include "studio/errands.h"
#include "studio/preview.h"
#include "studio/scene_file.h"
#include "studio/uploads.h"
#include "support/json.h"

namespace tetrazoom {

class Studio {
 public:
  struct Pictures {
    /// The camera that they show, as JSON.
    std::string view;
    /// Sends the pieces that preview.h describes.
    std::function<void(const Send&)> stream;
  };

  Studio(const fs::path& scene, RunOptions options) : first_(scene), options_(options), errands_(options) {}

  /// Throws Refusal for an unknown action.
  Json act(const std::string& action, const Json& request);
  /// A preview that sharpens stops the one before it.
  Pictures preview(const Json& request);
  Pictures frames(const Json& request);
  /// The scene's music from where it starts, as samplesOfSound() gives it.
  [[nodiscard]] std::vector<int16_t> sound(const Json& request) const;
  /// `use` is scene, sound, image, palette or material. The answer to the last piece has the outcome.
  Json upload(const Uploads::Piece& piece, const std::string& use);

  /// Without a name, the scene that the studio was started with.
  [[nodiscard]] SceneFile file(const std::string& name) const {
    return name.empty() ? first_ : first_.sibling(name);
  }
  [[nodiscard]] fs::path video(const std::string& scene) const;
  /// A video or poster that it has rendered.
  [[nodiscard]] fs::path output(const std::string& name) const;

 private:
  [[nodiscard]] SceneFile fileOf(const Json& request) const { return file(request.value("name", "")); }
  /// Runs it as the request's `errand`. If that is stopped, the answer is `{"stopped": true}`.
  Json runErrand(const Json& request, const std::function<Json(Run&)>& work);
  void render(const Json& request);
  void renderPoster(const Json& request);
  /// The request's `file`. By default it is named after the scene, and replaces only this studio's last
  /// video.
  [[nodiscard]] fs::path outputFor(const SceneFile& file, const Scene& scene, const Json& request) const;
  /// What a render or a poster would write, and whether that replaces a file.
  [[nodiscard]] Json targetOf(const SceneFile& file, const Json& request) const;
  [[nodiscard]] Json progress(const SceneFile& file) const;

  SceneFile first_;
  RunOptions options_;
  Errands errands_;
  Uploads uploads_;
  BackgroundRender render_;
};

}  // namespace tetrazoom
