// The file that the studio edits, and the folder that it may not leave.
#pragma once

#include <mutex>
#include <stdexcept>

#include "scene/scene.h"

namespace tetrazoom {

/// A request that is turned down with an HTTP status of its own.
class Refusal : public std::runtime_error {
 public:
  Refusal(int httpStatus, const std::string& message) : std::runtime_error(message), status(httpStatus) {}
  int status;
};

class SceneFile {
 public:
  struct Content {
    std::string name, text;
    /// Names what is on disk; empty for a file that does not exist yet.
    std::string version;
  };

  explicit SceneFile(const fs::path& file);

  [[nodiscard]] Content read() const;
  /// Refused unless the disk still holds `content.version`. A new name becomes the file being edited.
  Content save(Content content);

  /// Parses text as this scene, with no file outside its folder.
  [[nodiscard]] Scene parse(const std::string& text,
                            LoadOptions options = {.purpose = Purpose::Images}) const;
  /// Where the scene's video goes.
  [[nodiscard]] fs::path video() const;
  /// The palette files in the folder.
  [[nodiscard]] std::vector<fs::path> palettes() const;

 private:
  [[nodiscard]] fs::path inside(const fs::path& name) const;
  [[nodiscard]] std::string name() const;

  fs::path folder_;
  mutable std::mutex mutex_;
  std::string name_;
};

}  // namespace tetrazoom
